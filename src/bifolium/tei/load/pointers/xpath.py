"""Evaluates an XPath from a source file, which may select nodes and do nothing else.

Neither lxml nor Saxon can be stopped once it has begun, so they get no expression of unknown cost.
"""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from lxml import etree

from bifolium.tei.editing import Slot
from bifolium.tei.names import TEI, XML_ID, Element, local_name

if TYPE_CHECKING:
    from bifolium.tei.load.pointers.timed_xpath import TimedXPath

_NAME = r"[A-Za-z_][\w.-]*"
_QUOTED = r"""(?:'[^']*'|"[^"]*")"""
_PREDICATE = rf"\[(?:\d{{1,9}}|@(?:xml:)?{_NAME}(?:\s*=\s*{_QUOTED})?)\]"
_STEP = re.compile(rf"(//?)(?:({_NAME}):)?({_NAME})((?:{_PREDICATE})*)")
_BY_ID = re.compile(rf"//(?:tei:)?({_NAME}|\*)\[@xml:id\s*=\s*({_QUOTED})\]")


class Selector:
    """Selects from one tree, which must not change meanwhile."""

    def __init__(self, root: Element) -> None:
        self._root = root
        self._compiled: dict[tuple[str, ...], etree.XPath | None] = {}

    def select(self, expression: str, namespaces: Mapping[str, str]) -> list[Element | Slot]:
        """Elements and text nodes. The prefix "" is the namespace of names that have none."""
        expression = expression.strip()
        if namespaces.get("") == TEI and (by_id := _BY_ID.fullmatch(expression)):
            return [one for one in self._by_id.get(by_id[2][1:-1], []) if by_id[1] in ("*", local_name(one))]
        if path := _plain_path(expression, namespaces):
            prefixes = {prefix or "default.": uri for prefix, uri in namespaces.items() if uri}
            return list(self._root.getroottree().xpath(path, namespaces=prefixes))
        return self._timed.select(expression, namespaces)

    def evaluate(
        self,
        expression: str,
        namespaces: Mapping[str, str],
        context: Element | None,
        position: int,
        size: int,
    ) -> list[Element | str]:
        """Elements, and anything else as a string. Without a `context`, it starts from the document."""
        key = (expression, *namespaces, *namespaces.values())
        if key not in self._compiled:
            self._compiled[key] = _compiled(expression.strip(), namespaces)
        if (plain := self._compiled[key]) and (context is not None or expression.startswith("/")):
            return list(plain(self._root if context is None else context))
        return self._timed.evaluate(expression, namespaces, context, position, size)

    @cached_property
    def _by_id(self) -> dict[str, list[Element]]:
        found: dict[str, list[Element]] = {}
        for element in self._root.iter():
            if name := element.get(XML_ID):
                found.setdefault(name, []).append(element)
        return found

    @cached_property
    def _timed(self) -> "TimedXPath":
        from bifolium.tei.load.pointers.timed_xpath import TimedXPath

        return TimedXPath(self._root)


def _compiled(expression: str, namespaces: Mapping[str, str]) -> etree.XPath | None:
    """A plain path, which may be relative."""
    start = "" if expression.startswith("/") else "."
    steps = expression.removeprefix(".") if expression.startswith(("/", "./")) else f"/{expression}"
    prefixes = {prefix or "default.": uri for prefix, uri in namespaces.items() if uri}
    path = _plain_path(steps, namespaces)
    return etree.XPath(start + path, namespaces=prefixes) if path else None


def _plain_path(expression: str, namespaces: Mapping[str, str]) -> str:
    """A path such as `//div[@n='1']/l[2]`, written for lxml, which is far quicker; empty for any other."""
    steps = list(_STEP.finditer(expression)) if expression.isprintable() and len(expression) < 500 else []
    if sum(len(step[0]) for step in steps) != len(expression) or sum(step[1] == "//" for step in steps) > 2:
        return ""
    written = []
    for axis, prefix, name, predicates in (step.groups("") for step in steps):
        if not (name + re.sub(_QUOTED, "", predicates)).isascii() or (prefix and not namespaces.get(prefix)):
            return ""
        qualifier = f"{prefix or 'default.'}:" if namespaces.get(prefix) else ""
        written.append(f"{axis}{qualifier}{name}{predicates}")
    return "".join(written)
