"""Which documents are cited by declared references, and what a reference manager saves each as."""

from collections import Counter
from collections.abc import Iterator, Sequence

from bifolium._wording import counted, listed
from bifolium.site.layers.citations.collect import CitedDocument
from bifolium.site.model.edition import Edition
from bifolium.site.model.explanation import Finding, Topic, setting
from bifolium.tei.metadata.citation import KINDS


def explain_citing(edition: Edition, cited: Sequence[CitedDocument]) -> Topic:
    return Topic("Citing", [*_references(edition, cited), *_kinds(edition)])


def _references(edition: Edition, cited: Sequence[CitedDocument]) -> Iterator[Finding]:
    if cited and edition.config.references is None:
        statement = (
            f"A refsDecl gives the references of {len(cited):,} of "
            f"{counted(len(edition.documents), 'document')}, such as “{cited[0].example}”. "
            "Of several, `references` chooses one by its @xml:id or @n."
        )
        yield Finding(statement, settings=[setting("To infer them from the text instead", "references", "")])


def _kinds(edition: Edition) -> Iterator[Finding]:
    counts = Counter(document.metadata.citation.kind for document in edition.documents)
    if counts and not edition.config.cite_as:
        saved = listed([counted(count, kind) for kind, count in counts.most_common()])
        settings = [
            setting(f"To have each saved as a {kind}", "cite_as", kind)
            for kind in KINDS
            if {kind} != set(counts)
        ]
        yield Finding(f"To judge by the headers, Zotero is told of {saved}.", settings=settings)
