"""The spelling variants among an alignment's word links."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from bifolium.align.model import WordLink
from bifolium.align.texts.alignment import Alignment
from bifolium.align.texts.export import form_at


class SpellingVariant(NamedTuple):
    form: str
    other: str
    rows: list[int]
    """The row of each occurrence."""


def spelling_variants(alignment: Alignment, links: Mapping[int, Sequence[WordLink]]) -> list[SpellingVariant]:
    """The commonest first. `links` are by row."""
    variants: dict[frozenset[str], SpellingVariant] = {}
    languages = [version.language.partition("-")[0] for version in alignment.versions]
    for row in sorted(links):
        for link in links[row]:
            # A word that only resembles its translation is no spelling of it.
            if len({languages[link.a.version], languages[link.b.version]} - {""}) > 1:
                continue
            form, other = (form_at(alignment, end).lower() for end in (link.a, link.b))
            if link.kind == "variant" and form != other:
                variants.setdefault(frozenset((form, other)), SpellingVariant(form, other, [])).rows.append(
                    row
                )
    return sorted(variants.values(), key=lambda variant: (-len(variant.rows), variant.form, variant.other))
