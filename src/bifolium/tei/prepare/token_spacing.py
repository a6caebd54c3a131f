"""The spaces between encoded words, which taggers indent, leave out, or give elements of their own."""

import re
from itertools import takewhile

from bifolium.tei.editing import parent_of
from bifolium.tei.elements import ALTERNATIVES, MENOTA_LEVELS, TOKENS
from bifolium.tei.marks import is_aside, is_block
from bifolium.tei.names import XML_LANG, Element, has_ancestor, inherited, tei
from bifolium.tei.prepare.neighbours import SPACE, drop_blanks, slots_beside, trim
from bifolium.tei.text.wordbreak import UNSPACED

_W, _PC = tei("w"), tei("pc")
_BY_LANGUAGE = frozenset(";:!?“‘")
OPENING = frozenset("([„‚")
CLINGING = _BY_LANGUAGE | OPENING | frozenset(",.)]”’")
"""The marks beside which a line end is taken for layout, unless they have `@join`."""
_MARK = "\x1f"
_SPACE_BESIDE_MARK = re.compile(f"[{SPACE}]*{_MARK}[{SPACE}]*")


def space_tokens(root: Element, has_joins: bool) -> None:
    if not (tokens := list(root.iter(*TOKENS))):
        return
    if _spaces_are_encoded(root):
        for token in tokens:
            _drop_indentation(token, forwards=False)
            _drop_indentation(token, forwards=True)
    for token in tokens:
        # Among a word's own letters, white space between inner words is no indentation.
        if len(token) and not _holds_cut_words(token):
            drop_blanks(token, indentation_only=token.find(MENOTA_LEVELS[1]) is None)
        if has_joins and (join := token.get("join")):
            if join in ("left", "both"):
                trim(slots_beside(token, forwards=False), str.rstrip)
            if join in ("right", "both"):
                trim(slots_beside(token, forwards=True), str.lstrip)
        elif token.tag == _PC:
            _attach_punctuation(token)
    words = (token for token in tokens if not token.tail and token.tag == _W and not _precedes_mark(token))
    for unit in dict.fromkeys(
        _sentence_or_block(word) for word in words if _before_next_word(word) is not None
    ):
        if _is_packed(unit):
            _separate_packed_words(unit)


def _precedes_mark(token: Element) -> bool:
    following = token.getnext()
    return following is not None and following.tag == _PC


def _holds_cut_words(token: Element) -> bool:
    """Whether a witness's reading of several words has replaced only some letters of this one."""
    has_letters = (token.text or "").strip() or any((child.tail or "").strip() for child in token)
    return bool(has_letters) and len(token.findall(_W)) > 1


def _attach_punctuation(mark: Element) -> None:
    """Remove the line end that a file with one token a line has before a comma or after a bracket."""
    sign = ("".join(mark.itertext()) if len(mark) else mark.text or "").strip()[:1]
    language = inherited(mark, XML_LANG)[:2] if sign in _BY_LANGUAGE else ""
    if not sign or sign not in CLINGING or (language == "fr" and sign in ";:!?"):
        return
    # Where „ opens a quotation, “ closes it.
    opens = sign in OPENING or (sign in "“‘" and language not in ("de", "cs", "sk", "sl", "is", "lt", "et"))
    if not opens and (word := mark.getprevious()) is not None and _ends_in_text(word):
        # The usual case, which needs no search for the text before the mark.
        if (blank := word.tail) and "\n" in blank and not blank.strip(SPACE):
            word.tail = None
        return
    blanks = list(takewhile(lambda slot: not slot.get().strip(SPACE), slots_beside(mark, forwards=opens)))
    if any("\n" in slot.get() for slot in blanks):
        trim(blanks, str.strip)


def _ends_in_text(element: Element) -> bool:
    return element.tag in TOKENS and not len(element) and bool((element.text or " ")[-1].strip(SPACE))


def _spaces_are_encoded(root: Element) -> bool:
    """Whether the file writes its spaces as <c> </c>, so that any other white space is only layout."""
    spaces = sum((one.text or "").isspace() for one in root.iter(tei("c")))
    return spaces > 0 and 3 * spaces >= sum(1 for _ in root.iter(_W))


def _drop_indentation(token: Element, forwards: bool) -> None:
    for slot in slots_beside(token, forwards):
        text = slot.get()
        if text.strip(SPACE) or slot.element.tag == tei("stage") or (text and "\n" not in text):
            return
        slot.set("")


def _before_next_word(token: Element) -> Element | None:
    """If the token touches the next word but is not meant to: the element after which a space belongs."""
    outer = token
    while not outer.tail and outer.getnext() is None and not is_block(parent_of(outer)):
        outer = parent_of(outer)
    following = None if outer.tail or parent_of(outer).tag in ALTERNATIVES else _word_after(outer)
    if following is None or has_ancestor(token, TOKENS):
        return None
    is_joined = token.get("join") in ("right", "both") or following.get("join") in ("left", "both")
    edges = "".join(token.itertext())[-1:], "".join(following.itertext())[:1]
    clings = any(edge in "'’&⁊" or UNSPACED.match(edge) for edge in edges)
    return None if is_joined or clings or token.get("part") else outer


def _word_after(element: Element) -> Element | None:
    """The word that follows with no text between. Anchors, pauses and notes are skipped."""
    for slot in slots_beside(element, forwards=True):
        if not slot.is_tail and slot.element.tag in TOKENS:
            return slot.element if slot.element.tag == _W else None
        if slot.get():
            break
    return None


def _sentence_or_block(word: Element) -> Element:
    return next(node for node in word.iterancestors() if node.tag == tei("s") or is_block(node))


def _is_packed(unit: Element) -> bool:
    """Whether the file leaves out the spaces between these words.

    A line end beside punctuation is only layout. So is a space there, if the words rely on `@join`.
    """
    has_joins = any(word.get("join") for word in unit.iter(_W))
    text = _SPACE_BESIDE_MARK.sub(
        lambda found: _MARK if has_joins or "\n" in found[0] else found[0], _text_around_tokens(unit)
    )
    return not any(space in text.strip(SPACE) for space in SPACE)


def _text_around_tokens(element: Element) -> str:
    """The element's text, with one character for each token and without the asides."""
    if element.tag in TOKENS:
        return "w" if element.tag == _W else _MARK
    inner = (
        ("" if is_aside(child) else _text_around_tokens(child)) + (child.tail or "") for child in element
    )
    return (element.text or "") + "".join(inner)


def _separate_packed_words(unit: Element) -> None:
    """In a unit without any spaces, add one between words unless `@join` forbids it."""
    for token in unit.iter(*TOKENS):
        if (outer := _before_next_word(token)) is not None:
            outer.tail = " "
