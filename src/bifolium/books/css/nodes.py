"""An element with what selectors ask about it, worked out once."""

from functools import lru_cache

from bifolium.tei.names import Element


class Node:
    __slots__ = ("above", "children", "element", "keys", "language", "parent", "position")

    def __init__(self, element: Element, parent: "Node | None", position: int) -> None:
        self.element, self.parent, self.position = element, parent, position
        self.children: list[Node] = []
        self.language: str = element.get("lang", parent.language if parent else "")
        self.keys = _keys(str(element.tag), element.get("class", ""), tuple(element.attrib))
        """Its tag, each class as `.name` and each attribute as `[name`."""
        self.above: frozenset[str] = _union(parent.above, parent.keys) if parent else frozenset()
        """The keys of all its ancestors."""

    @property
    def siblings(self) -> list["Node"]:
        return self.parent.children if self.parent else [self]

    @property
    def direction(self) -> str:
        node: Node | None = self
        while node and node.element.get("dir") not in ("ltr", "rtl"):
            node = node.parent
        return node.element.get("dir", "") if node else "ltr"


@lru_cache(4096)
def _keys(tag: str, classes: str, attributes: tuple[str, ...]) -> frozenset[str]:
    names = (*(f".{name}" for name in classes.split()), *(f"[{name}" for name in attributes))
    return frozenset((tag.rpartition("}")[2].lower(), *names))


@lru_cache(4096)
def _union(first: frozenset[str], second: frozenset[str]) -> frozenset[str]:
    return first | second


def nodes_of(root: Element) -> list[Node]:
    """In document order."""
    nodes = {root: Node(root, None, 0)}
    for element in root.iterdescendants("*"):
        parent = nodes[element.getparent()]  # type: ignore[index]
        nodes[element] = node = Node(element, parent, len(parent.children))
        parent.children.append(node)
    return list(nodes.values())


def has_class(element: Element, name: str) -> bool:
    return name in element.get("class", "").split()
