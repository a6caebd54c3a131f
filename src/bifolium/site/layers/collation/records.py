"""What the jobs of a collation take, and what the first leaves for the second."""

from msgspec import Struct

from bifolium._config_tables import AgreementSettings
from bifolium.site.layers.agreement.stemmata import Stemma
from bifolium.site.model.frame import Frame
from bifolium.site.model.summary import Link

LACUNA = "lacuna"


class Verdict(Struct, frozen=True, array_like=True):
    """How a witness differs from the base at some words."""

    kind: str
    start: int
    stop: int
    """The words of the base that it is about."""


class JudgedWitness(Struct):
    id: str
    anchors: list[int | None]
    """For each of its words, the word of the base with which it was matched."""
    words: dict[int, Verdict]
    """For those of its words that differ."""
    lacking: dict[int, Verdict]
    """For the words of the base that it does not have as they are."""


class StoredCollation(Struct):
    tei: bytes
    """As `bifolium collate` writes it."""
    witnesses: list[JudgedWitness]
    """The base first."""


class PlannedPages(Struct, frozen=True):
    folder: str
    """That of the set."""
    title: str
    frame: Frame
    rows: str
    """The store's key for the set's `CollatedRows`."""
    base_file: str
    links: dict[str, Link]
    """Those of the base's own pages."""
    left_out: list[str]
    """The labels of the versions that are not collated."""
    agreement: AgreementSettings
    stemmata: list[Stemma]
