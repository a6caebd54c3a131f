"""A graph as plain nodes and edges."""

from typing import NamedTuple

from msgspec import Struct


class Run(Struct, frozen=True, omit_defaults=True):
    """A stretch of a label in one style."""

    text: str
    style: str = ""
    """One of "sup", "sub" and "italic", or none."""


Label = list[list[Run]]
"""Its lines. A node with none is drawn as a point."""


class Node(NamedTuple):
    label: Label
    is_hypothetical: bool = False


class Edge(NamedTuple):
    source: int
    """The position of a node in its graph."""
    target: int
    label: str = ""
    is_contamination: bool = False
    is_uncertain: bool = False
    is_directed: bool = True


class Graph(NamedTuple):
    nodes: list[Node]
    edges: list[Edge]


def plain_label(text: str) -> Label:
    return [[Run(text)]] if text else []


def label_text(label: Label) -> str:
    return " ".join("".join(run.text for run in line) for line in label)
