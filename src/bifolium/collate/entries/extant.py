"""Where one witness is extant, and the markers at the ends of its lacunae."""

from bisect import bisect_left, bisect_right
from collections.abc import Container, Iterator

STOPS = ("witEnd", "lacunaStart")


class Extant:
    def __init__(self, missing: list[range], parts: list[range]) -> None:
        self._missing, self._parts = missing, parts
        self._starts = [lacuna.start for lacuna in missing]

    def lacks(self, start: int, stop: int) -> bool:
        """Whether these words of the base, or this place between two, lie in a lacuna."""
        index = bisect_right(self._starts, start) - 1
        if index < 0:
            return False
        lacuna = self._missing[index]
        if start < stop:
            return stop <= lacuna.stop
        return (
            lacuna.start < start < lacuna.stop or start == 0 or start == lacuna.stop == self._parts[-1].stop
        )

    def count(self, start: int, stop: int) -> int:
        """How many of these words lie in no lacuna."""
        near = self._missing[max(0, bisect_right(self._starts, start) - 1) : bisect_left(self._starts, stop)]
        return stop - start - sum(max(0, min(stop, one.stop) - max(start, one.start)) for one in near)

    def markers(self, additions: Container[int]) -> Iterator[tuple[int, str]]:
        """The place and the name of each. The edge of a text needs none, unless words are added there."""
        starts, stops = {part.start for part in self._parts}, {part.stop for part in self._parts}
        for lacuna in self._missing:
            is_first = lacuna.start == 0 and 0 not in additions
            is_last = lacuna.stop == self._parts[-1].stop and lacuna.stop not in additions
            resumes = lacuna.stop not in stops or (lacuna.stop == self._parts[-1].stop and not is_last)
            if lacuna.start not in starts or lacuna.start in additions or not resumes:
                yield lacuna.start, "witEnd" if is_last else "lacunaStart"
            if resumes:
                yield lacuna.stop, "witStart" if is_first else "lacunaEnd"
