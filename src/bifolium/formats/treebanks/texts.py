"""Outside a build: the analyses of one file, with the texts that they point into."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from bifolium._diagnostics import Diagnostics, InputError
from bifolium.formats.interface import Opener
from bifolium.syntax.anchoring import analyses_of, file_meant, is_about, warn_textless
from bifolium.syntax.drafts import ANYWHERE, Draft
from bifolium.syntax.model import Analysis
from bifolium.syntax.pruning import without_missing_words
from bifolium.syntax.standoff import take_standoff
from bifolium.syntax.text import AnalysedText
from bifolium.tei.load.source import Source
from bifolium.tei.names import file_of, locate


class AnalysedTexts:
    """Opens the texts that a file's analyses point into. It prepares `source` in place."""

    def __init__(self, source: Source, open_other: Opener) -> None:
        self.source, self._open_other = source, open_other
        self.standoff = take_standoff(source)
        self.own = AnalysedText.of(source)
        self._opened: dict[str, AnalysedText | None] = dict.fromkeys(
            (source.name, *source.absorbed), self.own
        )

    def named(self, name: str) -> AnalysedText | None:
        if name not in self._opened:
            access, self._opened[name] = self.source.access, None
            if access.exists(path := access.path_of(name), locate(self.source.root)):
                # Faults in the other file are not reported here.
                other = self._open_other(path, access, Diagnostics())
                if other is not None:
                    self._opened[name] = text_without_analyses(other)
                    other.diagnostics = self.source.diagnostics
        return self._opened[name]

    @cached_property
    def _neighbours(self) -> list[str]:
        folder = Path(file_of(self.source.root)).parent
        self.source.access.consult(folder)
        return sorted(map(self.source.access.name_of, folder.glob("*.xml")))

    def text_of(self, draft: Draft) -> AnalysedText | None:
        """The text that the pointers name; if they name none, the first in the folder with their words."""
        if (file := file_meant(draft)) != ANYWHERE:
            return self.named(file) if file else None
        for name in (self.source.name, *self._neighbours):
            try:
                if (text := self.named(name)) is not None and is_about(draft, text):
                    return text
            except InputError:
                continue
        return None

    def analysed(self) -> Iterator[tuple[AnalysedText, list[Analysis]]]:
        drafts: dict[AnalysedText, list[Draft]] = {self.own: []}
        for draft in self.standoff.drafts:
            if (text := self.text_of(draft)) is None:
                warn_textless(draft.location, file_meant(draft), self.source.diagnostics)
            else:
                drafts.setdefault(text, []).append(draft)
        for text, own in drafts.items():
            figures = self.standoff.figures.values() if text is self.own else ()
            trees = [tree for tree in map(without_missing_words, analyses_of(text, own)) if tree.words]
            yield text, [*trees, *(figure.analysis for figure in figures)]


def text_without_analyses(source: Source) -> AnalysedText:
    """Changes the source."""
    take_standoff(source)
    return AnalysedText.of(source)


def no_analysis(source: Source) -> InputError:
    message = (
        "this file holds no syntactic analysis; begin one with `bifolium skeleton` or `bifolium clauses`"
    )
    return InputError(locate(source.root), message, "no-analysis")
