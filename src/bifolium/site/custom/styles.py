"""An edition's own CSS. It is published with the fonts and images that it names, each at its own path."""

import re
from pathlib import Path

from bifolium._access import Access
from bifolium._css import local_references
from bifolium._diagnostics import Location
from bifolium._textfile import read_text
from bifolium.site.engine.jobs import Context, Job


def published_path(path: Path, access: Access) -> str:
    return "custom/" + access.name_of(path).replace("../", "_/").replace(":", "_")


class CopyStyles(Job[None], frozen=True):
    paths: list[str]

    def run(self, context: Context) -> None:
        paths = list(map(Path, self.paths))
        for path in paths:
            target = published_path(path, context.access)
            if path.suffix.lower() != ".css" and str(path) not in self.paths:
                context.copy(path, target)
                continue
            context.access.exists(path, Location(str(path)))
            # It is written as UTF-8, whatever it was.
            css = re.sub(r"^@charset[^;]*;", "", read_text(path, context.diagnostics))
            context.write(target, css)
            paths += [found for found in _referred_to(css, path, context) if found not in paths]


def _referred_to(css: str, path: Path, context: Context) -> dict[Path, None]:
    found: dict[Path, None] = {}
    for url, line in local_references(css):
        place = Location(str(path), line)
        if file := context.access.find(url, place):
            found[file] = None
        else:
            message = f"{url} is missing; the address is taken from the folder of this file"
            context.diagnostics.warn(place, "missing-file", message)
    return found
