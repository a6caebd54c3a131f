"""However a site came about, it equals a clean build of its sources."""

import os
import random
import shutil
from pathlib import Path

import pytest
from editions import snapshot, tei, verses

import bifolium
from bifolium.site.engine import workers
from bifolium.site.engine.jobs import Context

ODD = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body><schemaSpec ident="x">
<elementSpec ident="l" mode="change"><model behaviour="block" cssClass="{}"/></elementSpec>
</schemaSpec></body></text></TEI>"""
PEOPLE = '<standOff><listPerson><person xml:id="g"><persName>{}</persName></person></listPerson></standOff>'
LETTER = """<p><milestone unit="voice" n="{}"/><persName ref="#g">il</persName>
<ref target="b.xml#x">vit</ref><graphic url="leaf.png"/></p><xi:include href="part.xml"/>"""
FILES = {
    "a.xml": lambda word: tei(LETTER.format(word), word),
    "b.xml": lambda word: tei(f'<l xml:id="x">li rois {word}</l><l>vint a la cort</l>'),
    "c.xml": lambda word: verses(f"ly roys {word}", "vint a la court"),
    "part.xml": lambda word: f'<p xmlns="http://www.tei-c.org/ns/1.0">{word}</p>',
    "people.xml": lambda word: tei("", after=PEOPLE.format(word)),
    "notes.xml": lambda word: tei(f'<note target="b.xml#x">{word}</note>'),
    "leaf.png": lambda word: word,
    "rules.odd": ODD.format,
    "custom.css": lambda word: f".{word} {{}}",
    "overrides/members.html": lambda word: word,
    "overrides/home.html": lambda word: f"<title>{word}</title>",
    "locales/en.toml": lambda word: f'texts = "{word}"',
    "index.md": lambda word: f"# {word}",
    "bifolium.toml": lambda word: f'title = "{word}"\n[[parallel]]\nversions = ["b.xml", "c.xml"]',
}


def equals_a_clean_build(edition):
    clean = edition.site.with_name("clean")
    shutil.rmtree(clean, ignore_errors=True)
    report = edition.build(keep_going=True)
    assert (
        report.diagnostics
        == bifolium.build(edition.source, clean, jobs=1, keep_going=True, cache=False).diagnostics
    )
    assert not report.published or snapshot(edition.site) == snapshot(clean)


@pytest.fixture
def built(edition):
    for name, content in FILES.items():
        edition.write(name, content("dort"))
    assert edition.build().ok, edition.report.errors
    return edition


@pytest.mark.parametrize("seed", range(2))
def test_after_edits_renames_and_deletions(built, seed):
    chance = random.Random(seed)
    for name in chance.sample(list(FILES), len(FILES))[:10] + chance.choices(list(FILES), k=4):
        path = built.source / name
        action = chance.choice(["edit", "edit", "rename", "delete"]) if path.exists() else "create"
        if action == "delete":
            path.unlink()
        elif action == "rename":
            path.replace(path.with_stem(f"{path.stem}2"))
        else:
            # The same size and the same time: only the content tells.
            status = path.stat() if path.exists() else built.source.stat()
            built.write(name, FILES[name](chance.choice(["vint", "parl", "jura"])))
            os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
        equals_a_clean_build(built)


def test_with_nothing_changed_no_job_runs(built, monkeypatch):
    before = snapshot(built.site)
    monkeypatch.setattr(workers, "execute", lambda job, _: pytest.fail(f"{type(job).__name__} ran again"))
    assert built.build().ok
    assert snapshot(built.site) == before


@pytest.mark.parametrize("damaged", ["index.msgpack", "store/*", "site"])
def test_damage_is_repaired(built, damaged):
    homes = Path(os.environ["BIFOLIUM_CACHE"]).glob("site-*")
    (cache,) = (home for home in homes if (home / "output.txt").read_text() == str(built.site.resolve()))
    paths = list(built.site.rglob("*.html") if damaged == "site" else cache.glob(damaged))
    assert paths
    for path in paths:
        path.write_bytes(path.read_bytes()[:-9] + b"\x80\x04cos\nsys")
    built.write("people.xml", FILES["people.xml"]("jura"))
    equals_a_clean_build(built)


def test_a_file_saved_while_it_is_being_built_is_built_again(edition, monkeypatch):
    path, store = edition.write("a.xml", verses("avant")), Context.store

    def save_then_store(context, value):
        path.write_text(verses("apres"))
        return store(context, value)

    with monkeypatch.context() as patch:
        patch.setattr(Context, "store", save_then_store)
        edition.build()
    equals_a_clean_build(edition)
