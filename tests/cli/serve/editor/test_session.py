"""Corrections by pointing, without a browser: what is saved, and what is not."""

import difflib
import re

import pytest
from editions import verses
from hypothesis import given, settings
from hypothesis import strategies as st

from bifolium._config import Config
from bifolium._config_tables import ParallelSet
from bifolium.align.texts.correcting.words import word_groups
from bifolium.align.texts.decisions import segments_of
from bifolium.cli.serve.editor.messages import EditedSet, Request
from bifolium.cli.serve.editor.session import Session

A = ["Mais une nuit il dormoit", "li venz leva qui fort ventoit", "par la fenestre entra", "et deus enporta"]
B = ["Maiz une nuyt il dormoit", "ly vens leva qui fort souffloit", "et deux emporta"]
VENTOIT, SOUFFLOIT = (0, 1, 5), (1, 1, 5)


class Editor:
    def __init__(self, folder, names="ab"):
        self.folder, self.names, self.file = folder, names, folder / "alignment.xml"
        for name, lines in zip("abc", (A, B, B), strict=True):
            (folder / f"{name}.xml").write_text(verses(*lines), encoding="utf-8")
        self.open()

    def open(self):
        given, stored = ParallelSet(tuple(f"{name}.xml" for name in self.names)), [self.file.name]
        self.session = Session(
            EditedSet(self.folder, Config(), given, stored * self.file.exists(), "alignment")
        )
        self.view = self.session.answer(Request("", "show")).view

    def do(self, action, word=None, **values):
        self.answer = self.session.answer(Request("", action, self.view.revision, word=word, **values))
        self.view = self.answer.view
        return self.answer.outcome.message

    def cells(self):
        return [one.row.cells for one in self.session.rows]

    def partners(self, word):
        (row,) = (one for one in self.session.rows if word[:2] in segments_of(one.row))
        return next(
            (own - {word} for link in row.links if word in (own := word_groups(row).of(link.a))), set()
        )

    def state(self):
        return [
            (one.row.cells, one.row.moved, [link[:2] for link in one.links], one.decisions)
            for one in self.session.rows
        ]


@pytest.fixture
def editor(tmp_path):
    return Editor(tmp_path)


def test_a_correction_changes_few_lines_and_undo_restores_them(editor):
    assert not editor.file.exists()
    editor.do("confirm", (0, 0, 0))
    before = editor.file.read_text(encoding="utf-8")
    assert editor.do("unlink", VENTOIT, partner=SOUFFLOIT) == "Unlinked “ventoit” and “souffloit”."
    after = editor.file.read_text(encoding="utf-8")
    assert sum(line[0] in "+-" for line in difflib.ndiff(before.splitlines(), after.splitlines())) == 6
    for action, expected in (("undo", before), ("redo", after)):
        editor.do(action)
        assert editor.file.read_text(encoding="utf-8") == expected
    assert sorted(path.name for path in editor.folder.iterdir()) == [
        "a.xml",
        "alignment.xml",
        "b.xml",
        "c.xml",
    ]


def test_changed_rows_are_linked_again_around_the_decisions(editor):
    editor.do("unlink", VENTOIT, partner=SOUFFLOIT)
    editor.do("move", SOUFFLOIT, row=2)
    assert (editor.cells()[1:3], editor.partners((0, 1, 1))) == ([((1,), ()), ((2,), (1,))], set())
    editor.do("join", VENTOIT)
    assert (editor.cells()[1], editor.partners((0, 1, 1))) == (((1, 2), (1,)), {(1, 1, 1)})
    editor.do("split", (0, 2, 0))
    assert editor.cells()[1:3] == [((1,), (1,)), ((2,), ())]
    assert SOUFFLOIT not in editor.partners(VENTOIT)


def test_words_that_the_editor_linked_are_not_parted(editor):
    editor.do("link", (0, 1, 4), partner=SOUFFLOIT)
    assert "Unlink them first" in editor.do("set-apart", SOUFFLOIT)
    assert "two versions in one row" in editor.do("link", VENTOIT, partner=(1, 0, 0))
    assert editor.do("confirm", (0, 9, 9)) == "Choose a word first."


def test_among_three_versions_only_the_word_pointed_at_leaves(tmp_path):
    editor = Editor(tmp_path, "abc")
    editor.do("unlink", (1, 1, 1), partner=(2, 1, 1))
    assert editor.partners((0, 1, 1)) == {(1, 1, 1)}
    editor.do("unlink-all", (0, 1, 2))
    assert (editor.partners((0, 1, 2)), editor.partners((1, 1, 2))) == (set(), {(2, 1, 2)})


