"""A layer adds something to the site: it collects facts from each file, then plans pages from all of them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import msgspec

from bifolium._config import Config
from bifolium.site.model.edition import Edition
from bifolium.site.read.file_context import Work
from bifolium.tei.load.source import Source

F = TypeVar("F")


@dataclass(frozen=True)
class Layer(Generic[F]):
    name: str
    facts: type[F]
    collect: Callable[[Work], F | None]
    """Runs in a worker, on one file. It may mark elements, and words through `Work.word_marks`."""
    plan: Callable[[Edition, Mapping[str, F]], None]
    """Runs once, with the facts by `FileSummary.key`. It adds jobs, menu entries, links and extras."""
    annotates: Callable[[Source], Iterable[str]] = lambda _: ()
    """The files that an unprepared file points into, or "*" for any. It is then their companion."""
    take: Callable[[Source], object] = lambda _: None
    """Takes the layer's own markup out of an unprepared file. The result is in `Work.taken`."""
    marks_most_words: Callable[[Config, Sequence[Source]], bool] = lambda *_: False
    """Given a file's companions: whether its words will get elements, so that pages must be shorter."""
    on_witness_texts: bool = False
    """Whether the layer also sees the texts derived from an apparatus."""

    def run_plan(self, edition: Edition) -> None:
        decoder: msgspec.msgpack.Decoder[Any] = msgspec.msgpack.Decoder(self.facts)
        facts = {
            file.key: decoder.decode(file.facts[self.name])
            for file in (*edition.files, *edition.witness_files)
            if self.name in file.facts
        }
        self.plan(edition, facts)
