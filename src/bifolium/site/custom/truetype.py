"""Cardo as TrueType files, for an edition whose own CSS or HTML names them. The theme uses WOFF2."""

from pathlib import Path

from bifolium.site.engine.jobs import Context, Job
from bifolium.site.model.edition import Edition
from bifolium.site.model.shipped_fonts import CARDO

_MAY_NAME_FONTS = (".css", ".html", ".htm", ".svg", ".js")


class CopyTrueType(Job[None], frozen=True):
    names: list[str]

    def run(self, context: Context) -> None:
        for path in CARDO.files():
            if path.name in self.names:
                context.write(f"static/fonts/{path.name}", path.read_bytes())


def publish_truetype(edition: Edition, own_paths: list[str]) -> None:
    """`own_paths` are the edition's own files in the site, which are already written."""
    staging = edition.runner.settings.staging
    texts = [text.encode() for _, text in edition.customisation.templates.values()]
    texts += [
        Path(staging, path).read_bytes() for path in own_paths if path.lower().endswith(_MAY_NAME_FONTS)
    ]
    names = [
        path.name
        for path in (CARDO.files() if texts else ())
        if f"static/fonts/{path.name}" not in own_paths and any(path.name.encode() in text for text in texts)
    ]
    if names:
        edition.run("Copying", [CopyTrueType(names)])
