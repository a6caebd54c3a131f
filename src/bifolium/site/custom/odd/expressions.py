"""Tells sound XPath from a mistake, and both from what only TEI Publisher's database understands."""

import re
from collections.abc import Mapping
from itertools import accumulate
from typing import NamedTuple

from bifolium.site.render import saxon
from bifolium.tei.marks.stylesheet import PRIVATE_NAMESPACE
from bifolium.tei.names import BF, TEI

PUBLISHER = "http://teipublisher.com/1.0"
_FUNCTIONS = "http://www.w3.org/2005/xpath-functions"
PREFIXES = {
    "tei": TEI,
    "xs": "http://www.w3.org/2001/XMLSchema",
    "fn": _FUNCTIONS,
    **{name: f"{_FUNCTIONS}/{name}" for name in ("map", "array", "math")},
}
"""Known without being declared, as in TEI Publisher."""

_STRINGS = re.compile(r"""'[^']*'|"[^"]*"|\(:.*?:\)""", re.DOTALL)
_PREFIXED = re.compile(
    r"\$([^\W\d][\w.-]*):[^\W\d][\w.-]*|(?<![\w.@-])([^\W\d][\w.-]*):[^\W\d][\w.-]*(?=\s*\()"
)
_CURRENT = re.compile(r"(?<![\w:-])current\s*\(\s*\)")
_DATABASE = re.compile(r"""\bcollection(?=\s*\()|(?<=['"])(/db/|xmldb:)""")
_XQUERY = re.compile(
    r"``\[|\b(try\s*\{|(type)?switch\s*\(|(order|group)\s+by\b)|(^|[(,]|\b(return|then|else))\s*<[^\W\d]"
)
_NEEDS_NO_TREE = re.compile(
    r"@[\w:.-]+|\$[\w:.-]+|\?[\w-]+|\b(?!node|text|element|id\b|root|path|has-children|generate-id)[\w:-]+\s*\("
    r"|\b(and|or|if|then|else|eq|ne|lt|gt|le|ge|mod)\b|\d[\d.]*|(?<!\.)\.(?!\.)"
)


class Fault(NamedTuple):
    cause: str
    is_extension: bool


def check(expression: str, prefixes: Mapping[str, str]) -> Fault | None:
    """None if the expression can be compiled."""
    from saxonche import PySaxonApiError

    code = _STRINGS.sub("''", expression)
    # The check runs outside XSLT, which has current(), and inside brackets, which a stray one would close.
    expression = _CURRENT.sub("(.)", expression)
    if min(accumulate((sign == "(") - (sign == ")") for sign in code), default=0) < 0:
        return Fault("a bracket is closed that was not opened", False)
    for name in _PREFIXED.finditer(code):
        if prefixes.get(name[1] or name[2]) not in (*PREFIXES.values(), BF):
            return Fault(name[0], True)
    if database := _DATABASE.search(expression):
        return Fault(f"the database ({database[0]})", True)
    xpath = saxon.processor().new_xpath_processor()
    for declaration in prefixes.items():
        xpath.declare_namespace(*declaration)
    try:
        xpath.evaluate(_as_function(expression), encoding="utf-8")
    except PySaxonApiError as error:
        if _XQUERY.search(code) or _is_xquery(expression, prefixes):
            return Fault("XQuery", True)
        # TEI Publisher declares prefixes in its configuration too.
        if PUBLISHER in prefixes.values() and (prefix := re.search("prefix '(.*?)' has not", str(error))):
            return Fault(f"the undeclared prefix {prefix[1]}", True)
        return Fault(" ".join(str(error).split()).replace(f"Q{{{_FUNCTIONS}}}", ""), False)
    return None


def navigates(expression: str) -> bool:
    """Whether the result could depend on the wrappers around words. Attributes and strings do not."""
    return bool(re.search(r"[\w*.]", _NEEDS_NO_TREE.sub(" ", _STRINGS.sub(" ", expression))))


def _as_function(expression: str) -> str:
    element = f"$Q{{{PRIVATE_NAMESPACE}}}element"
    return f"function ({element}, $parameters, $get, $mode) {{ {element} ! ({expression}\n) }}"


def _is_xquery(expression: str, prefixes: Mapping[str, str]) -> bool:
    from saxonche import PySaxonApiError

    xquery = saxon.processor().new_xquery_processor()
    for prefix, namespace in prefixes.items():
        xquery.declare_namespace(prefix, namespace)
    try:
        xquery.run_query_to_string(query_text=f"exists({_as_function(expression)})", encoding="utf-8")
    except PySaxonApiError:
        return False
    return True
