"""Files that are copied into the site: the theme's, the images, and the sources themselves."""

import re
from functools import cache
from pathlib import Path

from bifolium._resources import resource_folder
from bifolium._textfile import read_text
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.model.edition import Edition
from bifolium.site.model.paths import distinct, file_for
from bifolium.site.model.shipped_fonts import CARDO
from bifolium.site.model.site import Site
from bifolium.site.render.image_job import conversions
from bifolium.site.render.woff2 import woff2

# A browser that opens such XML would run its scripts with the rights of the site.
_MAY_RUN_SCRIPTS = (
    re.compile(rb"www\.w3\.org/(1999/xhtml|2000/svg|1998/Math)"),
    re.compile(rb"<\?xml-stylesheet[^>]*xsl"),
    re.compile(rb"xmlns[^=>]*=\s*.[^\"']*&"),
)

# The time of a search goes mostly into requests, so its pages load one script and one stylesheet.
_SEARCH_INDEX = ("search-packing", "search-track", "search-files", "search-volumes")
_SEARCH_FORM = ("search-ui", "search-loading", "search-filters", "search-form", "day-number", "search-fields")
_SEARCH_BASE = ("search-box", "wordbreak", *_SEARCH_INDEX, "search-query", *_SEARCH_FORM)
_SEARCH_STYLES = ("catalogue", "search", "search-box")
_BUNDLES = {
    "search-page.js": (
        *_SEARCH_BASE,
        "search-match",
        "search-lines",
        "search-order",
        "search-chart",
        "search",
    ),
    "search-page.css": _SEARCH_STYLES,
    "search-site.css": ("variables", "site", *_SEARCH_STYLES),
    # The pages do not use this one, since an edition's copy of it would expect an earlier index.
    "search-index.js": _SEARCH_INDEX,
    "search-words-page.js": (*_SEARCH_BASE, "search-words"),
    # An edition's own catalogue.js may know only the home page's list, so collections use another name.
    "catalogue.js": ("day-number", "timeline", "list"),
    "collection.js": ("day-number", "timeline", "list"),
    # An edition's copy of a template or of these files does not know of the pieces that are joined to them.
    "catalogue.css": ("catalogue", "timeline"),
    "cards.js": ("cards", "card-links"),
    "facsimiles.js": ("image-loading", "facsimiles"),
    "site.js": ("site", "reading-text"),
    "registers.css": ("registers", "register-entry"),
    "parallel.css": ("parallel", "image-link", "collation"),
    "text.css": ("text", "signs", "figures"),
}


def pieces_of(name: str) -> list[str]:
    """The files of the theme that are published under this name."""
    return [piece + Path(name).suffix for piece in _BUNDLES.get(name, (Path(name).stem,))]


@cache
def _packed(font: Path) -> bytes:
    return woff2(font.read_bytes())


class CopyTheme(Job[None], frozen=True):
    replaced: dict[str, str] = {}
    """The edition's own files, by their paths in the site."""

    def run(self, context: Context) -> None:
        static = resource_folder("templates") / "static"
        for path in sorted(filter(Path.is_file, static.rglob("*"))):
            context.write(f"static/{path.relative_to(static).as_posix()}", path.read_bytes())
        context.write("static/fonts/LICENSE", CARDO.path(CARDO.licence).read_bytes())
        for path in CARDO.files():
            context.write(f"static/fonts/{path.stem}.woff2", _packed(path))
        for target, file in self.replaced.items():
            context.copy(Path(file), target)
        for bundle, names in _BUNDLES.items():
            if f"static/{bundle}" in self.replaced and Path(bundle).stem not in names:
                continue
            files = (name + Path(bundle).suffix for name in names)
            pieces = (Path(self.replaced.get(f"static/{file}", static / file)) for file in files)
            context.write(
                f"static/{bundle}", "\n".join(read_text(one, context.diagnostics) for one in pieces)
            )


class CopyFile(Job[None], frozen=True):
    name: str
    path: str

    def cost(self) -> int:
        return 500

    def run(self, context: Context) -> None:
        context.copy(context.access.path_of(self.name), self.path)


class CopySource(Job[str], frozen=True):
    name: str
    path: str

    def cost(self) -> int:
        return 500

    def run(self, context: Context) -> str:
        """Returns the copy's path, which ends in .txt if the file is only safe to open as text."""
        data = context.access.read(context.access.path_of(self.name))
        path = safe_to_open(self.path, data)
        context.write(path, data)
        return path


def safe_to_open(path: str, xml: bytes) -> str:
    """The path, with .txt added if a browser might run scripts in the file."""
    without_nulls = xml.replace(b"\0", b"")
    return f"{path}.txt" if any(pattern.search(without_nulls) for pattern in _MAY_RUN_SCRIPTS) else path


def copy_sources(edition: Edition) -> dict[str, str]:
    """Copy the sources, with the files that they include. Returns their paths in the site, by name."""
    if not edition.config.source_copies:
        return {}
    names = {name for file in edition.files for name in (file.name, *file.absorbed)}
    # A file outside the source folder is not published. On another drive, its name is a whole path.
    names = {name for name in names if not (name.startswith("../") or Path(name).is_absolute())}
    names = {name for name in names if not name.lower().endswith((".html", ".htm", ".xhtml", ".svg"))}
    paths = distinct(names, file_for)
    copies = edition.run("Copying", [CopySource(name, f"sources/{path}") for name, path in paths.items()])
    return {name: copy for name, copy in zip(paths, copies, strict=True) if copy}


def submit_assets(site: Site) -> None:
    edition = site.edition
    media = {name: path for file in edition.files_and_witnesses for name, path in file.media.items()}
    site.submit(CopyTheme(edition.customisation.theme_files))
    for name, path in sorted(media.items()):
        site.submit(CopyFile(name, path))
    copies = (copy for file in edition.files_and_witnesses for copy in file.image_copies)
    for job in conversions(copies, edition.config.images.max_megapixels):
        site.submit(job)
