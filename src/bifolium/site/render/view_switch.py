"""Whether the views of a rendered text differ, in its text or in its style, so that it needs the switch."""

import re
from collections.abc import Iterable, Sequence
from functools import cache

from lxml import etree

from bifolium._resources import resource_folder
from bifolium.site.render.theme import Theme
from bifolium.site.render.transform import Rendered
from bifolium.tei.names import Element
from bifolium.tei.views import ALL_VIEWS

_IN_SOME_VIEWS = re.compile(r'<[^<>]* data-views="(?!none")')
_COMPACT_ABBREVIATION = '<abbr class="tei-abbr"'
_AFTER_RULE = re.compile(r"(?<=\})\n+(?=[^\s}])")
"""In the theme's style sheets, only the outermost rules are not indented."""
_AROUND = ("bf", "bf-reading", "bf-text", "bf-notes", "bf-apparatus")
_HTML = etree.HTMLParser(huge_tree=True, collect_ids=False)


def offered_views(known: Sequence[str], parts: Iterable[Rendered], theme: Theme) -> list[str]:
    """`known` are the views that the prepared tree is known to have, which need not be looked for."""
    if known:
        return list(known)
    differ = any(_differs(part, theme) for part in parts)
    return list(ALL_VIEWS[:2]) if differ else []


def parse_part(part: Rendered) -> Element:
    """The HTML, inside the elements that the theme's selectors expect around it."""
    pieces = ('<div class="bf bf-reading"><div class="bf-text">', part.text, '</div><ol class="bf-notes">')
    rest = (part.notes, '</ol><ul class="bf-apparatus">', part.apparatus, "</ul></div>")
    return etree.fromstring("".join((*pieces, *rest)), _HTML)


def _differs(part: Rendered, theme: Theme) -> bool:
    html = "".join((part.text, part.notes, part.apparatus))
    if _COMPACT_ABBREVIATION in html or (" data-views=" in html and _IN_SOME_VIEWS.search(html)):
        return True
    is_used = cache(lambda name: name in html and (f'{name}"' in html or f"{name} " in html))
    # Parsing is needed only for a selector whose classes all occur.
    possible = [
        selector
        for selector in (*_theme_selectors(), *theme.custom.view_selectors)
        if all(map(is_used, _classes(selector)))
    ]
    if not possible:
        return False
    page = parse_part(part)
    return any(_compiled(selector)(page) for selector in possible)


@cache
def _classes(selector: str) -> list[str]:
    names = re.findall(r"\.([\w-]+)", re.sub(r"\[.*?\]", "", selector))
    return [name for name in reversed(names) if name not in _AROUND]


@cache
def _theme_selectors() -> list[str]:
    # Imported here, as below, because the views of most texts differ in the text itself.
    from bifolium.site.render.view_selectors import view_selectors

    sheets = sorted((resource_folder("templates") / "static").glob("*.css"))
    # Rule by rule, so that only those which name a view are parsed.
    rules = (rule for sheet in sheets for rule in _AFTER_RULE.split(sheet.read_text(encoding="utf-8")))
    return list(dict.fromkeys(selector for rule in rules for selector in view_selectors(rule)))


@cache
def _compiled(selector: str) -> etree.XPath:
    from cssselect import HTMLTranslator, SelectorError

    try:
        return etree.XPath(HTMLTranslator().css_to_xpath(selector))
    except (SelectorError, etree.XPathError):
        # A needless switch does less harm than a view that cannot be reached.
        return etree.XPath("true()")
