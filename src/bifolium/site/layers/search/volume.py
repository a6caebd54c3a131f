"""A volume is the index of a run of files. An edit rewrites one volume, and a job holds only one."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec import Struct

from bifolium.corpus.concordance.indexed_text import GAP_SEPARATOR
from bifolium.corpus.concordance.postings import Postings
from bifolium.corpus.concordance.stream import Jump, Stream, Track, differences
from bifolium.corpus.references import Reference
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.search.collect import FIELD_SEPARATOR, StoredStream
from bifolium.site.model.paths import short_hash
from bifolium.site.render.theme import data_script, theme_for

_FEWEST_SLOTS, _USUAL_SLOTS, _MOST_SLOTS = 150_000, 210_000, 270_000
_SMALL_EDITION = 550_000
_BLOCK_BYTES = 9_000


class Volume(Struct):
    """What the search page knows of a volume before it has loaded any of it."""

    name: str
    size: int
    block: int
    """The number of slots in each block of text."""
    documents: int
    facets: dict[str, int]
    """The number of the file with each facet that has values here."""
    languages: list[str]
    has_lemmas: bool
    has_jumps: bool


def write_data(context: Context, name: str, value: object) -> None:
    context.write(f"search/data/{name}.js", data_script(f"search/{name}", value))


class WriteVolume(Job[Volume], frozen=True):
    name: str
    """A hash of the content, so that a browser's cache never mixes the files of two builds."""
    files: list[StoredStream]
    titles: dict[str, str]
    """By the documents' folders."""

    def cost(self) -> int:
        return 2 * sum(file.size for file in self.files)

    def run(self, context: Context) -> Volume:
        stream = Stream()
        for file in self.files:
            stream.extend(context.fetch(file.stream, Stream))
        _label_references(stream.places["reference"], theme_for(context).texts)
        facets = {name: track.runs() for name, track in sorted(stream.facets.items())}
        owners, kinds = facets.pop("document"), facets.pop("kind")
        documents = {
            folder: (rank, folder, title) for rank, (folder, title) in enumerate(self.titles.items())
        }
        postings = Postings(stream)
        shards, initials = postings.shards(context.config.search_folding)
        ranks = [documents[folder][0] if folder else -1 for folder in owners.values]
        files: dict[str, object] = {
            "head": {
                "document": (differences(owners.slots), ranks),
                "kind": (differences(kinds.slots), "".join(kind[:1] or " " for kind in kinds.values)),
                "shards": [shard.first_key for shard in shards],
                "initials": initials,
            },
            "documents": list(documents.values()),
            "jumps": _packed_jumps(stream.jumps),
            "others": list(map(differences, (postings.breaks, postings.blanks, postings.context()))),
        }
        files |= {f"f{number}": track.packed() for number, track in enumerate(facets.values())}
        files |= {
            f"w{n}": ("\n".join(shard.forms), shard.counts, shard.steps) for n, shard in enumerate(shards)
        }
        block = _block_size(stream)
        for number, start in enumerate(range(0, len(stream.words), block)):
            # A block names its documents, so that a query need not load the list of them all.
            folders = dict.fromkeys(filter(None, owners.between(start, start + block).values))
            files[f"t{number}"] = _block(
                stream, start, start + block, [documents[folder] for folder in folders]
            )
        for name, value in files.items():
            write_data(context, f"{self.name}/{name}", value)
        return Volume(
            self.name,
            len(stream.words),
            block,
            len(documents),
            {name: number for number, name in enumerate(facets)},
            sorted(set(facets["language"].values) - {""}),
            bool(stream.lemmas),
            bool(stream.jumps),
        )


def divide(names: Sequence[str], sizes: Sequence[int]) -> Iterator[range]:
    """Where a volume ends depends mostly on the files' names, so that an edit seldom moves an end."""
    # Small volumes are quick to rewrite, but each adds to what a query loads.
    scale = 1 if sum(sizes) > _SMALL_EDITION else 2
    start = total = 0
    for position, (name, size) in enumerate(zip(names, sizes, strict=True), 1):
        total += scale * size
        is_chosen = int(short_hash(name), 16) % (_USUAL_SLOTS - _FEWEST_SLOTS) < scale * size
        if total >= (_FEWEST_SLOTS if is_chosen else _MOST_SLOTS) or position == len(names):
            yield range(start, position)
            start, total = position, 0


def _label_references(references: Track, texts: Mapping[str, str]) -> None:
    labels = {
        fields: Reference(*fields.split(FIELD_SEPARATOR)).label(texts) for fields in set(references.values)
    }
    references.values = list(map(labels.__getitem__, references.values))


def _block_size(stream: Stream) -> int:
    """The number of slots that makes a block of about `_BLOCK_BYTES`, however dense the markup."""
    tracks: list[Track] = [stream.sides, *stream.places.values()]
    weight = sum(len("".join(track.values).encode()) + 6 * len(track.slots) for track in tracks)
    weight += len("".join(stream.words).encode()) + 4 * len(stream.words)
    return max(_BLOCK_BYTES * len(stream.words) // weight, 50)


def _block(stream: Stream, start: int, stop: int, documents: object) -> dict[str, object]:
    return {
        "documents": documents,
        "words": " ".join(stream.words[start:stop]),
        "gaps": GAP_SEPARATOR.join(stream.gaps[start:stop]),
        "sides": stream.sides.between(start, stop, as_runs=False).packed(),
        **{name: track.between(start, stop).packed() for name, track in stream.places.items()},
    }


def _packed_jumps(jumps: list[Jump]) -> list[object]:
    groups: dict[tuple[str, bool], list[Jump]] = {}
    for jump in jumps:
        groups.setdefault((jump.sign, jump.is_shared), []).append(jump)
    return [
        (*kind, differences([jump.slot for jump in group]), [jump.to - jump.slot for jump in group])
        for kind, group in groups.items()
    ]
