"""From a loaded tree to one that can be read and rendered."""

import copy
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from lxml import etree

from bifolium._diagnostics import InputError, Location
from bifolium.tei.apparatus.attach import attach_entries
from bifolium.tei.apparatus.base import mark_entries, wrap_lemmas
from bifolium.tei.apparatus.details import arrange_entry, attach_details
from bifolium.tei.apparatus.witness_text import drop_editorial_matter, keep_only
from bifolium.tei.apparatus.witnesses import list_witnesses
from bifolium.tei.apparatus.word_pointers import anchor_word_pointers, names_a_word
from bifolium.tei.census import Census
from bifolium.tei.editing import detach
from bifolium.tei.elements import READINGS
from bifolium.tei.load.source import Pointer, Source
from bifolium.tei.marks import CITED_LINE, COPIED, FILE, ID
from bifolium.tei.names import NS, XML_ID, file_of, locate, tags, tei
from bifolium.tei.prepare.alternatives import mark_views
from bifolium.tei.prepare.anchors import ENDS, anchor_pointers, files_cited_by, keep_for_schemes
from bifolium.tei.prepare.arrange import arrange
from bifolium.tei.prepare.fragments import mark_fragments
from bifolium.tei.prepare.glyphs import resolve_glyphs, show_values
from bifolium.tei.prepare.html_ids import HtmlIds, line_id, number_verses
from bifolium.tei.prepare.hyphens import mark_divided_words
from bifolium.tei.prepare.notes.labels import label_notes, set_calls_aside, written_calls
from bifolium.tei.prepare.notes.placing import attach_notes, mark_calls
from bifolium.tei.prepare.notes.text_notes import mark_text_notes, space_text_notes
from bifolium.tei.prepare.revisions import mark_restorations
from bifolium.tei.prepare.spacing import tidy_spacing
from bifolium.tei.prepare.spans import wrap_spans
from bifolium.tei.prepare.structure import mark_structure
from bifolium.tei.text.reading import read
from bifolium.tei.text.tokens import Tokens

_MAX_COPIED = 10_000_000


@dataclass(eq=False)
class PreparedText:
    """What every output begins with: pages, parallel columns, exports."""

    source: Source
    html_ids: HtmlIds
    census: Census
    """Taken at the end of preparation, so it does not know the marks for display."""

    @cached_property
    def tokens(self) -> Tokens:
        """Read on first use. They point into the tree, so move no text or element after that."""
        return Tokens(read(self.source.root, census=self.census), self.source.ids)


def prepare(source: Source, witness: str = "", companions: Sequence[Source] = ()) -> PreparedText:
    """Mark the tree in place. With `witness`, only that witness's text is left.

    `companions` are files with notes or apparatus entries that point into this one.
    """
    keep_for_schemes(source, companions)
    mark_text_notes(source)
    for companion in companions:
        _copy_from_companion(source, companion)
    anchor_word_pointers(source, _tokens_of)
    return _prepare_tree(source, witness, companions)


def _tokens_of(source: Source) -> Tokens:
    keep_for_schemes(source, ())
    return _prepare_tree(source, "", ()).tokens


def _prepare_tree(source: Source, witness: str, companions: Sequence[Source]) -> PreparedText:
    root = source.root
    if witness:
        drop_editorial_matter(source)
    # Most files lack the attributes that some steps look for.
    unprepared = Census(root)
    html_ids = HtmlIds(source)
    anchor_pointers(source, companions)
    if not unprepared.attributes.isdisjoint(("copyOf", "sameAs")):
        _fill_copies(source)
    continued = {} if unprepared.attributes.isdisjoint(("next", "prev")) else mark_fragments(source)
    for document in source.documents:
        number_verses(document, html_ids, continued)
    attach_notes(source)
    attach_details(source)
    for app, line in attach_entries(source).items():
        app.set(CITED_LINE, html_ids.ensure(line, line_id(line)))
    if witness:
        _keep_witness(source, witness)
    mark_restorations(source, wrap_spans(source))
    mark_entries(source)
    calls = written_calls(source)
    mark_calls(root, calls)
    mark_structure(root)
    label_notes(root, calls, html_ids)
    set_calls_aside(source)
    space_text_notes(source)
    resolve_glyphs(source)
    show_values(root)
    mark_views(root)
    mark_divided_words(root)
    tidy_spacing(root, has_joins="join" in unprepared.attributes)
    wrap_lemmas(root)
    arrange(source)
    return PreparedText(source, html_ids, Census(root))


def files_annotated_by(source: Source) -> set[str]:
    """The other files that this one's notes, apparatus entries and links with schemes point into."""
    return files_cited_by(source) | {
        pointer.file
        for element in source.root.iter(*ENDS)
        for pointer in source.pointers(element, ENDS[str(element.tag)][0])
        if pointer.fragment and pointer.file != source.name
    }


def _copy_from_companion(source: Source, companion: Source) -> None:
    stand_off = source.root.makeelement(tei("standOff"))
    for element in companion.root.iter(*ENDS):
        names = ENDS[str(element.tag)]
        pointers = {name: found[0] for name in names if (found := companion.pointers(element, name))}
        # A note on a word that has no element goes on the word's card instead.
        words = [one for one in pointers.values() if element.tag == tei("app") and names_a_word(source, one)]
        if pointers and all(one in words or _leads_into(source, one) for one in pointers.values()):
            stand_off.append(copied := copy.deepcopy(element))
            copied.set(FILE, file_of(element))
            copied.attrib.update({name: f"#{pointer.fragment}" for name, pointer in pointers.items()})
            # While its readings still have their ids.
            for app in list(copied.iter(tei("app"))):
                arrange_entry(app)
            for node in copied.iter():
                node.attrib.pop(XML_ID, None)
    if len(stand_off):
        source.root.append(stand_off)


def _leads_into(source: Source, pointer: Pointer) -> bool:
    return pointer.file == source.name if pointer.has_scheme else source.element_at(pointer) is not None


def _keep_witness(source: Source, name: str) -> None:
    known = list_witnesses(source)
    matches = [one for one in known if name.lstrip("#") == one.id] or [
        one for one in known if name == one.siglum
    ]
    if not matches:
        choices = ", ".join(one.id for one in known) or "none"
        location = Location(file_of(source.root))
        raise InputError(location, f"there is no witness {name}; this file has: {choices}", "unknown-witness")
    # Once more, for back matter that was kept only for its stand-off entries.
    drop_editorial_matter(source, with_divisions=True)
    keep_only(source, matches[0], known)
    for remark in list(source.root.iter(*tags("listApp witDetail"))):
        detach(remark)


def _fill_copies(source: Source) -> None:
    """An empty element with `@copyOf`, or reading with `@sameAs`, has the content of its original."""
    for reading in source.root.iter(*READINGS):
        if original_id := reading.get("sameAs"):
            reading.set("copyOf", reading.get("copyOf", original_id))
    copied = 0
    for element in source.root.xpath(
        "descendant::*/@copyOf/parent::*[not(node())][ancestor::t:text]", namespaces=NS
    ):
        original = source.local_target(element, "copyOf")
        if original is None or original in element.iterancestors():
            continue
        if (copied := copied + len(etree.tostring(original))) > _MAX_COPIED:
            raise InputError(locate(element), "@copyOf repeats more than 10 MB; write the text out", "limit")
        duplicate = copy.deepcopy(original)
        etree.strip_attributes(duplicate, XML_ID, ID)
        element.text = duplicate.text
        element.extend(duplicate)
        element.set(COPIED, "yes")
