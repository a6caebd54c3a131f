"""The word links that the editor gave or stored, and how computed ones are added to them."""

from collections.abc import Callable, Container, Hashable, Iterable, Sequence
from itertools import combinations
from typing import cast, get_args

from bifolium.align.model import AlignOptions, Kind, Row, WordLink, WordPosition
from bifolium.align.texts.decisions import (
    Decisions,
    SegmentPosition,
    WordGroups,
    WordPair,
    row_numbers,
    surest_first,
)
from bifolium.align.texts.ranges import Correspondence
from bifolium.align.texts.stored_links import certainty
from bifolium.align.texts.version import Version


def form_of(word: WordPosition, versions: Sequence[Version]) -> str:
    version = versions[word.version]
    return version.tokens.forms[version.token_at(word)]


def kind_of(pair: WordPair, versions: Sequence[Version], options: AlignOptions) -> Kind:
    one, other = (form_of(word, versions) for word in pair)
    if one.casefold() == other.casefold():
        return "same"
    return "variant" if options.folding.fold(one) == options.folding.fold(other) else "substitution"


class StatedLinks:
    def __init__(
        self,
        correspondences: Iterable[Correspondence],
        versions: Sequence[Version],
        options: AlignOptions,
        outdated: Container[SegmentPosition],
    ) -> None:
        """Stored computed links of `outdated` segments are left out."""
        self._versions, self._options = versions, options
        self._links: dict[WordPair, tuple[WordLink, Correspondence]] = {}
        unlinked = set()
        for one in correspondences:
            for link in self._links_of(one) if one.of_words else ():
                if one.role == "unlinked":
                    unlinked.add((link.a, link.b))
                elif one.role != "computed":
                    self._links[link.a, link.b] = link, one
                elif link.a[:2] not in outdated and link.b[:2] not in outdated:
                    self._links.setdefault((link.a, link.b), (link, one))
        self.unlinked = frozenset(unlinked)

    def completed(
        self, computed: list[WordLink], settled_in: Callable[[WordPosition], Hashable | None]
    ) -> list[WordLink]:
        """All links. Where one must go to keep unlinked words apart, the editor's and the surer ones stay."""
        if (
            not self.unlinked
            and not (computed and self._links)
            and not any(settled_in(c.a) for c in computed)
        ):
            return sorted([*computed, *(link for link, _ in self._links.values())])
        groups = WordGroups(self.unlinked, settled_in)
        decided = [link for link, one in self._links.values() if one.role != "computed"]
        stored = [link for link, one in self._links.values() if one.role == "computed"]
        stated = groups.add_stated([*surest_first(decided), *surest_first(stored)])
        for link in set(decided).difference(stated):
            self._warn(
                link,
                "overruled-link",
                "would connect words that the alignment file lists as unlinked, so it is not used; "
                "delete it, or that decision",
            )
        return sorted([*stated, *groups.add_computed(computed, stated)])

    def linked(self, links: Iterable[WordLink], decisions: Decisions) -> frozenset[WordPair]:
        """Those of the links that are decisions of their own, and not part of a row that is kept whole."""
        return frozenset(
            (link.a, link.b)
            for link in links
            if (stated := self._links.get((link.a, link.b))) is not None
            and stated[1].role != "computed"
            and not (stated[1].role == "kept" and decisions.includes_link(link))
        )

    def report_crossing(self, rows: Sequence[Row]) -> None:
        numbers = row_numbers(rows) if self._links else {}
        for link, _ in self._links.values():
            one, other = (numbers[word[:2]] + 1 for word in (link.a, link.b))
            if one != other:
                advice = f"leads from row {one} to row {other}; correct its ids, or put the words in one row"
                self._warn(link, "link-leaves-row", advice)

    def _warn(self, link: WordLink, kind: str, predicate: str) -> None:
        if (element := self._links[link.a, link.b][1].link) is not None:
            forms = " | ".join(form_of(word, self._versions) for word in (link.a, link.b))
            self._versions[0].source.warn(element, kind, f"the link “{forms}” {predicate}")

    def _links_of(self, correspondence: Correspondence) -> list[WordLink]:
        found = (
            self._versions[one.version].place_of(one.version, token)
            for one in correspondence.ranges
            for token in one.tokens
        )
        words = sorted({word for word in found if word is not None})
        kind, confidence = None, 1.0
        if (link := correspondence.link) is not None:
            kind = next(
                (one for one in (link.get("type"), link.get("subtype")) if one in get_args(Kind)), None
            )
            confidence = certainty(link.get("cert", ""))
        return [
            WordLink(a, b, confidence, cast(Kind, kind or kind_of((a, b), self._versions, self._options)))
            for a, b in combinations(words, 2)
            if a.version != b.version
        ]
