"""No correction is lost, misplaced or ignored in silence when the edition changes around it."""

import pytest
from editions import run, tei, verses

from bifolium._access import Access
from bifolium._config import Config
from bifolium._config_tables import ParallelSet
from bifolium._diagnostics import Diagnostics
from bifolium.align.model import AlignOptions
from bifolium.align.texts.export import form_at
from bifolium.cli.serve.editor.messages import EditedSet, Request
from bifolium.cli.serve.editor.session import Session
from bifolium.formats.parallel import align_set

A = ["Mais une nuit il dormoit", "li venz leva qui fort ventoit", "par la fenestre entra", "et deus enporta"]
B = ["Maiz une nuyt il dormoit", "ly vens leva qui fort souffloit", "par la fenetre entra", "et deux emporta"]
C = ["Mes une noit il dormeit", "li vent levat ki fort venteit", "par le fenestre entrat", "e dous enportat"]
PARTS = ("l.xml#original", "l.xml#translation")


class Corrected:
    def __init__(self, path):
        self.path = path
        self.write(a=A, b=B, c=C, b1=B[:1], b2=B[1:])

    def write(self, **texts):
        for name, lines in texts.items():
            (self.path / f"{name}.xml").write_text(verses(*lines), encoding="utf-8")

    def write_parts(self, *translations, attributes=""):
        parts = [('type="original"', A), *((f'type="translation" {attributes}', t) for t in translations)]
        body = "".join(f"<div {own}><l>{'</l><l>'.join(lines)}</l></div>" for own, lines in parts)
        (self.path / "l.xml").write_text(tei(body), encoding="utf-8")

    def correct(self, *versions, word_links=True):
        given = ParallelSet(versions, word_links=word_links)
        session = Session(EditedSet(self.path, Config(), given, [], "alignment"))
        view = session.answer(Request("", "show")).view
        for action, word, partner in (("link", (0, 1, 4), (1, 1, 5)), ("confirm", (0, 0, 0), None)):
            view = session.answer(Request("", action, view.revision, word=word, partner=partner)).view

    def read(self, *versions):
        found = Diagnostics()
        self.alignment = alignment = align_set(
            ParallelSet(versions), ["alignment.xml"], AlignOptions(), Access(self.path), found
        )
        self.kinds = sorted(one.kind for one in found)
        self.cells = [row.cells for row in alignment.rows]
        return [[form_at(alignment, word) for word in pair] for pair in alignment.decisions.linked]

    def renew(self, *versions):
        file = self.path / "alignment.xml"
        return run("align", *(self.path / one for one in versions), "--using", file, "-o", file).stderr


LINKED = [["fort", "souffloit"]]


@pytest.fixture
def folder(tmp_path):
    return Corrected(tmp_path)


def test_files_of_a_version_are_joined_or_renamed(folder):
    folder.correct("a.xml", "b1.xml|b2.xml")
    (folder.path / "b2.xml").rename(folder.path / "b3.xml")
    assert folder.read("a.xml", "b1.xml|b3.xml") == LINKED
    assert folder.kinds == ["renamed-version", "stale-alignment"]
    (folder.path / "b1.xml").unlink()
    assert folder.read("a.xml", "b.xml") == LINKED
    assert folder.kinds == ["renamed-version", "stale-alignment"]
    assert folder.cells == [((n,), (n,)) for n in range(4)]


def test_a_moved_verse_keeps_its_decisions_and_a_reworded_row_is_reopened(folder):
    folder.correct("a.xml", "b.xml")
    folder.write(b=["Maiz une nuyt el dormoit", *B[2:], B[1]])
    assert folder.read("a.xml", "b.xml") == LINKED
    assert ((1,), (3,)) in folder.cells
    assert folder.kinds == ["stale-alignment"] * 2
    assert (1, 0) in folder.alignment.decisions.arranged - folder.alignment.decisions.confirmed


def test_stored_rows_get_word_links_only_when_these_are_asked_for(folder):
    folder.write_parts(B)
    folder.correct(*PARTS, word_links=False)
    before = (folder.path / "alignment.xml").read_bytes()
    folder.renew(*PARTS)
    assert (folder.path / "alignment.xml").read_bytes() == before
    assert folder.read(*PARTS) == LINKED
    assert {link.a.segment for link in folder.alignment.links} == {0, 1, 2, 3}
    assert (folder.kinds, len(folder.alignment.editors_links)) == (["stale-alignment"], 1)


def test_a_part_is_given_an_id_or_another_is_put_before_it(folder):
    folder.write_parts(B)
    folder.correct(*PARTS)
    folder.write_parts(B, attributes='xml:id="en"')
    assert (folder.read(PARTS[0], "l.xml#en"), folder.kinds) == (LINKED, [])
    folder.write_parts(C, [*B[:3], "et deux emporte"])
    assert folder.read(*PARTS, "l.xml#translation.2") == LINKED


def test_decisions_on_a_version_that_is_left_out_are_reported(folder):
    folder.correct("a.xml", "b.xml", "c.xml")
    folder.write(copy=B)
    assert (folder.read("a.xml", "copy.xml", "c.xml"), folder.kinds) == ([], ["missing-version"])
    assert "leaves out b.xml and your decisions" in folder.renew("a.xml", "c.xml")


def test_a_link_added_to_a_text_is_reported_if_the_file_goes_against_it(folder):
    folder.correct("a.xml", "b.xml")
    a, b = folder.path / "a.xml", folder.path / "b.xml"
    a.write_text(verses(*A).replace("<l>par", '<l xml:id="p">par'), encoding="utf-8")
    for verse, kinds in (("par", []), ("et", ["unusable-link"])):
        b.write_text(verses(*B).replace(f"<l>{verse}", f'<l corresp="a.xml#p">{verse}'), encoding="utf-8")
        folder.read("a.xml", "b.xml")
        assert folder.kinds == kinds
