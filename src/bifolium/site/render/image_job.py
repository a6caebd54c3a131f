"""Writing the converted and reduced copies of an image."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, ClassVar

from bifolium._diagnostics import Location
from bifolium.images.sizes import THUMBNAIL_SIDE, fitted
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.model.images import ImageCopy

if TYPE_CHECKING:
    from bifolium.images.convert import Converted


class ConvertImage(Job[None], frozen=True):
    name: str
    page: int
    paths: dict[int, str]
    """Of the copies, by their longer sides."""
    max_megapixels: float

    reads_config: ClassVar[bool] = False

    def cost(self) -> int:
        return 400_000 if 0 in self.paths else 60_000

    def run(self, context: Context) -> None:
        from bifolium.images.convert import convert_to_sizes
        from bifolium.images.header import ImageError

        path = context.access.path_of(self.name)
        context.access.consult(path)
        context.access.check(path, Location(str(path)))
        try:
            copies = convert_to_sizes(path, list(self.paths), self.page, self.max_megapixels)
        except ImageError as error:
            context.diagnostics.warn(Location(str(path)), error.kind, f"{self.name} {error}")
            copies = self._rescued(path)
        for side, copy in copies.items():
            context.write(self.paths[side], copy.data)

    def _rescued(self, path: Path) -> "dict[int, Converted]":
        """The pages already link to the copies: they get what can be read, or else a crossed-out leaf."""
        from bifolium.images.convert import convert_to_sizes, crossed_out
        from bifolium.images.header import ImageError, read_header

        size = THUMBNAIL_SIDE, THUMBNAIL_SIDE
        with suppress(ImageError):
            header = read_header(path, self.page, self.max_megapixels)
            size = header.width, header.height
            return convert_to_sizes(
                path, list(self.paths), self.page, self.max_megapixels, may_be_cut_off=True
            )
        return {
            side: crossed_out(*fitted(*size, side or 1000), PurePosixPath(target).suffix)
            for side, target in self.paths.items()
        }


def conversions(copies: Iterable[ImageCopy], max_megapixels: float) -> list[ConvertImage]:
    """One job for each image, so that it is decoded once."""
    paths: defaultdict[tuple[str, int], dict[int, str]] = defaultdict(dict)
    for copy in sorted(copies):
        paths[copy.name, copy.page][copy.longest] = copy.path
    return [ConvertImage(name, page, own, max_megapixels) for (name, page), own in paths.items()]
