"""Marks the entries of an apparatus for the filter, and lists what the reader can choose."""

from collections import Counter

from msgspec import Struct

from bifolium.site.layers.variant_filter.kinds import SPELLING, USUAL_KINDS, kind_of, variants_of
from bifolium.tei.apparatus.computed import has_computed_apparatus
from bifolium.tei.apparatus.readings import readings_of, sigla
from bifolium.tei.apparatus.witnesses import list_witnesses, marked_up_sigla, siglum
from bifolium.tei.editing import parent_of
from bifolium.tei.load.source import Source
from bifolium.tei.marks import BASE, CALL, FILTERED, SPELLING_OF, VARIANT_KIND
from bifolium.tei.names import XML_ID, Element, tags, tei

# With more witnesses than this, those that agree with the text would drown the variants.
_MOST_FOR_POSITIVE = 5


class Choices(Struct):
    key: str
    """The name under which the browser remembers the reader's choices."""
    kinds: dict[str, int]
    """The number of variants of each kind."""
    witnesses: dict[str, list[tuple[str, str]]]
    """By id, the pieces of each siglum, as in `Document.marked_up_sigla`."""
    is_positive: bool
    """Whether lemmas name their witnesses."""
    hidden: list[str]
    """What is hidden at first: "kind:NAME", or "lemma" for the witnesses of the lemmas."""


def mark_variants(source: Source, document: Element, key: str) -> Choices | None:
    """None, and no marks, for an editor's apparatus that does not tell kinds of variant apart."""
    entries = [app for text in document.iterchildren(tei("text")) for app in text.iter(tei("app"))]
    is_computed = has_computed_apparatus(document)
    # An entry inside an editor's variant may say more than its readings, so it is left as it is.
    entries = [app for app in entries if app.get(CALL) or is_computed]
    variants = [variant for app in entries for variant in variants_of(app)]
    kinds = {variant: kind_of(variant) for variant in variants}
    if not variants or not (is_computed or _is_typed(kinds)):
        return None
    for app in entries:
        app.set(FILTERED, "yes")
    for variant, kind in kinds.items():
        spelled = _spelled_reading(variant, kinds, is_computed) if kind == SPELLING else None
        if spelled is not None:
            variant.set(SPELLING_OF, "variant" if spelled in kinds else "lemma")
        # Another spelling of a variant of substance is itself one.
        variant.set(VARIANT_KIND, kind if spelled is None else kinds.get(spelled, kind))
    counts = Counter(kinds.values())
    order = [*(kind for kind in USUAL_KINDS if kind in counts), *sorted(counts.keys() - USUAL_KINDS)]
    lemmas = [reading for app in entries for reading in readings_of(app) if reading not in kinds]
    witnesses = _sigla(source, [*lemmas, *variants])
    hidden = [f"kind:{SPELLING}", *["lemma"] * (len(witnesses) > _MOST_FOR_POSITIVE)] if is_computed else []
    return Choices(key, {kind: counts[kind] for kind in order}, witnesses, any(map(sigla, lemmas)), hidden)


def _is_typed(kinds: dict[Element, str]) -> bool:
    holders = (node for one in kinds for node in (one, *one.iterancestors(*tags("rdgGrp app"))))
    return len(set(kinds.values())) > 1 and any(node.get("type") for node in holders)


def _spelled_reading(variant: Element, kinds: dict[Element, str], is_computed: bool) -> Element | None:
    """The reading that it is a spelling of. In an editor's apparatus only a group says which that is."""
    holder = parent_of(variant)
    if holder.tag == tei("rdgGrp"):
        head = next(readings_of(holder))
        return head if kinds.get(head) != SPELLING else None
    return next((one for one in readings_of(holder) if one.get(BASE)), None) if is_computed else None


def _sigla(source: Source, readings: list[Element]) -> dict[str, list[tuple[str, str]]]:
    """Those that `@wit` cites, in the order of their declarations."""
    with_attribute = (one for one in readings if one.get("wit") or parent_of(one).get("wit"))
    cited = dict.fromkeys(name for reading in with_attribute for name in sigla(reading))
    declared = {one.get(XML_ID, ""): siglum(one) for one in source.root.iter(*tags("listWit witness"))}
    declared |= {witness.id: witness.siglum for witness in list_witnesses(source)}
    marked_up = marked_up_sigla(source)
    return {
        name: marked_up.get(name) or [(declared.get(name) or name, "")]
        for name in dict.fromkeys([*declared, *cited])
        if name in cited
    }
