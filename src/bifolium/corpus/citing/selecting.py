"""Evaluates the XPaths of a declaration, which are not trusted, within a limit for the whole file."""

import re
from collections.abc import Iterator
from functools import cached_property
from time import process_time

from bifolium.corpus.citing.model import DeclarationError, Level
from bifolium.tei.load.pointers.syntax import PointerError
from bifolium.tei.load.pointers.xpath import Selector
from bifolium.tei.names import TEI, XML_ID, Element, tags

MAX_SECONDS = 20.0
"""Processor time for all the declarations of a file."""

_ATTRIBUTE = re.compile(r"(?:\./)?@(xml:id|[A-Za-z_][A-Za-z0-9_-]*)")
_ROOT = re.compile(r"/(?:\w+:)?TEI(?=/|$)")
_NOT_ITS_WORDS = tags("note rdg")


class Selection:
    """The tree must not change meanwhile."""

    def __init__(self, root: Element) -> None:
        self._root, self._selector = root, Selector(root)
        self._deadline = process_time() + MAX_SECONDS
        self._namespaces: dict[Level, dict[str, str]] = {}
        self._in_corpus: dict[Level, list[Element]] = {}

    @cached_property
    def order(self) -> dict[Element, int]:
        return {element: position for position, element in enumerate(self._root.iter())}

    def outermost(self, level: Level, document: Element) -> list[Element]:
        """In a corpus, a path that does not begin with `/teiCorpus` starts from the member."""
        match = level.match
        if document is self._root:
            is_bare = re.match(r"[\w:]+($|[\[/])", match) and not _ROOT.match(f"/{match}")
            return self.elements(level, f"//{match}" if is_bare else match, None)
        if "teiCorpus" not in match:
            return self.elements(
                level, _ROOT.sub(".", match, 1) if _ROOT.match(match) else f".{match}", document
            )
        if level not in self._in_corpus:
            self._in_corpus[level] = self.elements(level, match, None)
        inside = set(document.iter())
        return [element for element in self._in_corpus[level] if element in inside]

    def elements(self, level: Level, match: str, context: Element | None) -> list[Element]:
        found = self._evaluate(level, match, context)
        elements = [item for item in found if isinstance(item, Element)]
        if len(elements) < len(found):
            raise DeclarationError(level.declared_by, "matches something other than elements; correct @match")
        return elements

    def value(self, level: Level, use: str, element: Element, position: int, size: int) -> str:
        if use == "position()":
            return str(position)
        if attribute := _ATTRIBUTE.fullmatch(use):
            text = element.get(XML_ID if attribute[1] == "xml:id" else attribute[1], "")
        else:
            first = next(iter(self._evaluate(level, use, element, position, size)), "")
            text = "".join(_words(first)) if isinstance(first, Element) else first
        return " ".join(text.split())

    def check_time(self, level: Level) -> None:
        if process_time() > self._deadline:
            raise DeclarationError(level.declared_by, "takes too long to follow; make its XPaths simpler")

    def _evaluate(
        self, level: Level, expression: str, context: Element | None, position: int = 1, size: int = 1
    ) -> list[Element | str]:
        self.check_time(level)
        if level not in self._namespaces:
            declared = {prefix: uri for prefix, uri in level.declared_by.nsmap.items() if prefix}
            self._namespaces[level] = {"": TEI, "tei": TEI, "t": TEI} | declared
        try:
            return self._selector.evaluate(expression, self._namespaces[level], context, position, size)
        except PointerError as error:
            cause = str(error).replace("point to an id", "use a simpler XPath").replace(" in a pointer", "")
            raise DeclarationError(level.declared_by, cause.replace("make it simpler, or ", "")) from None


def _words(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        if child.tag not in _NOT_ITS_WORDS:
            yield from _words(child)
        yield child.tail or ""
