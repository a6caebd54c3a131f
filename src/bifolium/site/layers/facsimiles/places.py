"""Works out on which image, and in which zone, each token is seen."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from bifolium.site.layers.facsimiles.model import Image, ImagesByPage
from bifolium.site.model.image_places import ImagePlaces
from bifolium.site.model.paths import href
from bifolium.site.model.summary import Page
from bifolium.site.read.file_context import FileContext
from bifolium.tei.marks import DATA_ZONE
from bifolium.tei.names import Element, tags, tei

Turn = tuple[Element, Image | None]
"""An element that points to an image or a zone, or a `pb` that has none."""

# The zone of such an empty element shows the text up to the next of these.
_ENDED_BY = {tei("lb"): tags("lb cb pb"), tei("cb"): tags("cb pb")}


class Places:
    def __init__(self, file: FileContext, images: ImagesByPage) -> None:
        self._file, self._images = file, images
        self._hrefs = [""] * len(file.tokens)

    def add(self, document: Element, pages: Sequence[Page], turns: Sequence[Turn]) -> None:
        tokens = self._file.tokens
        read = [turn for turn in turns if turn[0] in tokens.reading.spans]
        leaves = [(tokens.of(one).start, image) for one, image in read if not one.get(DATA_ZONE)]
        end = self._file.tokens_in(pages[-1].part).stop
        for (start, image), (stop, _) in pairwise([*leaves, (end, None)]):
            if image and image.src:
                self._add_leaf(range(start, stop), image)
        # In document order, so that a word's zone wins over that of its line.
        zoned = {element for element, _ in read if element.get(DATA_ZONE)}
        for element, shown in self._extents(document, zoned) if zoned else ():
            if page := self._file.page_of(element):
                self._set(shown, href(page.path, f"bf-{element.get(DATA_ZONE, '').split()[0]}"))

    def add_whole(self, pages: Sequence[Page], path: str, image: Image) -> None:
        """For a document that has one image, and does not point to it."""
        for page in pages if image.src else ():
            self._set(self._file.tokens_in(page.part), href(path, image.id))

    def result(self) -> ImagePlaces:
        places, start = ImagePlaces(), 0
        for url, run in groupby(self._hrefs):
            places.starts.append(start)
            places.hrefs.append(url)
            start += len(list(run))
        return places

    def _add_leaf(self, tokens: range, image: Image) -> None:
        """A leaf may run over several pages of the site, and each token opens its own."""
        file = self._file
        for part in range(file.part_of_token(tokens.start), file.part_of_token(tokens.stop - 1) + 1):
            path = file.pages[part][1].path if part in file.pages else ""
            if any(image is shown for shown in self._images.get(path, ())):
                own = file.tokens_in(part)
                self._set(
                    range(max(own.start, tokens.start), min(own.stop, tokens.stop)), href(path, image.id)
                )

    def _extents(self, document: Element, zoned: set[Element]) -> Iterator[tuple[Element, range]]:
        tokens = self._file.tokens
        extents: dict[Element, range] = {}
        running: list[Element] = []
        for element in document.iter():
            if element.tag in _ENDED_BY[tei("lb")] and element in tokens.reading.spans:
                for ended in [one for one in running if element.tag in _ENDED_BY[str(one.tag)]]:
                    # A word that the break divides begins on the earlier line.
                    stop = tokens.within(0, tokens.reading.spans[element][0]).stop
                    extents[ended] = range(extents[ended].start, stop)
                    running.remove(ended)
            if element in zoned and element.tag in _ENDED_BY:
                first = tokens.within(0, tokens.reading.spans[element][0]).stop
                section = next(element.iterancestors(*tags("div text sourceDoc")), document)
                extents[element] = range(first, tokens.of(section).stop)
                running.append(element)
            elif element in zoned:
                extents[element] = tokens.of(element)
        yield from extents.items()

    def _set(self, tokens: range, url: str) -> None:
        self._hrefs[tokens.start : tokens.stop] = [url] * len(tokens)