def test_doubtful_rows_come_first_and_confirmed_ones_not_at_all(editor):
    editor.do("move", (1, 2, 0), row=2)
    assert editor.do("next-doubtful").startswith("Row 3: ")
    editor.do("confirm", editor.answer.outcome.word)
    assert (editor.view.confirmed, editor.view.doubtful) == (1, 0)
    visited = set()
    for _ in range(4):
        editor.do("next-doubtful", after=editor.answer.outcome.rank)
        visited.add(editor.answer.outcome.word[1])
    assert visited == {0, 1, 3}


def test_a_hidden_column_makes_no_row_doubtful(tmp_path):
    editor = Editor(tmp_path, "abc")
    editor.do("confirm", VENTOIT)
    stored = editor.file.read_text(encoding="utf-8")
    editor.file.write_text(re.sub(r'(c\.xml#w1" .*cert=")[\d.]+', r"\g<1>0.1", stored), encoding="utf-8")
    editor.open()
    shown = editor.view.doubtful
    editor.do("show", hidden=frozenset({2}))
    assert shown - editor.view.doubtful == 1


@pytest.mark.parametrize("is_new", [True, False])
def test_a_file_changed_by_another_program_is_not_overwritten(editor, is_new):
    if not is_new:
        editor.do("confirm", VENTOIT)
    editor.file.write_bytes(b"theirs")
    assert "another program has changed" in editor.do("unlink-all", VENTOIT)
    assert (editor.file.read_bytes(), editor.partners(VENTOIT)) == (b"theirs", {SOUFFLOIT})


def test_a_page_or_a_text_that_is_out_of_date_saves_nothing(editor):
    assert editor.session.answer(Request("", "confirm", "earlier", word=VENTOIT)).is_refused
    (editor.folder / "b.xml").write_text(verses(*B[1:]), encoding="utf-8")
    assert "b.xml has changed" in editor.do("confirm", VENTOIT)
    assert not editor.file.exists()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("</standOff>", "<!-- ask --></standOff>"),
        ("</standOff>", "<note>ask</note></standOff>"),
        ('n="li | ly"', 'resp="#me"'),
        ("a.xml#w6 b.xml#w6", "a.xml#w6 b.xml w6"),
    ],
)
def test_a_file_is_not_written_if_something_in_it_would_be_lost(editor, old, new):
    editor.do("confirm", (0, 0, 0))
    editor.file.write_bytes(theirs := editor.file.read_bytes().replace(old.encode(), new.encode()))
    editor.open()
    assert "would be lost" in editor.do("confirm", VENTOIT)
    assert (editor.answer.obstacles[0][:19], editor.file.read_bytes()) == ("alignment.xml, line", theirs)


@pytest.mark.parametrize(
    ("config", "unreadable"), [(Config(exclude=("align*",)), ()), (Config(), ("old.xml",))]
)
def test_no_file_is_begun_that_a_build_would_miss_or_that_may_exist(editor, config, unreadable):
    session = Session(editor.session.edited._replace(config=config, unreadable=unreadable))
    revision = session.answer(Request("", "show")).view.revision
    assert session.answer(Request("", "confirm", revision, word=VENTOIT)).is_refused
    assert not editor.file.exists()


WORDS = st.tuples(st.integers(0, 2), st.integers(0, 2), st.integers(0, 2))
ACTIONS = st.sampled_from(
    ["link", "unlink", "unlink-all", "join", "split", "set-apart", "move", "confirm", "undo"]
)


@settings(max_examples=12)
@given(st.lists(st.tuples(ACTIONS, WORDS, WORDS), min_size=6, max_size=10))
def test_what_the_editor_sees_is_what_a_build_reads(tmp_path_factory, steps):
    editor = Editor(tmp_path_factory.mktemp("steps"), "abc")
    for action, word, (version, row, place) in steps:
        editor.do(action, word, partner=(version, word[1], place), row=row)
    seen = editor.state()
    editor.open()
    assert (editor.state(), editor.session.obstacles) == (seen, [])


def test_a_row_is_not_changed_without_the_model_of_its_set(editor):
    editor.do("confirm", (0, 0, 0))
    given = ParallelSet(("a.xml", "b.xml"), model="./absent")
    editor.session = Session(EditedSet(editor.folder, Config(), given, [editor.file.name], "alignment"))
    editor.do("show")
    saved = editor.file.read_bytes()
    assert editor.do("join", VENTOIT).startswith("Not saved: ")
    assert "model" in editor.answer.outcome.message
    assert editor.file.read_bytes() == saved
