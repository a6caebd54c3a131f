"""The plan phase: each layer decides which pages it has, which fixes the frame of all pages."""

from collections.abc import Sequence
from typing import Any

from bifolium.site.layers.layer import Layer
from bifolium.site.layers.registry import LAYERS, MENU_ORDER
from bifolium.site.model.edition import Edition
from bifolium.site.model.frame import Frame, MenuEntry
from bifolium.site.model.site import Site


def plan(
    edition: Edition, added_menu: Sequence[MenuEntry], added_layers: Sequence[type[Layer[Any]]] = ()
) -> tuple[Site, list[Layer[Any]]]:
    layers: dict[type[Layer[Any]], Layer[Any]] = {}
    for kind in (*LAYERS, *added_layers):
        layers[kind] = kind(edition, {needed: layers[needed] for needed in kind.needs})
        layers[kind].plan()
    entries = [entry for kind in dict.fromkeys((*MENU_ORDER, *LAYERS)) for entry in layers[kind].menu]
    menu = [MenuEntry("index.html", "texts"), *entries, *added_menu]
    extras = [extra for layer in layers.values() for extra in layer.extras]
    return Site(edition, Frame(edition.title, menu, extras)), list(layers.values())
