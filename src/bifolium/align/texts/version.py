"""One version of a parallel text: a file, a part of a file, or one witness of an apparatus."""

import re
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, starmap, takewhile
from pathlib import PurePosixPath

from bifolium._diagnostics import InputError, Location
from bifolium._versions import version_name
from bifolium.align.model import Segment, Word, WordPosition, check_segment_length, has_pause
from bifolium.align.texts.segmenting import segment_starts
from bifolium.tei.apparatus.witnesses import list_witnesses
from bifolium.tei.elements import SECTIONS
from bifolium.tei.languages import language_tag
from bifolium.tei.load.part_names import find_part
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.metadata.header import Metadata, read_metadata
from bifolium.tei.names import XML_LANG, Element, file_of, inherited, locate, tags, tei
from bifolium.tei.prepare.steps import PreparedText, prepare
from bifolium.tei.text.tokens import Tokens

_POINTS = tags("anchor milestone lb pb")


@dataclass(eq=False)
class Version:
    text: PreparedText
    fragment: str
    """The id after `#` in the version's name, if any."""
    witness: str
    scope: Element
    label: str = ""
    segments: list[range] = field(default_factory=list)
    """The tokens of each verse or sentence. Together they cover the scope."""

    @property
    def source(self) -> Source:
        return self.text.source

    @cached_property
    def tokens(self) -> Tokens:
        return self.text.tokens

    @property
    def name(self) -> str:
        return version_name(self.source.name, self.fragment)

    @property
    def pointer_base(self) -> str:
        """What precedes `#` in a pointer to a token. Each witness of an apparatus has its own token ids."""
        return f"{self.source.name}?wit={self.witness}" if self.witness else self.source.name

    @property
    def fascicles(self) -> "list[Version]":
        """One for each of its files."""
        return [self]

    @cached_property
    def offsets(self) -> list[int]:
        """The token with which each fascicle begins."""
        return [0]

    def element_called(self, name: str) -> Element | None:
        """By its `xml:id`, or else by the `@id` that InterText gives it."""
        return self.source.ids[name] if name in self.source.ids else self._plain_ids.get(name)

    @cached_property
    def _plain_ids(self) -> dict[str, Element]:
        return {one.get("id", ""): one for one in reversed(self.source.root.findall(".//*[@id]"))}

    def fascicle_of(self, token: int) -> int:
        return bisect_right(self.offsets, token) - 1

    def fascicle_at(self, pointer: Pointer) -> "Version | None":
        """The fascicle that a pointer into this version leads into."""
        return self

    def id_of(self, fascicle: "Version", own_id: str) -> str:
        """What `tokens` calls a token of one of the fascicles."""
        return own_id

    def id_at(self, pointer: Pointer) -> str:
        fascicle = self.fascicle_at(pointer)
        return str(pointer) if fascicle is None else self.id_of(fascicle, pointer.fragment)

    def own_id(self, token: int) -> tuple[int, str]:
        """The position of the token's fascicle, and its id in that file."""
        fascicle = self.fascicle_of(token)
        return fascicle, self.fascicles[fascicle].tokens.id(token - self.offsets[fascicle])

    @cached_property
    def extent(self) -> range:
        return self.tokens.of(self.scope)

    @cached_property
    def metadata(self) -> Metadata:
        document = next(
            (node for node in (self.scope, *self.scope.iterancestors()) if node.tag == tei("TEI")), self.scope
        )
        return read_metadata(document, PurePosixPath(self.source.name).stem)

    @property
    def language(self) -> str:
        own = self.fragment and language_tag(inherited(self.scope, XML_LANG))
        # The document's language is that of its original.
        return own or ("" if self.scope.get("type") == "translation" else self.metadata.language)

    def tokens_of(self, element: Element) -> range:
        """The element's tokens. An anchor or a milestone stands for the text up to the next of its kind."""
        tokens = self.tokens.of(element)
        if element.tag not in _POINTS or element not in self.tokens.reading.spans:
            return tokens
        starts = self._points[element.tag, element.get("unit")]
        section = self.tokens.of(next(element.iterancestors(*SECTIONS), self.scope))
        following = bisect_right(starts, tokens.start)
        return range(tokens.start, min([section.stop, *starts[following : following + 1]]))

    @cached_property
    def _points(self) -> dict[tuple[object, str | None], list[int]]:
        found: dict[tuple[object, str | None], list[int]] = {}
        for point in self.source.root.iter(*_POINTS):
            if point in self.tokens.reading.spans:
                found.setdefault((point.tag, point.get("unit")), []).append(self.tokens.of(point).start)
        return found

    def divide(self, forced: Iterable[int] = ()) -> None:
        """Find the segments; one also begins at each of the `forced` tokens."""
        starts = segment_starts(self.tokens, self.extent, forced)
        self.segments = [
            range(start, end) for start, end in zip(starts, [*starts[1:], self.extent.stop], strict=False)
        ]

    @cached_property
    def words(self) -> list[list[int]]:
        """For each segment, the tokens that are words."""
        return [[index for index in segment if self.tokens.is_word[index]] for segment in self.segments]

    def for_aligner(self) -> list[Segment]:
        tokens = self.tokens
        for words in self.words:
            if len(words) > 1000:
                check_segment_length(len(words), locate(tokens.element_at(words[0])))

        def word(index: int, following: int) -> Word:
            pause = following > index + 1 and has_pause("".join(tokens.forms[index + 1 : following]))
            return Word(
                tokens.forms[index], tokens.feature(index, "lemma"), tokens.feature(index, "norm"), pause
            )

        return [
            list(starmap(word, pairwise([*words, segment.stop])))
            for words, segment in zip(self.words, self.segments, strict=True)
        ]

    def segment_of(self, token: int) -> int:
        return bisect_right(self.segments, token, key=lambda segment: segment.start) - 1

    def place_of(self, number: int, token: int) -> WordPosition | None:
        """`number` is this version's position in its set. Punctuation has no place."""
        segment = self.segment_of(token)
        if token not in self.extent or not self.tokens.is_word[token]:
            return None
        return WordPosition(number, segment, bisect_right(self.words[segment], token) - 1)

    def token_at(self, place: WordPosition) -> int:
        return self.words[place.segment][place.word]

    def text_of(self, segment: int) -> str:
        tokens = self.segments[segment]
        return " ".join(
            self.tokens.reading.text[self.tokens.starts[tokens[0]] : self.tokens.ends[tokens[-1]]].split()
        )


