"""A volume is the index of a run of files. An edit rewrites one volume, and a job holds only one."""

from array import array
from collections.abc import Mapping, Sequence
from typing import Any

from msgspec import Struct, json

from bifolium.corpus.concordance.indexed_text import GAP_SEPARATOR
from bifolium.corpus.concordance.neighbours import Neighbours
from bifolium.corpus.concordance.postings import Postings
from bifolium.corpus.concordance.stream import Jump, Stream, Track, differences
from bifolium.corpus.references import Reference
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.search.collect import FIELD_SEPARATOR, StoredStream
from bifolium.site.layers.search.packing import planes_of, planes_of_steps, write_data
from bifolium.site.render.theme import theme_for

_LARGE_COLUMNS = 4
# Larger blocks pack better. In a large edition the hits lie further apart, and each may need its own.
_BLOCK_BYTES, _LARGE_BLOCK_BYTES = 36_000, 18_000
_MOST_INLINE_BYTES = 20_000
_SAMPLE_STEP = 17

ListedDocument = tuple[str, str, str]
"""The folder of its pages, its title, and its name in the address of a search."""


class Volume(Struct):
    """What the search page knows of a volume before it has loaded any of it."""

    name: str
    size: int
    block: int
    """The number of slots in each block of text."""
    rows: list[str]
    columns: list[str]
    documents: int
    facets: dict[str, int]
    """The number of the file with each facet that has values here."""
    languages: list[str]
    has_lemmas: bool
    has_jumps: bool
    has_neighbours: bool
    inline: dict[str, Any]
    """Small files that most queries need. A request takes longer than their bytes in the page."""
    is_pages: bool = False
    """Whether it holds the Markdown pages."""


class WriteVolume(Job[Volume], frozen=True):
    name: str
    """A hash of the content, so that a browser's cache never mixes the files of two builds."""
    files: list[StoredStream]
    titles: dict[str, str]
    """By the documents' folders."""
    in_large_edition: bool

    def cost(self) -> int:
        return 2 * sum(file.size for file in self.files)

    def run(self, context: Context) -> Volume:
        stream = Stream()
        for file in self.files:
            stream.extend(context.fetch(file.stream, Stream))
        _label_references(stream.places["reference"], theme_for(context).texts)
        listed = {folder: (folder, title, folder.partition("/")[2]) for folder, title in self.titles.items()}
        return write_volume(context, self.name, stream, listed, self.in_large_edition)


def write_volume(
    context: Context, name: str, stream: Stream, listed: Mapping[str, ListedDocument], in_large_edition: bool
) -> Volume:
    """`listed` is by the values of the facet `document`."""

    def write(file: str, value: object, planes: Sequence[bytes] = ()) -> None:
        write_data(context, f"{name}/{file}", value, planes)

    facets = {facet: track.runs() for facet, track in sorted(stream.facets.items())}
    owners, kinds = facets.pop("document"), facets.pop("kind")
    documents = {key: (rank, *document) for rank, (key, document) in enumerate(listed.items())}
    postings = Postings(stream)
    grid = postings.grid(context.config.search_folding, _LARGE_COLUMNS if in_large_edition else 1)
    head = {
        "document": (differences(owners.slots), [documents[key][0] if key else -1 for key in owners.values]),
        "kind": (differences(kinds.slots), "".join(kind[:1] or " " for kind in kinds.values)),
        "initials": grid.initials,
    }
    common = {"head": head, "jumps": _packed_jumps(stream.jumps)}
    for file, value in common.items():
        write(file, value)
    write("documents", list(documents.values()))
    write("others", list(map(differences, (postings.breaks, postings.blanks, postings.context()))))
    for number, track in enumerate(facets.values()):
        write(f"f{number}", track.packed())
    for number, shard in enumerate(grid.shards):
        write(
            f"w{number}",
            ("\n".join(shard.forms), shard.counts),
            planes_of_steps(shard.slots, len(stream.words)),
        )
    if in_large_edition:
        neighbours = Neighbours(stream.words, postings.blanks, owners.slots)
        write("beginnings", neighbours.beginnings)
        for number, shard in enumerate(grid.shards):
            write(
                f"n{number}",
                None,
                planes_of(array("I", neighbours.of(shard.slots)), len(neighbours.beginnings)),
            )
    block = _block_size(stream, _LARGE_BLOCK_BYTES if in_large_edition else _BLOCK_BYTES)
    for number, start in enumerate(range(0, len(stream.words), block)):
        # A block names its documents, so that a query need not load the list of them all.
        keys = dict.fromkeys(filter(None, owners.between(start, start + block).values))
        write(f"t{number}", _block(stream, start, start + block, [documents[key] for key in keys]))
    return Volume(
        name,
        len(stream.words),
        block,
        grid.rows,
        grid.columns,
        len(documents),
        {facet: number for number, facet in enumerate(facets)},
        sorted(set(facets.get("language", Track()).values) - {""}),
        bool(stream.lemmas),
        bool(stream.jumps),
        in_large_edition,
        {file: value for file, value in common.items() if len(json.encode(value)) <= _MOST_INLINE_BYTES},
    )


def _label_references(references: Track, texts: Mapping[str, str]) -> None:
    labels = {
        fields: Reference(*fields.split(FIELD_SEPARATOR)).label(texts) for fields in set(references.values)
    }
    references.values = list(map(labels.__getitem__, references.values))


def _block_size(stream: Stream, block_bytes: int) -> int:
    """The number of slots that makes a block of about `block_bytes` unpacked, however dense the markup."""
    tracks: list[Track] = [stream.sides, *stream.places.values()]
    weight = sum(len("".join(track.values).encode()) + 6 * len(track.slots) for track in tracks)
    weight += _SAMPLE_STEP * len("".join(stream.words[::_SAMPLE_STEP]).encode()) + 4 * len(stream.words)
    return max(block_bytes * len(stream.words) // weight, 50)


def _block(stream: Stream, start: int, stop: int, documents: object) -> tuple[object, ...]:
    return (
        " ".join(stream.words[start:stop]),
        GAP_SEPARATOR.join(stream.gaps[start:stop]),
        documents,
        stream.sides.between(start, stop, as_runs=False).packed(),
        {name: track.between(start, stop).packed() for name, track in stream.places.items()},
    )


def _packed_jumps(jumps: list[Jump]) -> list[object]:
    groups: dict[tuple[str, bool], list[Jump]] = {}
    for jump in sorted(jumps, key=lambda jump: jump.slot):
        groups.setdefault((jump.sign, jump.is_shared), []).append(jump)
    return [
        (*kind, differences([jump.slot for jump in group]), [jump.to - jump.slot for jump in group])
        for kind, group in groups.items()
    ]
