import os
import subprocess
import sys
from pathlib import Path

import pytest
from align.examples import POEM, RESPELT
from typer.testing import CliRunner

from bifolium.align import model
from bifolium.cli import app


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(arguments, **files):
        for name, text in files.items():
            Path(name).write_text(text, encoding="utf-8")
        return CliRunner().invoke(app, ["align", *arguments.split()])

    return run


def test_pairs_count_punctuation_and_keep_empty_lines(run):
    result = run("--pairs p", p="« li rois , dort\tli roys dort .\n\nseul\t\n")
    assert (result.exit_code, result.stdout) == (0, "1-0 2-1 4-2\n\n\n")


def test_method_lexicon_and_output(run):
    files = {"p": "fu li rois molt sages\tli rois molt sages est\n", "words": "fu;est"}
    assert run("--pairs p --lexicon words", **files).stdout == "0-4 1-0 2-1 3-2 4-3\n"
    assert run("--pairs p --method quarteroni --filter source -o out").stdout == ""
    assert Path("out").read_text() == "2-1 3-2 4-3\n"


def test_lines(run):
    result = run(
        "--lines a b", a="\n".join(POEM[:5]), b=f"{RESPELT[0]} {RESPELT[1]}\n{RESPELT[2]}\n{RESPELT[3]}"
    )
    assert result.stdout == "0,1\t0\n2\t1\n3\t2\n4\t\n"


def test_a_file_may_have_a_hash_in_its_name(run):
    files = {"ms#1.txt": "li rois dort", "b.txt": "li roys dort"}
    assert run("ms#1.txt b.txt -o links.xml", **files).exit_code == 0
    Path("links.xml").write_text(Path("links.xml").read_text().replace('"variant"', '"substitution"'))
    assert "rois\troys\tsubstitution" in run("ms#1.txt b.txt --using links.xml --to tsv").stdout


def test_every_bad_line_is_reported(run):
    result = run("--pairs p", p="a\ta\nno tab\na\tb\tc\n")
    assert (result.exit_code, result.stdout) == (1, "")
    assert [line[:12] for line in result.stderr.splitlines()] == ["p:2:1: error", "p:3:1: error"]


def test_an_outsize_line_is_named(run, monkeypatch):
    monkeypatch.setattr(model, "MAX_SEGMENT_WORDS", 3)
    result = run("--lines a a", a="short\none two three four")
    assert result.exit_code == 1
    assert result.stderr.startswith("a:2:1: error: this segment has 4 words")


@pytest.mark.parametrize(
    "arguments", ["", "--pairs p --lines p p", "--pairs p --filter source", "--pairs p --using p"]
)
def test_bad_usage(run, arguments):
    assert run(arguments, p="a\ta").exit_code == 2


def test_the_result_does_not_depend_on_the_hash_seed():
    script = (
        "from bifolium.align.multi.versions import *; from bifolium.align.model import *;"
        f"texts = {[POEM[2:], RESPELT, POEM[::-1]]};"
        "texts = [[list(map(Word, line.split())) for line in text] for text in texts];"
        "rows = align_rows(texts, AlignOptions()); print(rows, link_words(texts, rows, AlignOptions()))"
    )
    first, second = (
        subprocess.check_output([sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": seed})
        for seed in "12"
    )
    assert first == second
