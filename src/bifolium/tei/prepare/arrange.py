"""The order in which the parts of a document are shown."""

from bifolium.tei.editing import detach
from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.load.source import Source
from bifolium.tei.names import tags, tei

# A reader wants the source and its setting before the imprint and the tables of the encoding.
_READ_FIRST = (("publicationStmt", "sourceDesc"), ("encodingDesc", "profileDesc"))


def arrange(source: Source) -> None:
    """Put all that is about a document before its text, so that each makes one run of pages."""
    for document in source.documents:
        for header in document.iterchildren(tei("teiHeader")):
            for later, earlier in _READ_FIRST:
                found = header.find(f".//{tei(later)}")
                if found is not None and (wanted := next(found.itersiblings(tei(earlier)), None)) is not None:
                    found.addprevious(detach(wanted))
        first = next((child for child in document if child.tag in tags("text sourceDoc") | DOCUMENTS), None)
        if first is not None:
            for child in list(first.itersiblings(*tags("standOff facsimile fsdDecl teiHeader"))):
                first.addprevious(detach(child))
        if (member := next(document.iterchildren(*DOCUMENTS), None)) is not None:
            for child in [node for node in member.itersiblings() if node.tag not in DOCUMENTS]:
                member.addprevious(detach(child))
