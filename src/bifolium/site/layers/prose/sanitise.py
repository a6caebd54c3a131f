"""Removes scripts and other active HTML from a Markdown page, which is not trusted as code."""

import html
import re

import nh3

from bifolium._diagnostics import Diagnostics
from bifolium.site.quotations.target import SCHEMES, location_of

# fmt: off
_TAGS = {
    "a", "abbr", "b", "bdi", "bdo", "blockquote", "br", "caption", "cite", "code", "dd", "del", "details",
    "dfn", "div", "dl", "dt", "em", "figcaption", "figure", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "i",
    "img", "ins", "kbd", "li", "mark", "ol", "p", "pre", "q", "rp", "rt", "ruby", "s", "samp", "small",
    "span", "strong", "sub", "summary", "sup", "table", "tbody", "td", "tfoot", "th", "thead", "tr", "u",
    "ul", "var",
}
# fmt: on
_ATTRIBUTES = {
    "*": {"class", "dir", "id", "lang", "style", "title"},
    "a": {"href", "name"},
    "details": {"open"},
    "img": {"alt", "height", "src", "width"},
    "ol": {"reversed", "start", "type"},
    "td": {"colspan", "rowspan"},
    "th": {"colspan", "rowspan", "scope"},
}
_STYLES = {"color", "font-style", "font-variant", "font-weight", "text-align", "text-decoration", "width"}
_TAG = re.compile(r"</?([a-zA-Z][^\s/<>]*)[^<>]*>?")
_ACTIVE = {"script", "style", "iframe", "object", "embed", "svg", "video", "audio"}
_HANDLER = re.compile(
    r"""\son[a-z]+(?=\s*=)|(?<=["'=])\s*(?:javascript|vbscript|data|file):""", re.IGNORECASE
)


def sanitised(converted: str, source: str, file: str, diagnostics: Diagnostics) -> str:
    """`converted` is the HTML that was made from the Markdown `source`."""

    def warn(what: str, message: str) -> None:
        diagnostics.warn(location_of(what, source, file), "raw-html", message)

    def shown(tag: re.Match[str]) -> str:
        if tag[1].lower() not in _TAGS:
            if tag[1].lower() in _ACTIVE and not tag[0].startswith("</"):
                warn(f"<{tag[1]}", f"<{tag[1]}> is shown as text; code belongs in a template or stylesheet")
            # Most often an editor is naming a TEI element, which must not vanish from the sentence.
            return html.escape(tag[0], quote=False)
        for handler in map(str.strip, _HANDLER.findall(tag[0])):
            warn(handler, f"`{handler}` is left out, since a Markdown page may not run code; remove it")
        return tag[0]

    return nh3.clean(
        _TAG.sub(shown, converted),
        tags=_TAGS,
        attributes=_ATTRIBUTES,
        link_rel=None,
        url_schemes={"http", "https", "ftp", "mailto", "tel", "doi", *SCHEMES},
        filter_style_properties=_STYLES,
    )
