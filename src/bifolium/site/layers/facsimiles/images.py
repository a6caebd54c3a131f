"""The image of a surface, a zone or an address, with the zones that are drawn on it."""

from msgspec.structs import asdict

from bifolium._access import is_remote
from bifolium.site.layers.facsimiles import coordinates
from bifolium.site.layers.facsimiles.model import Image, Zone
from bifolium.site.read.images.finder import ImageFinder
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.names import Element, tags, tei
from bifolium.tei.text.reading import plain_text

ZONES = tags("zone line")
_SURFACE, _GRAPHIC = tei("surface"), tei("graphic")


class Images:
    """Those of one file. Each is described, and its faults are reported, once."""

    def __init__(self, source: Source, finder: ImageFinder) -> None:
        self._source, self._finder = source, finder
        self._images: dict[Element | Pointer, Image | None] = {}
        self._names: dict[Element, str] = {}
        self._addresses: dict[Element, dict[Element, str]] = {}
        self.drawn: set[Element] = set()
        """The zones that are drawn on some image."""

    def zone_name(self, zone: Element) -> str:
        return self._names.setdefault(zone, f"z{len(self._names) + 1}")

    def draw(self, image: Image, zone: Element, points: coordinates.Points) -> None:
        image.zones.append(Zone(self.zone_name(zone), coordinates.as_attribute(points)))
        self.drawn.add(zone)

    def of(self, pointing: Element, target: Element | str) -> Image | None:
        label = pointing.get("n", "") if pointing.tag == tei("pb") else ""
        if isinstance(target, str):
            # Members of a corpus may use the same relative URL for different files.
            key = self._source.pointer(pointing, target)
            if key not in self._images:
                self._images[key] = self._at(pointing, target, label)
            return self._images[key]
        holder = self._holder(target)
        if holder not in self._images:
            self._images[holder] = self._describe(holder, label or holder.get("n", ""))
        return self._images[holder]

    def _holder(self, target: Element) -> Element:
        """The element whose image shows the target: an inner surface without one is seen on the outer."""
        if target.tag == tei("zone") and target.find(_GRAPHIC) is not None:
            return target
        surfaces = [node for node in (target, *target.iterancestors(_SURFACE)) if node.tag == _SURFACE]
        return next((one for one in surfaces if self._candidates(one)), surfaces[0] if surfaces else target)

    def _candidates(self, holder: Element) -> dict[Element, str]:
        """The address of each of its graphics. A surface may name its image in `@facs` instead."""
        if holder not in self._addresses:
            found = {graphic: graphic.get("url", "").strip() for graphic in holder.iter(_GRAPHIC)}
            if holder.tag == _SURFACE and "#" not in (own := holder.get("facs", "").strip()):
                found[holder] = own or next(self._finder.canvases_of(holder), "")
            self._addresses[holder] = {element: url for element, url in found.items() if url}
        return self._addresses[holder]

    def _describe(self, holder: Element, label: str) -> Image | None:
        urls = self._candidates(holder)
        surface = holder if holder.tag == _SURFACE else next(holder.iterancestors(_SURFACE), None)
        for graphic in sorted(urls, key=lambda one: self._rank(one, urls[one], holder)):
            if image := self._at(graphic, urls[graphic], label):
                image.caption = plain_text(next(holder.iter(*tags("desc label")), None))
                if image.src:
                    image.box = coordinates.view_box(graphic, surface) or image.box
                    self._add_thumbnail(image, urls)
                    self._draw_zones(image, holder, surface)
                return image
        return None

    def _draw_zones(self, image: Image, holder: Element, surface: Element | None) -> None:
        for zone in holder.iterdescendants(*ZONES):
            own = next(zone.iterancestors(_SURFACE), None)
            # An inner surface with an image of its own has its zones there.
            if own is not None and own is not surface and self._holder(own) is not surface:
                continue
            try:
                if points := coordinates.outline(zone, surface):
                    self.draw(image, zone, points)
                    if coordinates.is_slanted(zone):
                        message = "this zone is drawn upright, since @rotate is not applied; give its @points"
                        self._source.warn(zone, "rotated-zone", message)
            except coordinates.CoordinateError as error:
                self._source.warn(zone, "bad-zone", f"this zone is not drawn, since {error}")

    def _at(self, element: Element, url: str, label: str) -> Image | None:
        if not (found := self._finder.find(element, url, with_thumbnail=True)):
            return None
        image = Image(id=f"bf-leaf-{len(self._images) + 1}", **asdict(found))
        image.label = label or image.label
        return image

    def _rank(self, graphic: Element, url: str, holder: Element) -> tuple[bool, bool, int, bool]:
        """Puts first the images that can be shown, that are no thumbnails, and that are no details."""
        obstacle = self._finder.obstacle(graphic, url)
        return obstacle > 1, _is_thumbnail(graphic), obstacle, holder not in (graphic, graphic.getparent())

    def _add_thumbnail(self, image: Image, urls: dict[Element, str]) -> None:
        """Nothing can be made of a remote file, but the surface may name a small one beside it."""
        for graphic, url in urls.items():
            if _is_thumbnail(graphic) and is_remote(image.src) and not image.thumbnail:
                image.thumbnail = self._finder.remote_address(graphic, url)


def _is_thumbnail(graphic: Element) -> bool:
    described = " ".join(graphic.get(name, "") for name in ("n", "type", "subtype", "rend", "url"))
    return "thumb" in described.lower()
