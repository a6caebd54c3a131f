"""Who sent each letter of a file to whom, where and when."""

from collections.abc import Iterator

from msgspec import Struct

from bifolium.site.model.paths import href
from bifolium.site.model.summary import Document
from bifolium.site.read.file_context import FileContext
from bifolium.tei.marks import LINK
from bifolium.tei.metadata.correspondence import find_ties
from bifolium.tei.metadata.datable import read_dating
from bifolium.tei.metadata.dates import Dating
from bifolium.tei.metadata.wording import name_of, place_text
from bifolium.tei.names import NS, Element, tags, tei

_PARTIES = tags("persName orgName name rs")
_PLACES = tags("placeName settlement")
_DESCRIPTIONS = "t:teiHeader/t:profileDesc/t:correspDesc[t:correspAction]"


class Doubt(Struct, frozen=True, omit_defaults=True):
    is_conjecture: bool = False
    is_uncertain: bool = False


class Name(Struct, omit_defaults=True):
    tag: str
    """One of persName, orgName and placeName; empty if only its register's entry can tell."""
    text: str
    urls: list[str] = []
    link: str = ""
    """The key by which it links to its entry."""
    doubt: Doubt = Doubt()


class Action(Struct, omit_defaults=True):
    parties: list[Name] = []
    places: list[Name] = []
    dating: Dating | None = None
    doubt: Doubt = Doubt()
    """About the date."""


class Letter(Struct):
    href: str
    key: str
    """Its number in the edition."""
    sent: Action
    received: Action


LettersByDocument = dict[str, list[Letter]]
"""By the document's folder."""


def collect_letters(file: FileContext) -> LettersByDocument | None:
    if not file.context.config.base_url:
        return None
    found = zip(file.summary.documents, file.elements, strict=True)
    by_folder = {document.folder: list(_letters(file, document, element)) for document, element in found}
    return {folder: letters for folder, letters in by_folder.items() if letters} or None


def _letters(file: FileContext, document: Document, root: Element) -> Iterator[Letter]:
    descriptions = root.xpath(_DESCRIPTIONS, namespaces=NS)
    texts = _described_texts(file, root) if len(descriptions) > 1 else {}
    for description in descriptions:
        text = texts.get(description)
        # An index of letters that are edited elsewhere has no text for them.
        is_listed = len(descriptions) > 2 or (description.get("ref") and not document.pages)
        if text is not None or not is_listed:
            url = "" if text is None else file.href_of(text, "letter")
            key = (
                description.get("key")
                or description.get("n")
                or (root if text is None else text).get("n", "")
            )
            yield Letter(url or href(document.path), key, *_actions(file, description))


def _described_texts(file: FileContext, root: Element) -> dict[Element, Element]:
    """The division that each description is about, by a pointer from either side."""
    pointing = root.xpath("t:text/descendant-or-self::*[@decls or @corresp]", namespaces=NS)
    texts: dict[Element, Element] = {}
    for tie in find_ties(file.source, root, pointing):
        texts.setdefault(tie.description, tie.text)
    return texts


def _actions(file: FileContext, description: Element) -> tuple[Action, Action]:
    sent, received = (
        [
            child
            for action in description.iterfind(f"{tei('correspAction')}[@type='{kind}']")
            for child in action
        ]
        for kind in ("sent", "received")
    )
    typed = [one for one in sent if one.tag in tags("persName orgName") and one.get("type")]
    # Some editions name both parties in the one action, the sender first. The lists read it so too.
    if typed and not any(one.tag in _PARTIES for one in received):
        received += [one for one in typed if one.get("type") != typed[0].get("type")]
        sent = [one for one in sent if one not in received]
    return _action(file, sent), _action(file, received)


def _action(file: FileContext, children: list[Element]) -> Action:
    action = Action()
    for child in children:
        kind = child.get("type", "").lower() if child.tag in tags("name rs") else ""
        if child.tag in _PLACES or kind == "place":
            action.places.append(_name(file, child, "placeName", place_text(child)))
        elif child.tag in _PARTIES:
            is_body = child.tag == tei("orgName") or kind.startswith("org")
            tag = "orgName" if is_body else "persName" if child.tag == tei("persName") else ""
            action.parties.append(_name(file, child, tag, name_of(child)))
        elif child.tag == tei("date") and not (action.dating and action.dating.day):
            action.dating, action.doubt = read_dating(child), _doubt(child)
    return action


def _name(file: FileContext, element: Element, tag: str, text: str) -> Name:
    """The pointer may stand on a name inside it, such as a `settlement`."""
    pointing = next((one for one in element.iter() if one.get("ref") or one.get(LINK)), element)
    pointers = (*file.source.pointers(pointing, "ref"), *file.source.pointers(pointing, "sameAs"))
    return Name(tag, text, [one.url for one in pointers if one.url], pointing.get(LINK, ""), _doubt(element))


def _doubt(element: Element) -> Doubt:
    return Doubt(
        "conjecture" in element.get("evidence", "").split(), element.get("cert", "").strip() == "low"
    )
