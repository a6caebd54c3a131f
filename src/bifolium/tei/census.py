"""The elements of a tree by name and by attribute, so that one walk answers many searches."""

from array import array
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property, partial
from itertools import chain

from lxml import etree

from bifolium.tei.names import Element


class Census:
    """It describes the tree as it was when counted: later elements and attributes are not in it.

    A tagged text has an element for every word, and each walk over it would read megabytes.
    """

    def __init__(self, root: Element) -> None:
        self.root = root
        # While lxml's objects for the elements live, no later walk has to make them and their tags again.
        self.elements = list(root.iter())
        alike: defaultdict[tuple[object, ...], array[int]] = defaultdict(partial(array, "I"))
        for position, element in enumerate(self.elements):
            alike[element.tag, *element.keys()].append(position)
        self._by_tag: dict[str, list[array[int]]] = {}
        self._by_attribute: dict[str, list[array[int]]] = {}
        for (tag, *attributes), positions in alike.items():
            self._by_tag.setdefault(str(tag), []).append(positions)
            for attribute in attributes:
                self._by_attribute.setdefault(str(attribute), []).append(positions)
        self.tags = self._by_tag.keys()
        self.attributes = self._by_attribute.keys()

    def named(self, *tags: str) -> list[Element]:
        """The elements with any of these tags, in document order."""
        return self._at(group for tag in self.tags & tags for group in self._by_tag[tag])

    def having(self, *attributes: str) -> list[Element]:
        """The elements with any of these attributes, in document order."""
        names = self.attributes & attributes
        return self._at({id(group): group for name in names for group in self._by_attribute[name]}.values())

    @cached_property
    def text(self) -> str:
        """All text nodes, joined. Read on first use."""
        return etree.tostring(self.root, method="text", encoding="unicode")

    def _at(self, groups: Iterable["array[int]"]) -> list[Element]:
        return list(map(self.elements.__getitem__, sorted(chain.from_iterable(groups))))
