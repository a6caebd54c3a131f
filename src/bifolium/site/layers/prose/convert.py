"""From Markdown to a page's title, headings and HTML."""

import re
from pathlib import PurePosixPath

import markdown
from lxml import html
from markdown.extensions.toc import slugify_unicode

from bifolium._diagnostics import InputError, Location
from bifolium._textfile import read_text
from bifolium.site.engine.jobs import Context
from bifolium.site.layers.prose.front_matter import split_front_matter
from bifolium.site.layers.prose.page import Prose
from bifolium.site.layers.prose.sanitise import sanitised
from bifolium.site.model.summary import Heading
from bifolium.site.quotations.target import location_of
from bifolium.site.render.theme import theme_for
from bifolium.tei.languages import language_tag

MAX_CHARACTERS = 1_000_000
_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_EXTENSIONS = ("extra", "sane_lists", "toc")


def read_prose(context: Context, name: str, site_title: str, text: str | None = None) -> Prose:
    """`text` is Markdown that stands in the file `name` among other things."""
    path = context.access.path_of(name)
    context.access.exists(path, Location(str(path)))
    text = read_text(path, context.diagnostics) if text is None else text
    if len(text) > MAX_CHARACTERS:
        message = f"the page has more than {MAX_CHARACTERS:,} characters; split it into several pages"
        raise InputError(Location(str(path)), message, "limit")
    settings, content = split_front_matter(text, str(path), context.diagnostics)
    try:
        converted = _convert(content, theme_for(context).text("prose.back"))
    except RecursionError:
        message = "lists or quotations are nested too deeply here; flatten them"
        raise InputError(Location(str(path)), message, "limit") from None
    body = html.fragment_fromstring(sanitised(converted, text, str(path), context.diagnostics), "div")
    heading = _take_title(body, site_title)
    title = settings.get("title") or heading or re.sub("[-_]", " ", PurePosixPath(name).stem).capitalize()
    ids = _keep_valid_ids(body)
    headings = [
        Heading(_label(element), f"#{element.get('id')}", int(str(element.tag)[1]) - 2)
        for element in body.iter("h2", "h3")
        if element.get("id")
    ]
    urls = body.xpath(".//a/@href | .//img/@src", smart_strings=False)
    return Prose(
        name,
        title,
        settings.get("menu") or title,
        language_tag(settings.get("lang", "")),
        html.tostring(body, encoding="unicode"),
        headings,
        ids,
        {url: location_of(url, text, str(path)) for url in urls},
    )


def _convert(text: str, back: str) -> str:
    converter = markdown.Markdown(
        extensions=_EXTENSIONS,
        extension_configs={
            "toc": {"slugify": slugify_unicode},
            "extra": {"footnotes": {"BACKLINK_TITLE": back}},
        },
        output_format="html",
    )
    return converter.convert(text)


def _label(heading: html.HtmlElement) -> str:
    return " ".join("".join(heading.xpath(".//text()[not(ancestor::a[@class='footnote-ref'])]")).split())


def _take_title(body: html.HtmlElement, site_title: str) -> str:
    """The page's one `h1` is set by the template; the others move down a level."""
    title = ""
    if len(body) and body[0].tag == "h1" and not (body.text or "").strip():
        first, title = body[0], _label(body[0])
        if site_title in ("", title):
            # Links to the title, and a note on it, must stay.
            calls = first.xpath(".//sup[a/@class='footnote-ref']")
            first.tag, first.text, first[:] = "div", None, calls
    if body.find(".//h1") is not None:
        for heading in body.iter(*_HEADINGS[:-1]):
            heading.tag = _HEADINGS[_HEADINGS.index(str(heading.tag)) + 1]
    return title


def _keep_valid_ids(body: html.HtmlElement) -> list[str]:
    """Drop ids that are repeated, hold spaces or begin with the theme's `bf-`. Returns the others."""
    ids: dict[str, None] = {}
    for element in body.xpath(".//*[@id or self::a/@name]"):
        html_id = element.attrib.pop("id", "") or element.attrib.pop("name", "")
        if html_id not in ids and html_id.split() == [html_id] and not html_id.startswith("bf-"):
            element.set("id", html_id)
            ids[html_id] = None
    return list(ids)