def open_version(source: Source, fragment: str = "") -> Version:
    """Prepare a freshly loaded source. `fragment` is a witness of its apparatus, or the name of a part."""
    witness = (
        next((one for one in list_witnesses(source) if fragment in (one.id, one.siglum)), None)
        if fragment
        else None
    )
    # Alignment files are read later, and may count characters or use XPaths.
    source.keep_as_written()
    text = prepare(source, witness.id if witness else "")
    scope = find_part(source, fragment) if fragment and not witness else source.root
    if scope is None:
        message = (
            f"this file has no witness and no element with the id {fragment}; correct the version's name"
        )
        raise InputError(Location(file_of(source.root)), message, "parallel")
    version = Version(text, fragment, witness.id if witness else "", scope)
    version.label = (
        witness.siglum if witness else (fragment and (scope.get("n") or fragment)) or version.metadata.siglum
    )
    return version


def _shared_path(version: Version) -> str:
    """Without the suffix. For several files, as far as their names agree: O for O-1.xml and O-2.xml."""
    paths = [PurePosixPath(fascicle.source.name).with_suffix("").as_posix() for fascicle in version.fascicles]
    columns = zip(*(re.split(r"(?=[/_. -])", path) for path in paths), strict=False)
    return "".join(steps[0] for steps in takewhile(lambda steps: len(set(steps)) == 1, columns)) or paths[0]


def label_versions(versions: list[Version]) -> None:
    """Versions without a siglum are called by what tells their file names apart: A for xml_A.xml."""
    paths = [_shared_path(version) for version in versions]
    steps = [re.split(r"(?<=[/_. -])", path) for path in paths]
    while len(set(paths)) > 1 and all(len(own) > 1 for own in steps) and len({own[0] for own in steps}) == 1:
        steps = [own[1:] for own in steps]
    short = ["".join(own).rpartition("/")[2] for own in steps]
    for version, own, name in zip(versions, steps, short, strict=True):
        version.label = version.label or (name if short.count(name) == 1 else "".join(own))
    labels = [version.label for version in versions]
    for number, version in enumerate(versions):
        if version.label in labels[:number]:
            version.label += f" ({number + 1})"
