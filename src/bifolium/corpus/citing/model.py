"""A declared way of citing, and the units of the text that it names."""

from collections.abc import Callable
from dataclasses import dataclass, field

from bifolium.tei.names import Element


@dataclass(eq=False)
class Level:
    """One `citeStructure`, or one step of a `cRefPattern`."""

    declared_by: Element
    match: str
    use: str
    delimiter: str = ""
    unit: str = ""
    title: str = ""
    """An XPath, from a `citeData`."""
    children: list["Level"] = field(default_factory=list)
    is_cited: bool = True
    """False for a step that only leads to the units of a pattern."""
    reword: Callable[[str], str] | None = None
    """From the value of `use` to its part of the reference, which is empty if the element is no unit."""


@dataclass(eq=False, slots=True)
class Unit:
    """A passage that has a reference."""

    element: Element
    reference: str
    level: Level
    depth: int
    title: str = ""
    numbers: str = ""
    """If the reference is an `xml:id`: the numbers of the unit and of those around it, such as 1.3.65."""
    is_id: bool = False
    container: Element | None = None
    """For a milestone: the element with which its passage ends at the latest."""
    end: Element | None = None
    """For a milestone: the element before which its passage ends."""


@dataclass(eq=False)
class Scheme:
    """The units of one document, each after those that hold it."""

    declaration: Element
    units: list[Unit] = field(default_factory=list)
    prefixes: list[str] = field(default_factory=list)
    """What may stand before a reference to name the document, such as a CTS URN."""


class DeclarationError(Exception):
    def __init__(self, element: Element, cause: str) -> None:
        super().__init__(cause)
        self.element = element
