"""The layer of the Markdown pages."""

from collections.abc import Iterator

from bifolium.site.layers.layer import Layer
from bifolium.site.layers.prose.finding import find_pages
from bifolium.site.layers.prose.page import PublishedPage
from bifolium.site.model.explanation import Finding, Topic, setting
from bifolium.site.model.frame import MenuEntry
from bifolium.site.model.paths import distinct, folder_for, href
from bifolium.site.model.site import Site


class ProseLayer(Layer[None]):
    name = "prose"

    def plan(self) -> None:
        self._pages, listed, introduced = find_pages(self.edition)
        self._listed = listed
        folders = distinct((name for name in self._pages if name not in introduced), folder_for)
        self._paths = {name: f"pages/{folder}.html" for name, folder in folders.items()}
        self._hosts = {name: [one.path for one in collections] for name, collections in introduced.items()}
        self._list_titles = {name: own[0].title or self.edition.title for name, own in introduced.items()}
        self._paths |= {name: paths[0] for name, paths in self._hosts.items()}
        self.menu = [MenuEntry(href(self._paths[name]), label=self._pages[name].menu) for name in listed]

    def explain(self) -> Iterator[Topic]:
        if self._listed and not self.edition.config.pages:
            statement = (
                "The menu has the Markdown files at the top of the folder, except a README or the like."
            )
            settings = [
                setting("To choose and order them, edit", "pages", self._listed, is_proposed=True),
                setting("To publish none of them", "exclude", [*self.edition.config.exclude, *self._listed]),
            ]
            yield Topic("Pages", [Finding(statement, self._listed, settings)])

    @property
    def texts(self) -> dict[str, str]:
        """The title and HTML of each page, by its file name."""
        return {name: page.title + page.html for name, page in self._pages.items()}

    @property
    def published(self) -> list[PublishedPage]:
        return [
            PublishedPage(
                self._paths[name], self._list_titles.get(name, page.title), page.html, name in self._hosts
            )
            for name, page in self._pages.items()
        ]

    def finish(self, site: Site) -> None:
        """Quotations are cut out of the documents' finished pages."""
        if self._pages:
            from bifolium.site.layers.prose.linking import submit_pages

            submit_pages(site, self._pages, self._paths, self._hosts)
