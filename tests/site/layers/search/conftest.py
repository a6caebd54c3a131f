from urllib.parse import urlencode

import pytest


class Searcher:
    """The search page of a built edition, in a browser."""

    def __init__(self, page):
        self.page = page
        self.settle()

    def settle(self):
        self.page.wait_for_selector('.bf-search[aria-busy="false"]')

    def ask(self, query, **parameters):
        """The number of hits. The page is not loaded again, as when the reader goes back to a query."""
        self.page.evaluate(
            "(query) => { history.pushState(null, '', query); dispatchEvent(new Event('popstate')); }",
            "?" + urlencode({"q": query, **parameters}),
        )
        self.settle()
        return int(self.page.get_attribute(".bf-status", "data-count") or -1)

    def texts(self, selector):
        return [text.strip() for text in self.page.locator(selector).all_text_contents()]

    def lines(self):
        return list(zip(*map(self.texts, (".bf-left", ".bf-lines mark", ".bf-right")), strict=True))

    def urls(self):
        return self.page.eval_on_selector_all(".bf-lines a", "links => links.map(link => link.href)")

    def download(self):
        with self.page.expect_download() as download:
            self.page.click(".bf-download")
        return download.value.path().read_bytes().decode()


@pytest.fixture
def search(visit):
    return lambda edition, page="index.html", suffix="": Searcher(
        visit(edition.site / "search" / page, suffix)
    )
