"""Work that the workers can do while the main process plans the site."""

from bifolium.site.engine.jobs import Context, Job
from bifolium.site.render import saxon
from bifolium.site.render.theme import theme_for

_ON_EVERY_READING_PAGE = ("base.html", "macros.html", "document.html", "document-parts.html", "reading.html")


class CompileTheme(Job[None], frozen=True):
    def run(self, context: Context) -> None:
        theme = theme_for(context)
        saxon.compiled(theme.custom.rules)
        for template in _ON_EVERY_READING_PAGE:
            theme.compile(template)
