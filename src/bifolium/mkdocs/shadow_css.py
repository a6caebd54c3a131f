"""Rewrites a stylesheet for a shadow tree in another site. What need not change stays as written."""

import posixpath
import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import unquote

from bifolium._access import is_remote
from bifolium._css import Token, descendants, tokenise, url_of, without_blanks
from bifolium.site.model.paths import href

Locate = Callable[[str], str]
"""From a file's URL in the edition to the URL to write for it."""

_REM = re.compile(r"([+-]?[\d.]+)rem", re.IGNORECASE)
# Every quotation needs the same few sheets.
_tokens = lru_cache(32)(tokenise)


class StyleSheet(NamedTuple):
    path: str
    text: str


class _Edit(NamedTuple):
    start: int
    end: int
    text: str


def without_fonts(sheet: StyleSheet, locate: Locate) -> str:
    """The rules for the shadow tree. Browsers ignore `@font-face` there."""
    tokens = _tokens(sheet.text)
    edits = [_Edit(start, end, "") for start, end in _font_faces(tokens)]
    edits += [*_url_edits(sheet, tokens, locate, edits), *_shadow_edits(sheet.text, tokens)]
    return _edited(sheet.text, edits)


def font_faces(sheet: StyleSheet, locate: Locate) -> list[str]:
    """The `@font-face` rules, for the host page."""
    faces = (sheet.text[start:end] for start, end in _font_faces(_tokens(sheet.text)))
    return [_edited(face, list(_url_edits(sheet, tokenise(face), locate, []))) for face in faces]


def _font_faces(tokens: list[Token]) -> Iterator[tuple[int, int]]:
    previous = None
    for token in without_blanks(list(descendants(tokens))):
        if previous and previous.is_named("at-keyword", "font-face") and token.kind == "{} block":
            yield previous.start, token.end
        previous = token


def _url_edits(
    sheet: StyleSheet, tokens: list[Token], locate: Locate, removed: list[_Edit]
) -> Iterator[_Edit]:
    for token in descendants(tokens):
        url = url_of(token)
        if not url or is_remote(url) or url.startswith(("/", "#")):
            continue
        # `locate` may read and encode the file, which is wasted on a rule that is removed.
        if not any(edit.start <= token.start < edit.end for edit in removed):
            path = posixpath.join(posixpath.dirname(sheet.path), unquote(re.split("[?#]", url)[0]))
            yield _Edit(token.start, token.end, f'url("{locate(href(posixpath.normpath(path)))}")')


def _shadow_edits(css: str, tokens: list[Token]) -> Iterator[_Edit]:
    previous = None
    for token in descendants(tokens):
        if token.kind == "comment":
            yield _Edit(token.start, token.end, "")
        elif token.kind == "dimension" and (size := _REM.fullmatch(css, token.start, token.end)):
            # The host may give the root any font size; Material's is a quarter larger.
            yield _Edit(token.start, token.end, f"{float(size[1]) * 16:g}px")
        elif previous and previous.kind == ":" and token.is_named("ident", "root"):
            yield _Edit(previous.start, token.end, ".bf-root")
        previous = token


def _edited(css: str, edits: list[_Edit]) -> str:
    """An edit that lies inside another is skipped."""
    pieces, position = [], 0
    for start, end, text in sorted(edits):
        if start >= position:
            pieces += [css[position:start], text]
            position = end
    return "".join([*pieces, css[position:]])
