"""`@rend`, `@style` and `@rendition` as classes and safe CSS."""

import re
from functools import cache
from html.entities import html5

from bifolium._css import Token, declarations, with_decoration_longhands
from bifolium.tei.census import Census
from bifolium.tei.load.source import Source
from bifolium.tei.marks import CLASS, DATA_AFTER, DATA_BEFORE, STYLE
from bifolium.tei.names import Element, tei
from bifolium.tei.pages.selectors import selector_paths

# These style the words, but cannot load a file or cover the page.
_ALLOWED_PROPERTY = re.compile(
    r"(font|text|margin|padding|border|list-style|letter-spacing|word-spacing|line-height|color"
    r"|background-color|vertical-align|white-space|direction|unicode-bidi|writing-mode|float|clear|display"
    r"|(max-)?width|height)(-[a-z-]+)?"
)
_ALLOWED_VALUE = re.compile(
    r"""(?:[\w\s#%.,+/-]|"[\w\s-]*"|'[\w\s-]*'|(?<=rgb|hsl|gba|sla)\([\d\s.,%/]*\))+"""
)
_AFFIX = re.compile(r"\b(?:(pre|post)\((\)|[^)]*)\)|(PRE|POST) +(\S+))")
_SWITCH = re.compile(r"rend-(.+)-(?:(true|yes)|false|no|none)")


@cache
def safe_css(css: str) -> str:
    """The declarations whose property and value are both allowed."""
    kept = []
    for name, tokens in declarations(css) if ":" in css else ():
        value = " ".join("".join(_spelling(css, token) for token in tokens).split())
        # The check is on the very text that the browser gets, so it does not depend on the parser.
        if _ALLOWED_PROPERTY.fullmatch(name) and _ALLOWED_VALUE.fullmatch(value):
            kept.append(f"{name}: {value}")
    return with_decoration_longhands("; ".join(kept))


def _spelling(css: str, token: Token) -> str:
    """The token as written, but without comments, and without escapes in names and strings."""
    written = css[token.start : token.end]
    if token.kind == "comment":
        return " "
    if "\\" in written and token.kind in ("ident", "string"):
        return token.value if token.kind == "ident" else f'"{token.value}"'
    return written


@cache
def _generated_text(css: str) -> str | None:
    """The strings of a `content` declaration, if it has any."""
    values = [tokens for name, tokens in declarations(css) if name == "content"]
    strings = [token.value for tokens in values[-1:] for token in tokens if token.kind == "string"]
    return "".join(strings) if strings else None


@cache
def _classes(rend: str) -> tuple[str, ...]:
    words = re.split(r"[\s;,]+", re.sub(r"\s*([:=(])\s*", r"\1", _AFFIX.sub("", rend)).lower())
    classes = []
    for word in words:
        name = "rend-" + re.sub(r"\W+", "-", word).strip("-")
        # Transkribus writes "bold:true; underlined:false;". A CSS property keeps its own class.
        switch = _SWITCH.fullmatch(name) if re.search("[:=(]", word) else None
        if switch and switch[2]:
            classes += [f"rend-{switch[1]}", name]
        elif switch and not _ALLOWED_PROPERTY.fullmatch(switch[1]):
            classes.append(f"rend-no-{switch[1]}")
        elif name != "rend-":
            classes.append(name)
    return tuple(classes)


@cache
def _affixes(rend: str) -> dict[str, str]:
    """The text of `pre(…)` and `post(…)`, by its mark. It may be the name of a character, such as ldquo."""
    affixes = {}
    for match in _AFFIX.finditer(rend):
        side, text = match.group(1, 2) if match[1] else match.group(3, 4)
        if re.fullmatch("[lrb][sda]a?quor?|[mn]dash|none", text):
            text = html5.get(f"{text};", "")
        affixes[DATA_BEFORE if side.lower() == "pre" else DATA_AFTER] = text
    return affixes


def mark_renditions(source: Source, census: Census) -> None:
    defaults = _defaults(source)
    styled = (one for one in census.having("rend", "style", "rendition") if one is not source.root)
    for element in dict.fromkeys([*styled, *defaults]):
        rend = element.get("rend", "")
        classes, renditions = list(_classes(rend)), list(defaults.get(element, []))
        for value in element.get("rendition", "").split():
            # A name such as simple:italic or #b is understood even if it is declared elsewhere.
            classes += _classes(re.split("[#:]", value)[-1])
            if (declared := source.element_at(source.pointer(element, value))) is not None:
                renditions.append(declared)
        css = [_apply(rendition, element) for rendition in renditions]
        css += [safe_css(_AFFIX.sub("", rend)) if ":" in rend else "", safe_css(element.get("style", ""))]
        element.attrib.update(_affixes(rend))
        if classes:
            element.set(CLASS, " ".join(dict.fromkeys(classes)))
        if any(css):
            element.set(STYLE, "; ".join(filter(None, css)))


def _apply(rendition: Element, element: Element) -> str:
    """Mark the text that the rendition puts around the element, and return its CSS."""
    text, scope = rendition.text or "", rendition.get("scope")
    if scope in ("before", "after") and (content := _generated_text(text)) is not None:
        element.set(DATA_BEFORE if scope == "before" else DATA_AFTER, content)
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
        if rendition is None:
            continue
        for path in selector_paths(selectors):
            for element in source.root.iterfind(f"{tei('text')}{path}"):
                found.setdefault(element, []).append(rendition)
    return found
