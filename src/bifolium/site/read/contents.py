"""Tables of contents, and the titles of divisions and pages."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice

from bifolium._wording import shortened
from bifolium.site.model.paths import href
from bifolium.site.model.summary import Heading
from bifolium.site.read.layout import TEXTS, Layout
from bifolium.tei.elements import DIVISIONS, SECTIONS
from bifolium.tei.marks import LABEL
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.pages.parts import Parts
from bifolium.tei.prepare.html_ids import HtmlIds
from bifolium.tei.text.reading import plain_text

_MATTER = tags("front back")
# Types that only name a structural role, and would make poor headings.
_ONLY_STRUCTURE = re.compile(
    "dateline|opener|closer|salute|sign(ed|ature)|header|title|text|front|body|back|main|content|section",
    re.IGNORECASE,
)
_SHOWN_WITHOUT_TEXT = tags("graphic media pb gap ptr divGen g")
_MAX_HEADINGS = 1500
_DEEPEST_LEVEL = 2


def title_of(section: Element) -> str:
    """A division's heading, else a title made from its `@type` and `@n`."""
    heads = [text for head in islice(section, 12) if head.tag == tei("head") and (text := plain_text(head))]
    if heads:
        with_full_stops = [f"{head}." if head[-1].isalnum() else head for head in heads[:-1]]
        return _shortened(" ".join([*with_full_stops, heads[-1]]))
    number = section.get("n", "")
    number = "" if number.startswith("urn:") else number.replace("_", " ")
    kind = section.get("subtype" if section.get("type") == "textpart" else "type", "")
    if not number and (section.tag not in DIVISIONS or not kind or _ONLY_STRUCTURE.fullmatch(kind)):
        return ""
    if not number and section.get("subtype", kind) != kind:
        number = f"({section.get('subtype', '').replace('-', ' ')})"
    # "lectureNote" and "lecture_note" become "lecture note".
    words = re.sub("(?<=[a-z])[A-Z](?=[a-z])", lambda capital: f" {capital[0].lower()}", kind)
    words = words.replace("_", " ")
    title = number if not kind or re.match(r"\w*[a-z]{4}", number) else f"{words} {number}".strip()
    return _shortened(title[0].upper() + title[1:])


def _shortened(title: str) -> str:
    return shortened(title, 120, keep=117)


def describe_contents(layout: Layout, parts: Parts, html_ids: HtmlIds, pieces: Mapping[Element, str]) -> None:
    """Give each document its table of contents, and each page a title. `pieces` have their labels."""
    piece_tags = {str(piece.tag) for piece in pieces}
    for document, element in zip(layout.documents, layout.elements, strict=True):
        pages = {page.part: page for page in document.pages}
        sections = [
            entry for text in element.iterchildren(*TEXTS, tei("standOff")) for entry in _sections(text, 0)
        ]
        if pieces:
            # Links to a division must hold whether or not a piece takes its place in the contents.
            for section, _, _ in sections:
                if parts.part_of(section) in pages:
                    html_ids.ensure(section, "section")
            titles = {section: title for section, title, _ in sections}
            sections = list(_with_pieces(element.iter(*SECTIONS, *piece_tags), titles, pieces))
        opened: dict[int, list[tuple[int, str]]] = {}
        for section, title, level in sections:
            if (page := pages.get(parts.part_of(section))) is not None:
                document.contents.append(
                    Heading(
                        title,
                        href(page.path, html_ids.ensure(section, "item" if section in pieces else "section")),
                        level,
                    )
                )
                opened.setdefault(page.part, []).append((level, title))
        # Three levels are listed, or fewer if the list would be too long.
        for deepest in range(_DEEPEST_LEVEL, -1, -1):
            document.contents = [heading for heading in document.contents if heading.level <= deepest]
            if len(document.contents) <= _MAX_HEADINGS:
                break
        for page in document.pages:
            page.title = _page_title(
                opened.get(page.part, []), layout.starts[page.part], parts.whole_elements[page.part]
            )


def _sections(parent: Element, level: int) -> Iterator[tuple[Element, str, int]]:
    sections = list(parent.iterchildren(*SECTIONS))
    for section in filter(_has_content, sections):
        title, has_head = title_of(section), section.find(tei("head")) is not None
        is_wrapper = len(sections) == 1 and not has_head and not section.get("n", "urn:").isalnum()
        if title and not has_head and not is_wrapper:
            section.set(LABEL, title)
        is_listed = (
            bool(title)
            and not is_wrapper
            and (has_head or bool(section.get("n")) or parent.tag not in _MATTER)
        )
        if is_listed:
            yield section, title, level
        yield from _sections(section, level + is_listed)


def _with_pieces(
    elements: Iterator[Element], titles: Mapping[Element, str], pieces: Mapping[Element, str]
) -> Iterator[tuple[Element, str, int]]:
    levels: dict[Element, int] = {}
    for element in elements:
        if element not in titles and element not in pieces:
            continue
        outer = next((node for node in element.iterancestors() if node in levels), None)
        level = 0 if outer is None else levels[outer] + 1
        if element in pieces:
            levels[element] = min(level, _DEEPEST_LEVEL)
            yield element, pieces[element], levels[element]
        elif outer is None or not _gave_its_heading(element, titles[element], pieces.get(outer, "")):
            levels[element] = level
            yield element, titles[element], level


def _gave_its_heading(section: Element, title: str, label: str) -> bool:
    return section.find(tei("head")) is not None and title in label


def _has_content(section: Element) -> bool:
    """A division may be an unfilled template, or have held only notes that were moved into the text."""
    has_text = any(map(str.strip, section.itertext()))
    return has_text or bool(section.get("n")) or next(section.iter(*_SHOWN_WITHOUT_TEXT), None) is not None


def _page_title(opened: list[tuple[int, str]], start: Element, whole_elements: list[Element]) -> str:
    if opened:
        top = min(level for level, _ in opened)
        titles = [title for level, title in opened if level == top]
        return titles[0] if len(titles) == 1 else f"{titles[0]} – {titles[-1]}"
    section = next(filter(None, map(title_of, start.iterancestors(*SECTIONS))), "")
    for name in ("pb", "l", "p"):
        numbers = [
            label
            for whole in whole_elements
            for node in whole.iter(tei(name))
            if (label := node.get(LABEL) or node.get("n"))
        ]
        if numbers:
            return ", ".join(filter(None, [section, "–".join(dict.fromkeys([numbers[0], numbers[-1]]))]))
    return section
