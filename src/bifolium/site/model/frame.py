"""What layers add to the frame of the pages."""

from typing import Any

from msgspec import Struct


class Extra(Struct, frozen=True):
    """What a layer adds to a page.

    The template may define the macros `head`, `menu`, `tools`, `beside` and `after`, which are given
    `data` and the relative URL of the site's root. On the pages of a register there is also `map`, which
    in the view of an entry is given its anchor as well. The front page of a long document has `go_to`,
    a parallel text has `books`, and the views of a collated set have `set_header`.
    """

    template: str
    data: Any = None


class MenuEntry(Struct, frozen=True):
    href: str
    key: str = ""
    """The interface text to show, if there is no `label`."""
    label: str = ""


class Frame(Struct, frozen=True):
    """The title, menu and extras that all pages share."""

    title: str
    menu: list[MenuEntry] = []
    extras: list[Extra] = []
