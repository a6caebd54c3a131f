"""The base of every layer. A layer overrides only the phases that it needs."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar, Generic, TypeVar

import msgspec

from bifolium._config import Config
from bifolium.site.model.edition import Edition
from bifolium.site.model.explanation import Topic
from bifolium.site.model.frame import Extra, MenuEntry
from bifolium.site.model.site import Site
from bifolium.site.read.file_context import FileContext
from bifolium.tei.load.source import Source

F = TypeVar("F")
L = TypeVar("L", bound="Layer[Any]")


class Layer(Generic[F]):
    """The static methods see one file, in a worker. The others see the edition, in the main process."""

    name: ClassVar[str]
    facts_type: ClassVar[Any] = None
    """The type of what `collect` returns, by which it is read back from the cache."""
    needs: ClassVar[tuple[type["Layer[Any]"], ...]] = ()
    """The layers whose results this one takes. They run before it in each phase."""
    on_witness_texts: ClassVar[bool] = False
    """Whether `collect` also sees the texts that are derived from an apparatus."""

    @staticmethod
    def annotated_files(source: Source) -> Iterable[str]:
        """Read phase: the files that an unprepared file is a companion of, or "*" for all."""
        return ()

    @staticmethod
    def extract_standoff(source: Source) -> object:
        """Read phase: take the layer's markup out of an unprepared file, for `FileContext.standoff`."""
        return None

    @staticmethod
    def marks_most_words(config: Config, companions: Sequence[Source]) -> bool:
        """Read phase: whether most words will get an element, so that pages must be shorter."""
        return False

    @staticmethod
    def collect(file: FileContext) -> F | None:
        """Read phase: mark the prepared file's elements and words, and return what later phases need."""
        return None

    def __init__(self, edition: Edition, needed: Mapping[type["Layer[Any]"], "Layer[Any]"]) -> None:
        self.edition = edition
        decoder: msgspec.msgpack.Decoder[F] = msgspec.msgpack.Decoder(self.facts_type)
        self.facts: dict[str, F] = {
            file.key: decoder.decode(file.facts[self.name])
            for file in edition.files_and_witnesses
            if self.name in file.facts
        }
        """By `FileSummary.key`."""
        self.menu: list[MenuEntry] = []
        self.extras: list[Extra] = []
        """For every page of the site."""
        self._needed = needed

    def needed(self, kind: type[L]) -> L:
        """One of the layers in `needs`."""
        layer = self._needed[kind]
        assert isinstance(layer, kind)
        return layer

    def plan(self) -> None:
        """Plan phase: decide which pages there will be, and set `menu` and `extras`."""

    def explain(self) -> Iterable[Topic]:
        """On request, after the plan: what the layer inferred, and the settings that would change it."""
        return ()

    def render(self, site: Site) -> None:
        """Render phase: submit jobs, and add links and extras to the documents' pages."""

    def finish(self, site: Site) -> None:
        """Finish phase: all that the render phase submitted is written. Submit the jobs that build on it."""
