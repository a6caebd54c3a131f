"""Evaluates an XPath from a source file, which may select nodes and do nothing else.

Neither lxml nor Saxon can be stopped once it has begun, so they get no expression of unknown cost.
"""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from bifolium.tei.editing import Slot
from bifolium.tei.load.pointers.syntax import PointerError
from bifolium.tei.names import TEI, XML_ID, Element, local_name

if TYPE_CHECKING:
    from bifolium.tei.load.pointers.timed_xpath import TimedXPath

_NAME = r"[A-Za-z_][\w.-]*"
_QUOTED = r"""(?:'[^']*'|"[^"]*")"""
_PREDICATE = rf"\[(?:\d{{1,9}}|@(?:xml:)?{_NAME}\s*=\s*{_QUOTED})\]"
_STEP = re.compile(rf"(//?)(?:({_NAME}):)?({_NAME})((?:{_PREDICATE})*)")
_BY_ID = re.compile(rf"//(?:tei:)?({_NAME}|\*)\[@xml:id\s*=\s*({_QUOTED})\]")


class Selector:
    """Selects from one tree, which must not change meanwhile."""

    def __init__(self, root: Element) -> None:
        self._root = root

    def select(self, expression: str, namespaces: Mapping[str, str]) -> list[Element | Slot]:
        """Elements and text nodes. The prefix "" is the namespace of names that have none."""
        expression = expression.strip()
        if namespaces.get("") == TEI and (by_id := _BY_ID.fullmatch(expression)):
            return [one for one in self._by_id.get(by_id[2][1:-1], []) if by_id[1] in ("*", local_name(one))]
        if path := _plain_path(expression, namespaces):
            prefixes = {prefix or "default.": uri for prefix, uri in namespaces.items() if uri}
            return list(self._root.getroottree().xpath(path, namespaces=prefixes))
        if len(expression) > 2000:
            raise PointerError("has an XPath of more than 2,000 characters; point to an id")
        return self._timed.select(expression, namespaces)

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
