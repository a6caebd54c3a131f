"""Which `correspDesc` belongs to which letter, in a document that holds several letters."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from bifolium.tei.load.pointers.syntax import split_pointers
from bifolium.tei.load.source import Source
from bifolium.tei.names import NS, XML_ID, Element, tei


class Tie(NamedTuple):
    text: Element
    description: Element
    written: str
    """The pointer, as the file has it."""
    is_from_text: bool

    @property
    def xpath(self) -> str:
        """XPath 3.1 from the text to its description, which also serves the letters that point alike."""
        if self.is_from_text:
            pointer = _pointer_from("@xml:id", self.description, self.written)
            return f"let $to := (@decls, @corresp) ! tokenize(.) return //correspDesc[{pointer} = $to]"
        pointer = _pointer_from("$id", self.text, self.written)
        return f"let $id := @xml:id return //correspDesc[tokenize(@corresp) = {pointer}]"


def find_ties(source: Source, document: Element, texts: Iterable[Element]) -> Iterator[Tie]:
    """First by the pointers of `texts`, then by those of the document's descriptions, to any element."""
    for text in texts:
        for written in split_pointers(f"{text.get('decls', '')} {text.get('corresp', '')}"):
            target = source.element_at(source.pointer(text, written))
            if target is not None and target.tag == tei("correspDesc"):
                yield Tie(text, target, written, is_from_text=True)
    for description in document.iterfind("t:teiHeader/t:profileDesc/t:correspDesc[@corresp]", NS):
        if (target := source.local_target(description, "corresp")) is not None:
            written = split_pointers(description.get("corresp", ""))[0]
            yield Tie(target, description, written, is_from_text=False)


def _pointer_from(id_xpath: str, target: Element, written: str) -> str:
    """An expression that turns an id into a pointer like this one: XPath knows nothing of `prefixDef`."""
    own_id = target.get(XML_ID, "")
    if written.endswith(own_id):
        return f"concat({_literal(written.removesuffix(own_id))}, {id_xpath})"
    return f"(if ({id_xpath} = {_literal(own_id)}) then {_literal(written)} else ())"


def _literal(text: str) -> str:
    return "'{}'".format(text.replace("'", "''"))
