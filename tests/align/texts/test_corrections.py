"""An editor's decisions outlast renamed, changed and added versions, and slips in them are reported."""

import re
from pathlib import Path

import pytest
from editions import run, verses

from bifolium._access import Access
from bifolium._config_tables import ParallelSet
from bifolium._diagnostics import Diagnostics
from bifolium.align.model import AlignOptions
from bifolium.align.texts.export import cell_texts, form_at
from bifolium.align.texts.rows import components
from bifolium.align.texts.writing import as_tei
from bifolium.formats.parallel import align_set

A = [
    "Mais une nuit il dormoit",
    "li venz leva qui fort ventoit;",
    "par la fenestre entra",
    "et deus en enporta",
]
B = ["Maiz une nuyt il dormoit", "ly vens leva qui fort souffloit", "et deux en emporta"]
LINK = 'target="a.xml#w11 b.xml#w11" n="ventoit | souffloit"'


class Folder:
    def __init__(self, path):
        self.path = path
        self.write(a=A, b=B, c=B)

    def write(self, **texts):
        for name, lines in texts.items():
            (self.path / f"{name}.xml").write_text(verses(*lines), encoding="utf-8")

    def align(self, names="ab", stored=None, renew=False):
        if stored is not None:
            (self.path / "alignment.xml").write_text(stored, encoding="utf-8")
        found = Diagnostics()
        given = ParallelSet(tuple(f"{name}.xml" for name in names))
        files = [] if stored is None else ["alignment.xml"]
        alignment = align_set(given, files, AlignOptions(), Access(self.path), found, renew)
        self.warnings = [(one.kind, one.location.line) for one in found]
        self.rows = [[text[:3] for text in row] for row in cell_texts(alignment)]
        leaders = components(link[:2] for link in alignment.links)
        self.groups = [
            [
                f"{names[word.version]}:{form_at(alignment, word)}"
                for word in sorted(leaders)
                if leaders[word] == one
            ]
            for one in set(leaders.values())
        ]
        return as_tei(alignment).decode()

    def partners(self, word):
        return next((group for group in self.groups if word in group), [word])


def without_link(stored):
    changed, count = re.subn(f".*{re.escape(LINK)}.*\n", "", stored)
    assert count == 1
    return changed


def in_format_1(stored):
    return re.sub('<linkGrp type="computed">.*</linkGrp>', "", stored, flags=re.S).replace('n="2">', 'n="1">')


@pytest.fixture
def folder(tmp_path):
    return Folder(tmp_path)


@pytest.fixture(params=[1, 2])
def stored(request, folder):
    return in_format_1(folder.align()) if request.param == 1 else folder.align()


def test_writing_again_changes_nothing(folder, stored):
    renewed = folder.align("ab", without_link(stored))
    assert (folder.align("ab", renewed, renew=True), folder.warnings) == (renewed, [])


def test_changes_by_hand_are_stored_as_decisions(folder):
    added = '<link target="a.xml#w10 b.xml#w11"/>\n<link target="a.xml#w10 b.xml#w10"'
    changed = without_link(folder.align()).replace('<link target="a.xml#w10 b.xml#w10"', added)
    decided = re.findall(r'<link type="(\w+)"[^>]* n="([^"]+)"', folder.align("ab", changed))
    assert decided == [("linked", "fort | souffloit"), ("unlinked", "ventoit | souffloit")]


def test_a_removed_link_stays_removed_through_a_third_version(folder, stored):
    for _ in range(2):
        stored = folder.align("abc", without_link(stored) if LINK + " type" in stored else stored)
        assert "b:souffloit" not in folder.partners("a:ventoit")
        assert folder.partners("a:venz") == ["a:venz", "b:vens", "c:vens"]


def test_a_link_removed_from_three_versions_does_not_return_through_the_third(folder):
    stored = folder.align("abc")
    assert len(folder.partners("a:ventoit")) == 3
    folder.align("abc", without_link(stored))
    assert folder.partners("b:souffloit") == ["b:souffloit", "c:souffloit"]


@pytest.mark.parametrize(("names", "renamed"), [("al", {"b": "l"}), ("pl", {"a": "p", "b": "l"})])
def test_a_renamed_version_is_found_by_its_text(folder, stored, names, renamed):
    for old, new in renamed.items():
        (folder.path / f"{old}.xml").rename(folder.path / f"{new}.xml")
    renewed = folder.align(names, without_link(stored))
    assert [kind for kind, _ in folder.warnings] == ["renamed-version"] * len(renamed)
    assert (folder.partners("l:souffloit"), len(folder.partners("l:vens"))) == (["l:souffloit"], 2)
    assert "b.xml" not in renewed


def test_swapped_names_are_noticed(folder, stored):
    folder.write(a=B, b=A)
    folder.align("ab", without_link(stored))
    assert (folder.partners("b:ventoit"), folder.partners("a:vens")) == (["b:ventoit"], ["a:vens", "b:venz"])


def test_another_text_is_not_taken_for_a_missing_version(folder, stored):
    (folder.path / "b.xml").unlink()
    folder.write(c=A)
    folder.align("ac", stored)
    assert [kind for kind, _ in folder.warnings] == ["missing-version"]


