"""A model that the user has named. Nothing is looked for or loaded until there are words to link."""

import hashlib
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property, lru_cache
from importlib.metadata import version
from pathlib import Path

import regex

from bifolium._access import Access
from bifolium._diagnostics import InputError, Location
from bifolium._resources import cache_home
from bifolium.align.model import Segment, Vectors
from bifolium.align.pretrained import files
from bifolium.align.pretrained.store import Tokens, stored_vectors

# Raise this when `Network` would give other vectors for the same tokens.
_RECIPE = 1
_GREEK_MARKS = regex.compile(r"(?<=\p{Greek})[\p{Mn}\p{Sk}]+")
_MAX_LETTERS = 64


class PretrainedEncoder:
    """`location` is where the model is named. With `access`, a folder must be one of the edition's."""

    def __init__(self, name: str, location: Location, access: Access | None = None) -> None:
        self._name, self._location, self._access = name, location, access

    def check(self) -> None:
        with self._reporting():
            _ = self._store

    def encode(self, segments: Sequence[Segment]) -> list[Vectors]:
        read = [_tokens(segment) for segment in segments]
        with self._reporting():
            found = stored_vectors(self._store, [tokens for tokens, _ in read], self._compute)
        return [vectors[words] for vectors, (_, words) in zip(found, read, strict=True)]

    def _compute(self, tokens: Tokens) -> Vectors:
        return _load(self._folder, self._store.stem)(tokens)

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except files.ModelError as error:
            raise InputError(self._location, str(error), error.kind) from None

    @cached_property
    def _folder(self) -> Path:
        files.require_extra()
        folder = files.local_folder(self._name, self._access.folder if self._access else Path())
        if folder is None:
            folder = files.hub_folder(self._name)
        elif self._access:
            self._access.check(folder, self._location)
            for path in (folder, *folder.iterdir()):
                self._access.consult(path)
        if part := files.missing_part(folder):
            raise files.ModelError(
                f"the model {self._name} has no {part}; name one that was saved by the library transformers"
            )
        return folder

    @cached_property
    def _store(self) -> Path:
        """The file for this model's vectors. Its name changes with whatever could change them."""
        stamps = [
            (path.name, path.stat().st_size, path.stat().st_mtime_ns)
            for path in sorted(self._folder.iterdir())
            if path.is_file()
        ]
        identity = _RECIPE, version("torch"), version("transformers"), self._folder.resolve(), stamps
        return cache_home() / "vectors" / f"{hashlib.sha256(repr(identity).encode()).hexdigest()[:32]}.sqlite"


@lru_cache(maxsize=1)
def _load(folder: Path, stamp: str) -> Callable[[Tokens], Vectors]:
    """One network serves all the sets of a process, until the `stamp` of its files changes."""
    try:
        from bifolium.align.pretrained.network import Network
    except (ImportError, OSError) as error:
        message = f"torch or transformers does not start ({files.first_line(error)}); install them again"
        raise files.ModelError(message) from None
    return Network(folder).vectors


def _tokens(segment: Segment) -> tuple[Tokens, list[int]]:
    """The segment as the model reads it, and the positions of its words there."""
    tokens: list[str] = []
    words = []
    for number, word in enumerate(segment, 1):
        words.append(len(tokens))
        # Models know little polytonic Greek, and would cut its words into single letters.
        bare = _GREEK_MARKS.sub("", unicodedata.normalize("NFD", (word.norm or word.form)[:_MAX_LETTERS]))
        tokens.append(unicodedata.normalize("NFC", bare))
        if word.before_pause:
            tokens.append("." if number == len(segment) else ",")
    return tuple(tokens), words
