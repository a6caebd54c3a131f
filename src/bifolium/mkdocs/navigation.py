"""The edition's pages in the navigation of a MkDocs site."""

from html import escape
from typing import Any

from mkdocs.structure import StructureItem
from mkdocs.structure.nav import Link, Section

from bifolium.site.engine.jobs import Context
from bifolium.site.model.frame import MenuEntry
from bifolium.site.model.paths import href
from bifolium.site.model.site import Site
from bifolium.site.render.theme import theme_for

# A longer list is better served by the edition's own, which can be sorted and filtered.
_MAX_DOCUMENTS = 30


def _marker(path: str) -> str:
    """A placeholder for the edition in `nav`. MkDocs does not check URLs that have a scheme."""
    return f"bifolium:{path}"


def with_marker(nav: Any, path: str) -> Any:
    """The `nav` of mkdocs.yml, with the marker for an entry that names the edition's folder."""
    if isinstance(nav, dict):
        return {title: with_marker(entry, path) for title, entry in nav.items()}
    if isinstance(nav, list):
        return [with_marker(entry, path) for entry in nav]
    return _marker(path) if nav in (path, f"{path}/") else nav


def section_for(site: Site, path: str, way_back: tuple[MenuEntry, ...]) -> Section:
    """MkDocs' themes write titles as HTML, so the edition's are escaped."""
    edition = site.edition
    text = theme_for(Context(edition.runner.settings)).text
    home, *others = (entry for entry in site.frame.menu if entry not in way_back)
    items: list[StructureItem] = [Link(text("prose.overview"), f"{href(path)}/{home.href}")]
    # The files that are read as one document have one name, and one table of contents.
    documents = {
        one.name: one.fascicle.href if one.fascicle else href(one.path)
        for one in edition.documents
        if one.kind != "register"
    }
    items += [Link(escape(one.title), href(f"{path}/{one.path}")) for one in edition.catalogue.children]
    if len(documents) <= _MAX_DOCUMENTS:
        links: list[StructureItem] = [
            Link(escape(name), f"{href(path)}/{to}") for name, to in documents.items()
        ]
        items.append(_section(text("texts"), links))
    items += [Link(escape(one.label or text(one.key)), f"{href(path)}/{one.href}") for one in others]
    return _section(escape(site.frame.title), items)


def place_section(items: list[StructureItem], path: str, section: Section) -> bool:
    """Put the section where the marker is, if it is anywhere."""
    for position, item in enumerate(items):
        if isinstance(item, Link) and item.url == _marker(path):
            section.title, section.parent = item.title or section.title, item.parent
            items[position] = section
            return True
        if isinstance(item, Section) and place_section(item.children, path, section):
            return True
    return False


def _section(title: str, children: list[StructureItem]) -> Section:
    section = Section(title, children)
    for child in children:
        child.parent = section
    return section