def test_a_new_verse_fills_the_gap_at_its_place(folder, stored):
    folder.write(b=[*B[:2], "par la fenestre antra", B[2]])
    folder.align("ab", without_link(stored))
    assert (folder.rows[2], folder.partners("a:entra")) == (["par", "par"], ["a:entra", "b:antra"])
    assert folder.partners("a:ventoit") == ["a:ventoit"]


def test_a_corrected_word_stays_in_its_verse_and_is_linked_on_renewal(folder, stored):
    folder.write(b=["Mes une nuyt il dormoyt", *B[1:]])
    folder.align("ab", stored)
    assert (len(folder.rows), folder.partners("a:dormoit")) == (4, ["a:dormoit"])
    folder.align("ab", stored, renew=True)
    assert folder.partners("a:dormoit") == ["a:dormoit", "b:dormoyt"]


def test_a_decision_on_a_word_that_is_gone_is_reported(folder):
    renewed = folder.align("ab", without_link(folder.align()))
    folder.write(b=[B[0], "ly vens leva qui fort souffla", B[2]])
    folder.align("ab", renewed)
    assert ("lost-decision", renewed[: renewed.index(LINK)].count("\n") + 1) in folder.warnings


@pytest.mark.parametrize(
    ("target", "kind"),
    [
        ("a.xml#w11 b.xml w11", "unusable-link"),
        ("a.xml#w12 b.xml#w11", "unusable-link"),
        ("a.xml#w11 a.xml#w10", "unusable-link"),
        ("a.xml#w11", "unusable-link"),
        ("", "unusable-link"),
        ("a.xml#w11 bb.xml#w11", "unusable-link"),
        ("a.xml#w11 b.xml#w111", "dangling-pointer"),
        ("a.xml#w11 b.xml#w12", "link-leaves-row"),
        ("a.xml#w11 b.xml#w10", "link-contradicts-n"),
    ],
)
def test_a_slip_is_a_warning_at_its_line(folder, stored, target, kind):
    folder.align("ab", stored.replace("a.xml#w11 b.xml#w11", target))
    line = stored[: stored.index(LINK)].count("\n") + 1
    assert (kind, line) in folder.warnings
    assert {one for _, one in folder.warnings} == {line}


def test_a_row_changed_by_hand_gets_its_own_links(folder):
    moved = (
        folder.align().replace('"#s1.4 #s2.3"/>', '"#s1.4"/>').replace('"#s1.3"/>', '"#s1.3 #s1.4 #s2.3"/>')
    )
    folder.align("ab", moved)
    assert [kind for kind, _ in folder.warnings] == ["unusable-link"]
    renewed = folder.align("ab", moved.replace('<link target="#s1.4"/>', ""))
    assert (folder.rows[2:], folder.warnings) == ([["par", "et "]], [])
    assert '<link type="arranged" target="#s1.3 #s1.4 #s2.3"/>' in renewed
    assert folder.partners("a:deus") == ["a:deus", "b:deux"]


def test_the_editors_header_is_kept(folder, stored):
    licence = "<publicationStmt>\n        <p>CC BY</p>"
    assert licence in folder.align("abc", stored.replace("<publicationStmt>\n        <p/>", licence))


@pytest.mark.parametrize(
    "command",
    ["align a.xml c.xml --using links.xml", "align a.xml b.xml --to tsv", "convert a.xml --to text"],
)
def test_no_command_replaces_an_alignment_without_a_copy(folder, monkeypatch, command):
    monkeypatch.chdir(folder.path)
    corrected = without_link(folder.align()).replace("UTF-8", "UTF-16").encode("utf-16")
    Path("links.xml").write_bytes(corrected)
    assert "links.xml.bak" in run(*command.split(), "-o", "links.xml").stderr
    assert Path("links.xml.bak").read_bytes() == corrected


@pytest.mark.parametrize(
    ("config", "kind"),
    [('[[parallel]]\nversions = ["p.xml", "l.xml"]', "renamed-version"), ("", "missing-version")],
)
def test_a_build_reports_renamed_versions(edition, folder, config, kind):
    edition.write("alignment.xml", folder.align())
    for name, content in (("p.xml", verses(*A)), ("l.xml", verses(*B)), ("bifolium.toml", config)):
        edition.write(name, content)
    assert edition.build().ok
    assert edition.kinds() == [kind] * 2


def test_an_alignment_stored_in_format_2_opens_whole(folder):
    folder.write(a=["li rois dort bien"], b=["ly roys veille bien"])
    renewed = folder.align("ab", (Path(__file__).parents[2] / "stored/alignment-2.xml").read_text("utf-8"))
    assert (sorted(folder.groups), folder.warnings) == ([["a:dort", "b:veille"], ["a:rois", "b:roys"]], [])
    assert re.findall(r'<link type="(\w+)"', renewed) == ["confirmed", "linked", "unlinked", "unlinked"]


def test_a_slip_is_found_beyond_line_65535(folder):
    stored = folder.align().replace("<standOff", "\n" * 70_000 + "<standOff")
    folder.align("ab", stored.replace("a.xml#w11 b.xml#w11", "a.xml#w11"))
    assert folder.warnings == [("unusable-link", stored[: stored.index(LINK)].count("\n") + 1)]
