"""Where the tags of a token go, so that the file stays well-formed, and valid if it was."""

from collections.abc import Mapping, Sequence

from bifolium.tei.elements import ALTERNATIVES
from bifolium.tei.marks import VIEWS, is_aside, is_block
from bifolium.tei.names import TEI, Element, tag_of, tags
from bifolium.tei.tokenizing.markup import Node
from bifolium.tei.tokenizing.origins import Stretch

# From the content models of TEI P5.
_IN_PUNCTUATION = tags(
    """g c abbr am choice ex expan subst add corr damage del handShift mod orig redo reg restore retrace secl
    sic supplied surplus unclear undo"""
)
_IN_WORDS = _IN_PUNCTUATION | tags(
    """seg w m pc hi q caesura rhyme addSpan app damageSpan delSpan ellipsis gap space witDetail alt altGrp
    certainty fLib fs fvLib index interp interpGrp join joinGrp link linkGrp listTranspose precision respons
    span spanGrp substJoin timeline incident kinesic pause shift vocal writing anchor cb fw gb lb milestone
    pb note noteGrp figure metamark notatedMusic"""
)
_ONLY_ELEMENTS = ALTERNATIVES | tags("ruby")
_INDENTED = _ONLY_ELEMENTS | tags("mod expan")
"""White space between their children is only indentation, until a token stands among them."""
_LETTERS = tags("g c m am ex")
_WITHOUT_TOKENS = (
    _ONLY_ELEMENTS
    | _LETTERS
    | tags(
        """idno code ident gi att val tag geo postCode postBox height width depth dim locus msName
    collection institution repository desc figDesc meeting resp witness span interp formula language
    classCode funder sponsor principal authority activity locale channel purpose age unicodeName value"""
    )
)
_SPELLINGS = _LETTERS | tags("choice expan abbr mod reg")
"""A token goes around these when they hold nothing else, so that it has its id in every view."""
_SILENT_LETTERS = tags("choice am del")
_QUOTES_MARKUP = "{http://www.tei-c.org/ns/Examples}"


class Placer:
    def __init__(self, text: str, elements: Mapping[Node, Element]) -> None:
        self._text, self._elements = text, elements
        headers = (node for node, element in elements.items() if element.tag in tags("teiHeader text"))
        model = next(headers, None)
        self._namespace = model.namespaces.get(model.prefix, "") if model else TEI

    def place(
        self, stretches: Sequence[Stretch], room: tuple[int, int], is_word: bool, tight: bool
    ) -> list[Stretch]:
        """One stretch for the token if the markup allows, else one for each of its parts.

        `room` lies between the neighbouring tokens. With `tight`, the tags enclose as little as possible.
        """
        allowed = _IN_WORDS if is_word else _IN_PUNCTUATION
        whole = stretches[0].start, stretches[-1].end
        parts: list[Stretch] = []
        for stretch in stretches:
            stretch = self._widened(stretch, whole, room, allowed, tight)
            if parts and self._can_join(parts[-1], stretch, allowed):
                stretch = stretch._replace(start=parts.pop().start)
            parts.append(stretch)
        if is_word and not tight and (parts[0].parent.children or parts[-1].parent.children):
            parts[0] = self._with_silent_start(parts[0], room[0])
            parts[-1] = self._with_silent_end(parts[-1], room[1])
        return parts

    def prefix_in(self, parent: Node) -> str | None:
        """What a TEI name needs before it here, or None where no token may stand."""
        tag = self._tag(parent)
        if tag in _WITHOUT_TOKENS or tag.startswith(_QUOTES_MARKUP):
            return None
        # Older files, and some customisations, have TEI's elements in no namespace or in their own.
        candidates = [parent.prefix, *parent.namespaces, ""]
        found = (one for one in candidates if parent.namespaces.get(one, "") in (TEI, self._namespace))
        return next((f"{prefix}:" if prefix else "" for prefix in found), None)

    def _tag(self, node: Node | None) -> str:
        element = self._elements.get(node) if node else None
        return "" if element is None else tag_of(element)

    def _widened(
        self,
        stretch: Stretch,
        whole: tuple[int, int],
        room: tuple[int, int],
        allowed: frozenset[str],
        tight: bool,
    ) -> Stretch:
        node: Node | None = stretch.parent
        while node and room[0] <= node.start and node.end <= room[1] and self._is_phrase(node):
            tag, holds_all = self._tag(node), node.start < whole[0] and whole[1] < node.end
            is_wanted = not holds_all or tag in (_LETTERS if tight else _SPELLINGS)
            no_place = _INDENTED if tight and tag not in _LETTERS else _ONLY_ELEMENTS
            if is_wanted and tag in allowed and self._tag(node.parent) not in no_place:
                stretch = Stretch.around(node)
            node = node.parent
        return stretch

    def _is_phrase(self, node: Node) -> bool:
        element = self._elements.get(node)
        return element is not None and not is_block(element) and not is_aside(element)

    def _can_join(self, left: Stretch, right: Stretch, allowed: frozenset[str]) -> bool:
        if left.parent is not right.parent:
            return False
        between = left.parent.children_between(left.end, right.start)
        return all(child.is_reference or self._tag(child) in allowed for child in between)

    def _with_silent_start(self, part: Stretch, limit: int) -> Stretch:
        siblings = part.parent.children
        index = part.parent.child_at(part.start) - 1
        while index >= 0 and siblings[index].end == part.start and siblings[index].start >= limit:
            if not self._is_silent(siblings[index]):
                break
            part, index = part._replace(start=siblings[index].start), index - 1
        return part

    def _with_silent_end(self, part: Stretch, limit: int) -> Stretch:
        siblings = part.parent.children
        index = part.parent.child_at(part.end)
        while index < len(siblings) and (following := siblings[index]).end <= limit:
            between = self._text[part.end : following.start]
            # No token lies between, so this is a hyphen at the end of a line, which is not read.
            is_divided = len(between.strip()) == 1 and self._tag(following) in tags("lb pb cb")
            if not is_divided and (between or not self._is_silent(following)):
                break
            part, index = part._replace(end=following.end), index + 1
        return part

    def _is_silent(self, node: Node) -> bool:
        """Letters that touch the word and are written but not read: a deletion, an abbreviation mark."""
        if self._tag(node) not in _SILENT_LETTERS:
            return False
        element = self._elements[node]
        is_one_word = len("".join(element.itertext()).split()) == 1
        return is_one_word and (
            element.tag in tags("choice") or "normalised" not in element.get(VIEWS, "normalised")
        )
