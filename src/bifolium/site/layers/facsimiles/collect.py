"""The page images of one file: which stand beside each page, and where the text turns to them."""

from collections.abc import Iterator

from bifolium._access import is_remote
from bifolium.site.layers.facsimiles.images import ZONES, Images
from bifolium.site.layers.facsimiles.model import Image, ImagesByPage
from bifolium.site.layers.facsimiles.places import Places, Turn
from bifolium.site.layers.facsimiles.ties import FacsTarget, Region, Ties
from bifolium.site.read.file_context import FileContext
from bifolium.site.read.images.finder import ImageFinder
from bifolium.tei.marks import DATA_LEAF, DATA_ZONE, LINK, VIEWS, link_keys
from bifolium.tei.names import NS, Element, tags, tei


class _ImageCollector:
    def __init__(self, file: FileContext) -> None:
        self._file = file
        finder = ImageFinder(file.source, file.summary, file.context.config)
        self._ties = Ties(file.source, finder)
        self._images = Images(file.source, finder)
        self._page_address = ""
        """The `@facs` of the last `pb`, without its region."""
        self._has_warned = False

    def collect(self) -> ImagesByPage:
        pages: ImagesByPage = {}
        places = Places(self._file, pages)
        for document, element in zip(self._file.summary.documents, self._file.elements, strict=True):
            current: Image | None = None
            shown: dict[int, list[Image]] = {}
            turns = list(self._in_text(element))
            for pointing, image in turns:
                if image:
                    shown.setdefault(self._file.parts.part_of(pointing), []).append(image)
            for page in document.pages:
                page_images = shown.get(page.part, [])
                # A page that opens in the middle of a leaf still shows that leaf.
                carried = [current] if current and not self._opens_with_image(page.part) else []
                pages[page.path] = list({image.id: image for image in carried + page_images}.values())
                current = page_images[-1] if page_images else current
            if not shown:
                pages[document.path] = gallery = list(self._gallery(element))
                if len(gallery) == 1:
                    places.add_whole(document.pages, document.path, gallery[0])
            elif document.pages:
                places.add(element, document.pages, turns)
        if any(pages.values()):
            self._file.summary.image_places = self._file.context.store(places.result())
        return {path: images for path, images in pages.items() if images}

    def _opens_with_image(self, part: int) -> bool:
        first = self._file.tokens_in(part).start
        marked = (
            node
            for whole in self._file.parts.whole_elements[part][:3]
            for node in whole.iter()
            if node.get(DATA_LEAF)
        )
        return any(self._file.tokens.of(node).start <= first for node in marked)

    def _in_text(self, document: Element) -> Iterator[Turn]:
        page: Image | None = None
        for element, targets in self._ties.in_text(document):
            is_page, zones = element.tag == tei("pb"), _zones(element, targets)
            images = (self._image(element, target, None if is_page else page) for target in targets)
            # Every zone is drawn, but of several images only the first that is there is used.
            image = next(filter(None, list(images) if zones else images), None)
            if is_page and self._file.summary.witness and element.get(VIEWS) == "none":
                # The page of another witness.
                continue
            if is_page or (image and not zones):
                page, self._page_address = image, element.get("facs", "").strip().partition("#xywh=")[0]
            if image is None:
                if is_page:
                    yield element, None
                continue
            if drawn := [zone for zone in zones if zone in self._images.drawn]:
                element.set(DATA_ZONE, " ".join(dict.fromkeys(map(self._images.zone_name, drawn))))
            else:
                element.set(DATA_LEAF, image.id)
            if is_page:
                element.set(LINK, image.link if is_remote(image.link) else link_keys.facsimile(image.id))
            yield element, image

    def _image(self, element: Element, target: FacsTarget, page: Image | None) -> Image | None:
        if not isinstance(target, Region):
            return self._images.of(element, target)
        is_on_page = not target.url or (page and target.url == self._page_address)
        image = page if is_on_page else self._images.of(element, target.url)
        if image and image.src and element.tag != tei("pb"):
            self._images.draw(image, element, target.points)
        elif not image and not target.url and not self._has_warned:
            self._has_warned = True
            message = "@facs is a region, but its page has no image; give the pb before it one in @facs"
            self._file.source.warn(element, "bad-zone", message)
        return image

    def _gallery(self, document: Element) -> Iterator[Image]:
        """Images that the text does not point to, such as the photographs of an inscription."""
        holders = document.xpath("t:facsimile/t:graphic | t:facsimile//t:surface", namespaces=NS)
        images = (self._images.of(holder, holder) for holder in holders)
        yield from {image.id: image for image in images if image}.values()


def _zones(element: Element, targets: list[FacsTarget]) -> list[Element]:
    """The zones that the element lights up. A region is known by the element on which it is written."""
    if element.tag == tei("pb"):
        return []
    zones = [one for one in targets if not isinstance(one, str | Region) and one.tag in ZONES]
    return zones + [element] * any(isinstance(one, Region) for one in targets)


def collect(file: FileContext) -> ImagesByPage | None:
    census = file.census
    has_images = "facs" in census.attributes or not census.tags.isdisjoint(tags("surface facsimile"))
    pages = census.named(tei("pb")) if file.context.config.images.manifests else []
    if not has_images and not any({"corresp", "sameAs"}.intersection(page.keys()) for page in pages):
        return None
    return _ImageCollector(file).collect() or None
