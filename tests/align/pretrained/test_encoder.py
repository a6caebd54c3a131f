"""Naming a model, and keeping its vectors. A stand-in takes the place of torch."""

import importlib.util
import sqlite3
import sys
from contextlib import closing
from types import SimpleNamespace

import pytest
from align.examples import ENGLISH, LATIN, made_up_vectors
from editions import run, snapshot, verses

from bifolium._diagnostics import InputError, Location
from bifolium.align.model import Word
from bifolium.align.pretrained import encoder, files
from bifolium.align.pretrained.encoder import PretrainedEncoder

SET = '[[parallel]]\nid = "s"\nversions = ["a.xml", "b.xml"]\n'


def write_model(folder, weights="model.safetensors"):
    folder.mkdir(parents=True, exist_ok=True)
    for name in filter(None, ("config.json", "tokenizer.json", weights)):
        (folder / name).write_text("{}")
    return folder


def set_extra(monkeypatch, is_installed):
    spec = SimpleNamespace(find_spec=lambda _: importlib.util if is_installed else None)
    monkeypatch.setattr(files, "importlib", SimpleNamespace(util=spec))


@pytest.fixture
def read(monkeypatch, tmp_path):
    """The texts that the network has been given."""
    texts = []

    def vectors(tokens):
        texts.append(" ".join(tokens))
        return made_up_vectors(tokens)

    set_extra(monkeypatch, True)
    monkeypatch.setenv("BIFOLIUM_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(encoder, "version", lambda _: "1")
    monkeypatch.setattr(encoder, "_load", lambda *_: vectors)
    return texts


@pytest.fixture
def translated(edition):
    edition.write("a.xml", verses(LATIN))
    edition.write("b.xml", verses(ENGLISH))
    edition.write("bifolium.toml", SET + 'model = "models/small"')
    write_model(edition.source / "models/small")
    return edition


def encode(folder, *words):
    return PretrainedEncoder(str(folder), Location("a")).encode([words])[0].argmax(axis=1).tolist()


def partner_of_equum(edition):
    page = edition.page("parallel/s/index.html")
    return page.xpath("//*[@data-align = //*[text() = 'equum']/@data-align]/text()")[1:]


def test_the_model_reads_pauses_norms_and_bare_greek(read, tmp_path):
    words = Word("ἥρως", before_pause=True), Word("δ᾽"), Word("été"), Word("pver", "", "puer", True)
    assert encode(write_model(tmp_path / "m"), *words) == [8, 8, 8, 2]
    assert read == ["ηρως , δ été puer ."]


def test_a_text_is_read_once_until_the_model_changes(read, tmp_path):
    folder = write_model(tmp_path / "m")
    assert encode(folder, Word("boy")) == encode(folder, Word("boy")) == [2]
    assert read == ["boy"]
    (folder / "model.safetensors").write_text("other weights")
    encode(folder, Word("boy"))
    assert read == ["boy", "boy"]


@pytest.mark.parametrize("damage", ["file", "vector", "folder"])
def test_a_damaged_cache_only_costs_time(read, tmp_path, damage):
    folder = write_model(tmp_path / "m")
    encode(folder, Word("boy"))
    (file,) = tmp_path.glob("cache/vectors/*")
    if damage == "file":
        file.write_bytes(b"no database" * 100)
    elif damage == "vector":
        with closing(sqlite3.connect(file)) as database, database:
            database.execute("UPDATE vectors SET data = zeroblob(10)")
    else:
        file.unlink()
        file.mkdir()
    assert encode(folder, Word("boy")) == encode(folder, Word("boy")) == [2]
    assert len(read) == (3 if damage == "folder" else 2)


def test_every_form_of_align_takes_a_model(read, tmp_path):
    model = "--model", write_model(tmp_path / "m")
    a, b, pairs = (tmp_path / name for name in ("a.txt", "b.txt", "pairs"))
    for path, text in ((a, LATIN), (b, ENGLISH), (pairs, f"{LATIN}\t{ENGLISH}")):
        path.write_text(text)
    assert run("align", "--pairs", pairs, *model).stdout == "0-0 1-2 2-1 3-5 4-4 5-3 6-6 7-7\n"
    assert "equum\thorse" in run("align", a, b, "--to", "tsv", *model).stdout
    assert run("align", "--lines", a, b, *model).stdout == "0\t0\n"
    assert run("align", "--pairs", pairs, "--method", "quarteroni", *model).exit_code == 2


def test_a_saved_alignment_builds_without_the_extra(read, translated, monkeypatch):
    assert translated.build().ok
    assert partner_of_equum(translated) == ["horse"]
    computed = snapshot(translated.site / "parallel")
    a, b, saved = (translated.source / name for name in ("a.xml", "b.xml", "alignment.xml"))
    assert run("align", a, b, "-o", saved).exit_code == 0
    set_extra(monkeypatch, False)
    assert translated.build(strict=True).ok
    assert snapshot(translated.site / "parallel") == computed

    translated.write("a.xml", verses(LATIN, "Marcus dormit"))
    translated.write("b.xml", verses(ENGLISH, "Marcus sleeps"))
    assert translated.build().ok
    assert "missing-extra" in translated.kinds()
    assert partner_of_equum(translated) == ["horse"]


def test_a_missing_extra_is_reported_at_the_setting(translated, monkeypatch):
    set_extra(monkeypatch, False)
    (error,) = translated.build().errors
    assert error.location.line == 4
    assert 'pip install ".[model]"' in error.message


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ('model = "./absent"', "there is no folder ./absent"),
        ('model = "models"', "has no config.json"),
        ('model = "../outside"', "outside the source folder"),
        ('model = "minilm"\nmethod = "quarteroni"', "uses no model"),
    ],
)
def test_a_wrong_setting(read, translated, setting, message):
    write_model(translated.source / "../outside")
    translated.write("bifolium.toml", SET + setting)
    (error,) = translated.build().errors
    assert (error.location.line, read) == (4, [])
    assert message in error.message


@pytest.fixture
def hub(read, monkeypatch, tmp_path):
    """A hub whose model has only the older kind of weights."""
    folder = tmp_path / "snapshot"

    def download(name, allow_patterns):
        if not stand_in.is_reachable:
            raise OSError("Connection refused. Try again")
        stand_in.requests.append((name, allow_patterns))
        return write_model(folder, "pytorch_model.bin" if "bin" in allow_patterns[-1] else "")

    stand_in = SimpleNamespace(
        is_reachable=True,
        requests=[],
        snapshot_download=download,
        try_to_load_from_cache=lambda _, name: str(folder / name) if folder.exists() else None,
    )
    monkeypatch.setitem(sys.modules, "huggingface_hub", stand_in)
    return stand_in


def test_a_model_is_downloaded_once_and_without_code(hub):
    assert encode("minilm", Word("boy")) == [2]
    assert {name for name, _ in hub.requests} == {files.SHORT_NAMES["minilm"]}
    assert not any(pattern.endswith((".py", "/*")) for _, patterns in hub.requests for pattern in patterns)
    hub.is_reachable = False
    assert encode("minilm", Word("horse")) == [5]


def test_a_failed_download_is_reported_and_tried_again(hub, translated):
    hub.is_reachable = False
    with pytest.raises(InputError, match=r"could not be downloaded \(Connection refused\); check the name"):
        encode("owner/name", Word("boy"))
    translated.write("bifolium.toml", SET + 'model = "minilm"')
    assert not translated.build().ok
    hub.is_reachable = True
    assert translated.build().ok
