"""`bifolium collate`: its inputs, its sigla, and the editor's say."""

import pytest
from collate.small_witnesses import collate_files, entries, words_in, write_witnesses
from editions import run, tei, verses

from bifolium.tei.names import NS


@pytest.mark.parametrize(
    ("sigla", "cause"), [("A", "names 1 for 2"), ("A,A", "twice"), ("A,", "names 1 for 2")]
)
def test_wrong_sigla(tmp_path, sigla, cause):
    result = run("collate", *write_witnesses(tmp_path, "one", "two"), "--sigla", sigla)
    assert result.exit_code == 2
    assert cause in result.stderr


def test_a_siglum_that_cannot_be_an_id_still_names_its_witness(tmp_path):
    paths = write_witnesses(tmp_path, '<p xml:id="P">la mer</p>', "la nef", "la tor")
    root, _ = collate_files(tmp_path, *paths, "--sigla", "P,46,C*")
    assert root.xpath("//t:witness/@xml:id", namespaces=NS) == ["wit-P", "wit-46", "C_"]
    assert words_in(tmp_path / "out/collation.xml", "46") == ["la", "nef"]


def test_plain_text_parts_and_several_files(tmp_path):
    (tmp_path / "O-1.xml").write_text(tei('<l xml:id="v">la grant mer</l>'))
    (tmp_path / "O-2.xml").write_text(tei('<l xml:id="v">li rois dort</l>'))
    (tmp_path / "P.txt").write_text("la mer\nli rois dort\n")
    (tmp_path / "Q.xml").write_text(
        tei('<div><p>Preface</p></div><div xml:id="t"><l>la mer</l><l>li cuens dort</l></div>')
    )
    joined, plain, part = f"{tmp_path}/O-1.xml|{tmp_path}/O-2.xml", tmp_path / "P.txt", f"{tmp_path}/Q.xml#t"
    root, _ = collate_files(tmp_path, joined, plain, part, "--sigla", "O,P,Q")
    assert entries(root) == ["grant O] P Q (omission)", "rois O P] cuens Q (substitution)"]
    assert root.xpath("//t:l/@xml:id", namespaces=NS) == ["v", "v-2"]
    collate_files(tmp_path, part, plain, "--sigla", "Q,P")
    assert words_in(tmp_path / "out/collation.xml", "P") == words_in(plain)


def test_a_base_with_an_apparatus_gives_its_edited_text_or_a_witness(tmp_path):
    base = 'la <app><lem wit="#X">mer</lem><rdg wit="#B">nef</rdg><note>Doubtful</note></app> dort'
    first, second = write_witnesses(tmp_path, base, "la tor dort")
    root, messages = collate_files(tmp_path, first, second)
    assert entries(root) == ["mer A] tor B (substitution)"]
    assert root.xpath("//t:body//t:note/text()", namespaces=NS) == ["Doubtful"]
    assert "has an apparatus of its own" in messages
    root, _ = collate_files(tmp_path, f"{first}#B", second, "--sigla", "N,T")
    assert entries(root) == ["nef N] tor T (substitution)"]


def test_another_text_and_an_empty_one_are_warned_of(tmp_path):
    paths = write_witnesses(tmp_path, "alpha beta gamma " * 15, "north south west " * 15, "")
    _, messages = collate_files(tmp_path, *paths)
    assert "B seems to be a different text" in messages
    assert "C has no text" in messages
    for path in paths:
        assert words_in(tmp_path / "out/collation.xml", path.stem) == words_in(path)
    assert "different" not in collate_files(tmp_path, *paths[:2], "--related")[1]
    assert run("collate", paths[2], paths[0]).exit_code == 1


def test_the_editor_overrules_spelling_and_rows(tmp_path):
    (tmp_path / "bifolium.toml").write_text('[collation]\nspelling = [["rois", "roi"]]')
    refrain = '<l xml:id="a">la mer est grant</l><l xml:id="b">la mer est grant</l><l>li rois dort</l>'
    paths = write_witnesses(tmp_path, refrain, '<l xml:id="c">la mer est grant</l><l>li roi dort</l>')
    for linked, omitted in ("ab", "ba"):
        links = f'<standOff><linkGrp><link target="A.xml#{linked} B.xml#c"/></linkGrp></standOff>'
        (tmp_path / "links.xml").write_text(tei("<p/>", before=links))
        root, _ = collate_files(tmp_path, *paths)
        assert root.xpath("//t:l[.//t:rdg/@type = 'omission']/@xml:id", namespaces=NS) == [omitted]
        assert entries(root)[-1] == "rois A] roi B (orthographic, editor)"


def test_a_word_link_that_is_changed_in_an_exported_alignment_is_obeyed(tmp_path):
    paths = write_witnesses(tmp_path, verses("li rois dort bien"), verses("li cuens roi dort bien"))
    assert entries(collate_files(tmp_path, *paths)[0]) == [
        "A] cuens B (addition)",
        "rois A] roi B (substitution)",
    ]
    exported = run("align", *paths).stdout
    corrected = exported.replace("A.xml#w2 B.xml#w3", "A.xml#w2 B.xml#w2", 1)
    assert corrected != exported
    (tmp_path / "alignment.xml").write_text(corrected, "utf-8")
    assert entries(collate_files(tmp_path, *paths)[0]) == [
        "rois A] cuens B (substitution)",
        "A] roi B (addition)",
    ]
