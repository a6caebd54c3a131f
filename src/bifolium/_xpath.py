"""Settings of `bifolium.toml` whose value is an XPath 3.1 expression, with TEI as the default namespace."""

import locale
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from bifolium._diagnostics import InputError
from bifolium._toml import toml_location

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

_TEI = "http://www.tei-c.org/ns/1.0"
# The default would depend on the locale, which differs by machine and which Saxon changes.
BY_CODE_POINT = "http://www.w3.org/2005/xpath-functions/collation/codepoint"
# A setting is not code: it sees one tree, and no other file, host or environment variable.
_OUTSIDE_THE_TREE = re.compile(
    r"doc(-available)?|(uri-)?collection|unparsed-text.*|json-doc|.*environment-variables?"
    r"|parse-xml.*|function-lookup|transform|load-xquery-module"
)


@dataclass(frozen=True)
class XPathSetting:
    """Each method raises `InputError` at the setting's line if the expression is at fault."""

    expression: str
    config_file: Path
    keys: tuple[str | int, ...]
    """Where it stands in the file, such as ("collection", 0, "fields", "date")."""

    def check(self) -> None:
        """Find the faults that need no tree."""
        self._parsed()

    def evaluate(
        self, root: Any, context: "Element | None" = None, variables: dict[str, Any] | None = None
    ) -> list[Any]:
        """Elements of the tree, strings and other values. The context item is by default the document.

        `root` is the root element, or its `node_tree`.
        """
        # Imported late, because it takes a quarter of a second.
        from elementpath import ElementPathError, XPathContext

        # elementpath takes lxml's trees, but its annotations do not say so.
        tree: Any = root.getroottree() if hasattr(root, "getroottree") else root
        item: Any = context
        try:
            return list(self._parsed().select_results(XPathContext(tree, item=item, variables=variables)))
        except (ElementPathError, ArithmeticError, RecursionError, re.error, locale.Error) as error:
            raise self.fault(f"cannot be evaluated ({_cause(error)}); correct it") from None

    def elements(self, root: "Element") -> list["Element"]:
        found = self.evaluate(root)
        if not all(hasattr(item, "tag") for item in found):
            raise self.fault("must select elements, as \"//note[@type = 'gloss']\" does; correct it")
        return found

    def fault(self, cause: str) -> InputError:
        name = ".".join(key for key in self.keys if isinstance(key, str))
        return InputError(toml_location(self.config_file, *self.keys), f"`{name}` {cause}", "config")

    def _parsed(self) -> Any:
        from elementpath import ElementPathError

        try:
            parsed = _parse(self.expression)
        except (ElementPathError, ArithmeticError, RecursionError, re.error, locale.Error) as error:
            raise self.fault(f"is not valid XPath ({_cause(error)}); correct it") from None
        except _RefusedFunctionError as refused:
            raise self.fault(f"may only look at the document; leave out {refused}()") from None
        return parsed


def node_tree(root: "Element") -> Any:
    """For evaluating several expressions on one tree, which would otherwise be walked for each."""
    from elementpath import get_node_tree

    tree: Any = root.getroottree()
    return get_node_tree(tree)


class _RefusedFunctionError(Exception):
    pass


@cache
def _parse(expression: str) -> Any:
    from elementpath.xpath31 import XPath31Parser

    # Before parsing, since the parser already evaluates calls whose arguments are constant.
    for name in re.findall(r"([\w-]+)\s*[(#]", expression):
        if _OUTSIDE_THE_TREE.fullmatch(name):
            raise _RefusedFunctionError(name)
    return XPath31Parser(
        {"": _TEI, "tei": _TEI, "me": "http://www.menota.org/ns/1.0"}, default_collation=BY_CODE_POINT
    ).parse(expression)


def _cause(error: Exception) -> str:
    return " ".join(str(getattr(error, "message", error)).split()).rstrip(".")
