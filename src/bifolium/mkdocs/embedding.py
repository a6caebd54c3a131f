"""Links to an edition and quotations from it, for one page of another site."""

import base64
import mimetypes
import posixpath
from dataclasses import dataclass
from urllib.parse import quote as quote_url
from urllib.parse import unquote

from bifolium.mkdocs import bundles
from bifolium.site.engine.jobs import Context
from bifolium.site.quotations.built_edition import BuiltEdition
from bifolium.site.quotations.quoting import link, quote
from bifolium.site.quotations.target import QuotationError, Target
from bifolium.site.render.theme import theme_for

BUNDLES = "embedded"
"""The folder in a published edition where the plugin puts the stylesheets and scripts of quotations."""


@dataclass(frozen=True)
class Embedding:
    library: BuiltEdition
    root: str
    """The URL of the edition from the page, ending in a slash; empty if it is not published."""
    has_bundles: bool = False

    def link(self, reference: Target) -> str:
        found = link(self.library, reference)
        if not self.root:
            raise QuotationError(
                "a link needs the address of the published edition; give the extension a `url`"
            )
        return self.root + found

    def quote(self, reference: Target, caption: str, number: int) -> str:
        edition, kind = self.library.edition, reference.kind
        values = {
            "passage": quote(self.library, reference, caption, number, self._relocate),
            "fonts": bundles.fonts(self.library, lambda path: self.root + path) if self.root else "",
        }
        if self.has_bundles:
            values["stylesheet"], values["script"] = (
                f"{self.root}{BUNDLES}/{kind}.{suffix}" for suffix in ("css", "js")
            )
        else:
            # An extension cannot add files. As data URLs, these stay out of the site's search index.
            values["stylesheet"] = _data_url("text/css", bundles.stylesheet(self.library, kind, self._inline))
            values["script"] = _data_url("text/javascript", bundles.script(self.library, kind))
        theme = theme_for(Context(edition.runner.settings))
        return theme.page("prose/embedded.html", "", self.library.site.frame, [], values).strip()

    def _relocate(self, url: str, is_image: bool) -> str:
        return self.root + url if self.root else self._inline(url) if is_image else ""

    def _inline(self, url: str) -> str:
        path = unquote(url)
        if path not in self.library.paths:
            return ""
        kind = mimetypes.guess_type(posixpath.basename(path))[0] or "application/octet-stream"
        return f"data:{kind};base64,{base64.b64encode((self.library.folder / path).read_bytes()).decode()}"


def _data_url(kind: str, text: str) -> str:
    safe = "!$()*+,/:;=?@"
    return f"data:{kind};charset=utf-8,{quote_url(text, safe)}"
