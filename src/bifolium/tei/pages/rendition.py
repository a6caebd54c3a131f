"""`@rend`, `@style` and `@rendition` as classes and harmless CSS."""

import re
from functools import cache

from bifolium.tei.load.source import Source
from bifolium.tei.marks import CLASS, DATA_AFTER, DATA_BEFORE, STYLE
from bifolium.tei.names import Element, tei

# What styles the words, but cannot load anything or cover the page.
_PROPERTY = re.compile(
    r"(font|text|margin|padding|border|list-style-type|letter-spacing|word-spacing|line-height|color"
    r"|background-color|vertical-align|white-space|direction|unicode-bidi|writing-mode|float|clear|display"
    r"|(max-)?width|height)(-[a-z-]+)?"
)
_VALUE = re.compile(r"""(?:[\w\s#%.,+/-]|"[\w\s-]*"|'[\w\s-]*'|(?<=rgb|hsl|gba|sla)\([\d\s.,%/]*\))+""")
_STYLING = frozenset(("rend", "style", "rendition"))
_CONTENT = re.compile(r"""content\s*:\s*(["'])(.*?)\1""")
_AFFIX = re.compile(r"\b(pre|post)\(([^)]*)\)")


@cache
def safe_css(declarations: str) -> str:
    pairs = (declaration.partition(":") for declaration in declarations.split(";"))
    cleaned = ((name.strip().lower(), " ".join(value.split())) for name, _, value in pairs)
    return "; ".join(
        f"{name}: {value}" for name, value in cleaned if _PROPERTY.fullmatch(name) and _VALUE.fullmatch(value)
    )


@cache
def _classes(rend: str) -> tuple[str, ...]:
    words = re.split(r"[\s;,]+", re.sub(r"\s*([:=(])\s*", r"\1", _AFFIX.sub("", rend)).lower())
    return tuple(f"rend-{name}" for word in words if (name := re.sub(r"\W+", "-", word).strip("-")))


def mark_renditions(source: Source) -> None:
    defaults = _defaults(source)
    styled = (element for element in source.root.iterdescendants() if not _STYLING.isdisjoint(element.keys()))
    for element in dict.fromkeys([*styled, *defaults]):
        rend = element.get("rend", "")
        classes, renditions = list(_classes(rend)), list(defaults.get(element, []))
        for value in element.get("rendition", "").split():
            # A name such as simple:italic or #b is understood even if it is declared elsewhere.
            classes += _classes(re.split("[#:]", value)[-1])
            if (declared := source.element_at(source.pointer(element, value))) is not None:
                renditions.append(declared)
        css = [_apply(rendition, element) for rendition in renditions]
        css += [safe_css(rend) if ":" in rend else "", safe_css(element.get("style", ""))]
        for side, text in _AFFIX.findall(rend) if "(" in rend else []:
            element.set(DATA_BEFORE if side == "pre" else DATA_AFTER, text)
        if classes:
            element.set(CLASS, " ".join(dict.fromkeys(classes)))
        if any(css):
            element.set(STYLE, "; ".join(filter(None, css)))


def _apply(rendition: Element, element: Element) -> str:
    text, scope = rendition.text or "", rendition.get("scope")
    if scope in ("before", "after") and (content := _CONTENT.search(text)):
        element.set(DATA_BEFORE if scope == "before" else DATA_AFTER, content[2])
    return safe_css(text) if scope is None and rendition.get("scheme", "css") == "css" else ""


def _defaults(source: Source) -> dict[Element, list[Element]]:
    """The renditions that `tagsDecl` gives to all elements of a kind."""
    found: dict[Element, list[Element]] = {}
    for declaration in source.root.iter(tei("rendition"), tei("tagUsage")):
        if declaration.tag == tei("tagUsage"):
            attribute = "render" if declaration.get("render") else "rendition"
            rendition, selectors = source.local_target(declaration, attribute), declaration.get("gi", "")
        else:
            rendition, selectors = declaration, declaration.get("selector", "")
        for path in filter(None, map(_as_path, selectors.split(","))):
            for element in source.root.iterfind(f"{tei('text')}{path}") if rendition is not None else []:
                assert rendition is not None
                found.setdefault(element, []).append(rendition)
    return found


def _as_path(selector: str) -> str:
    """Names, attribute values, and the child and descendant combinators; empty for any other selector."""
    step = r"""([A-Za-z]\w*)(?:\[(\w+)=["']?([\w-]+)["']?\])?"""
    if not re.fullmatch(rf"\s*{step}((\s*>\s*|\s+){step})*\s*", selector):
        return ""
    return "".join(
        ("/" if child else "//") + tei(name) + (f"[@{attribute}='{value}']" if attribute else "")
        for child, name, attribute, value in re.findall(
            rf"(>)?\s*{step}", selector.strip().removeprefix("text ")
        )
    )
