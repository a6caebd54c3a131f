"""Renders the parts of a prepared tree with Saxon."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from functools import lru_cache
from typing import Any

import msgspec
from lxml.etree import QName
from markupsafe import Markup

from bifolium._diagnostics import InputError, Location
from bifolium.site.model.customisation import Rules
from bifolium.site.model.paths import href
from bifolium.site.model.summary import Link
from bifolium.site.render import saxon
from bifolium.site.render.theme import Theme
from bifolium.tei.marks import DATA_LEIDEN, ENDS_LINE
from bifolium.tei.marks.stylesheet import (
    ASKED,
    COLUMN,
    IS_COMPACT,
    LABELS,
    LINKS,
    OMISSIONS,
    PAGES,
    PARTS,
    RENDER_PARTS,
    ROOT,
    STATIC,
    TREATMENTS,
    VIEW,
)

# Few calls are faster, but each holds all its output in memory.
_PAGES_PER_CALL, _CELLS_PER_CALL = 40, 4000
_NEED_TEXT_RULES = [f":{QName(mark).localname}=" for mark in (DATA_LEIDEN, ENDS_LINE)]
_SEPARATOR = '<!--"cut"-->'


class Part(msgspec.Struct):
    number: int
    page: str
    """The URL of the page that it will stand on, from the site's root."""


class Rendered(msgspec.Struct):
    text: Markup
    notes: Markup
    apparatus: Markup


class Treatment(msgspec.Struct):
    """What an edition's own rule does with an element."""

    is_omitted: bool
    origin: str
    """That of its model, if the rule is an ODD's."""


def _as_xdm(value: object) -> Any:
    return _parsed(msgspec.json.encode(value))


def _parsed(json: bytes) -> Any:
    return saxon.processor().parse_json(json_text=json.decode(), encoding="utf-8")


_parsed_once = lru_cache(4)(_parsed)


@lru_cache(1)
def _labels(theme: Theme) -> Any:
    return _as_xdm(theme.texts)


@contextmanager
def _writing_xml(stylesheet: Any) -> Iterator[None]:
    """Not on a clone, which would free the parameters that it shares with the original."""
    stylesheet.set_property("!method", "xml")
    stylesheet.set_property("!omit-xml-declaration", "yes")
    try:
        yield
    finally:
        stylesheet.set_property("!method", "html")


def transform(
    tree: str,
    file: str,
    parts: Sequence[Part],
    root: str,
    links: Mapping[str, Link],
    theme: Theme,
    column: str = "",
    as_xml: bool = False,
) -> Iterator[Rendered]:
    """`root` leads from the pages to the site's root; `column` names the version if the parts are cells."""
    from saxonche import PySaxonApiError

    rules = theme.custom.rules
    stylesheet = saxon.compiled(rules, any(mark in tree for mark in _NEED_TEXT_RULES))
    try:
        _load(stylesheet, tree, parts, root, links, theme, column)
        is_compact = not (as_xml or rules.modules or theme.custom.theme_files)
        stylesheet.set_parameter(IS_COMPACT, saxon.processor().make_boolean_value(is_compact))
        step = _CELLS_PER_CALL if column else _PAGES_PER_CALL
        for start in range(0, len(parts), step):
            stylesheet.set_parameter(PARTS, _as_xdm(parts[start : start + step]))
            with _writing_xml(stylesheet) if as_xml else nullcontext():
                result = stylesheet.call_template_returning_string(RENDER_PARTS, encoding="utf-8")
            if rules.modules:
                theme.diagnostics.add(*saxon.messages(stylesheet, rules))
            pieces = result.split(_SEPARATOR)
            for first in range(0, len(pieces) - 2, 3):
                text, notes, apparatus = pieces[first : first + 3]
                yield Rendered(Markup(text), Markup(notes), Markup(apparatus))
    except PySaxonApiError as error:
        if not rules.modules:
            cause = " ".join(str(error).split())
            raise InputError(Location(file), f"the text could not be rendered: {cause}", "xslt") from None
        fault, messages = saxon.faults(error, rules)[0], saxon.messages(stylesheet, rules)
        if messages and "XTMM9000" in str(error):
            last = [message for message in messages if message.location == fault.location] or messages
            fault = replace(fault, message=last[-1].message)
        raise InputError(fault.location, fault.message, "xslt") from None


def treatments(positions: Sequence[int], rules: Rules) -> list[Treatment | None]:
    """For elements of the tree that was last transformed. None where only built-in rules apply."""
    stylesheet = saxon.compiled(rules)
    stylesheet.set_parameter(ASKED, _as_xdm(positions))
    result = stylesheet.call_template_returning_string(TREATMENTS, encoding="utf-8")
    stylesheet.clear_xsl_messages()
    answers = (line.partition(" ") for line in result.split("\n")[: len(positions)])
    return [Treatment(kind == "omitted", origin) if kind else None for kind, _, origin in answers]


def omitted_positions(tree: str, theme: Theme) -> list[int]:
    """Of the elements that the edition's rules omit, in document order."""
    from saxonche import PySaxonApiError

    stylesheet = saxon.compiled(theme.custom.rules)
    try:
        _load(stylesheet, tree, [], "", {}, theme, "")
        stylesheet.set_parameter(PARTS, _as_xdm([]))
        result = stylesheet.call_template_returning_string(OMISSIONS, encoding="utf-8")
    except PySaxonApiError:
        # A rule that fails is reported when the page is rendered.
        result = ""
    stylesheet.clear_xsl_messages()
    return list(map(int, (result or "").split()))


def _load(
    stylesheet: Any,
    tree: str,
    parts: Sequence[Part],
    root: str,
    links: Mapping[str, Link],
    theme: Theme,
    column: str,
) -> None:
    processor = saxon.processor()
    stylesheet.set_global_context_item(xdm_item=processor.parse_xml(xml_text=tree, encoding="utf-8"))
    stylesheet.set_parameter(LABELS, _labels(theme))
    stylesheet.set_parameter(ROOT, processor.make_string_value(root, "utf-8"))
    stylesheet.set_parameter(COLUMN, processor.make_string_value(column, "utf-8"))
    stylesheet.set_parameter(LINKS, _as_xdm(links))
    if theme.custom.rules.modules:
        _set_custom_rule_parameters(stylesheet, parts, theme)


def _set_custom_rule_parameters(stylesheet: Any, parts: Sequence[Part], theme: Theme) -> None:
    static = {path: href(path) for path in theme.custom.static}
    stylesheet.set_save_xsl_message(True)
    stylesheet.set_parameter(VIEW, _as_xdm(theme.config.view))
    stylesheet.set_parameter(STATIC, _parsed_once(msgspec.json.encode(static)))
    stylesheet.set_parameter(PAGES, _as_xdm({str(part.number): part.page for part in parts}))
