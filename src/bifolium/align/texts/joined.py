"""A version whose text is in several files."""

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import replace
from functools import cached_property
from itertools import accumulate

from bifolium._diagnostics import InputError
from bifolium._versions import joined_name
from bifolium.align.texts.version import Version
from bifolium.tei.census import Census
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.marks import BLOCK
from bifolium.tei.metadata.header import Metadata
from bifolium.tei.names import Element, file_of, locate, new_root
from bifolium.tei.prepare.steps import PreparedText
from bifolium.tei.text.reading import read
from bifolium.tei.text.tokens import Tokens


class JoinedVersion(Version):
    """Each file is prepared alone, so that its words keep their ids. Copies of the trees are read as one."""

    def __init__(self, fascicles: Sequence[Version]) -> None:
        first = fascicles[0]
        root = new_root("teiCorpus", file_of(first.source.root))
        self._copies: dict[Element, Element] = {}
        for fascicle in fascicles:
            if fascicle.scope is not fascicle.source.root:
                message = f"a version in several files takes whole files; leave out #{fascicle.fragment}"
                raise InputError(locate(fascicle.scope), message, "parallel")
            root.append(copy := deepcopy(fascicle.source.root))
            copy.set(BLOCK, "yes")
            self._copies.update(zip(fascicle.source.root.iter(), copy.iter(), strict=True))
        source = Source(first.source.name, root, first.source.access, first.source.diagnostics)
        super().__init__(
            PreparedText(source, first.text.html_ids, Census(root)), "", first.witness, root, first.label
        )
        self._fascicles = list(fascicles)

    @property
    def fascicles(self) -> list[Version]:
        return self._fascicles

    @cached_property
    def offsets(self) -> list[int]:
        return [0, *accumulate(len(fascicle.tokens) for fascicle in self._fascicles[:-1])]

    @cached_property
    def tokens(self) -> Tokens:
        ids = [
            self.id_of(fascicle, fascicle.tokens.id(token))
            for fascicle in self._fascicles
            for token in range(len(fascicle.tokens))
        ]
        return _JoinedTokens(self.source.root, ids)

    @property
    def name(self) -> str:
        return joined_name(fascicle.name for fascicle in self._fascicles)

    @cached_property
    def metadata(self) -> Metadata:
        first = self._fascicles[0].metadata
        # The title of the first leaf is not that of the whole.
        is_shared = all(one.metadata.title == first.title for one in self._fascicles)
        return first if is_shared else replace(first, title="")

    def tokens_of(self, element: Element) -> range:
        return super().tokens_of(self._copies.get(element, element))

    def id_of(self, fascicle: Version, own_id: str) -> str:
        return f"{fascicle.pointer_base}#{own_id}"

    def fascicle_at(self, pointer: Pointer) -> Version | None:
        if pointer.file in self._by_file:
            return self._by_file[pointer.file]
        # An alignment that was moved to another folder still finds the files by their names.
        base = pointer.file.rpartition("/")[2]
        namesakes = [
            fascicle for fascicle in self._fascicles if fascicle.pointer_base.rpartition("/")[2] == base
        ]
        return namesakes[0] if len(namesakes) == 1 else None

    @cached_property
    def _by_file(self) -> dict[str, Version]:
        return {
            name: fascicle
            for fascicle in self._fascicles
            for name in (*fascicle.source.absorbed, fascicle.source.name, fascicle.pointer_base)
        }


class _JoinedTokens(Tokens):
    def __init__(self, root: Element, ids: list[str]) -> None:
        super().__init__(read(root))
        if len(ids) != len(self):
            message = "a word runs on from one file of this version into the next; put it whole in one"
            raise InputError(locate(root), message, "parallel")
        self._ids = ids

    def id(self, index: int) -> str:
        return self._ids[index]
