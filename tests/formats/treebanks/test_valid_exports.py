import shutil
import subprocess
from pathlib import Path

import pytest
from editions import run, tei
from lxml import etree
from syntax_samples import CHARTER, CONLLU, TIGER, conllu

PROJECT = Path(__file__).parents[3]
RNG = "{http://relaxng.org/ns/structure/1.0}"


def rows(text):
    return [line.split("\t") for line in text.splitlines() if line[:1].isdigit()]


def test_the_text_comment_follows_a_correction(convert):
    corrected = (
        convert(CONLLU, "tei").replace(">thé</w>", ">c<hi>afé</hi></w> ").replace(' join="right"', "", 1)
    )
    written = convert(corrected, "conllu")
    assert "# text = Il boit du café , elle non.\n" in written
    assert rows(written)[5][1::8] == ["café", "Note=x"]


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ('<w pos="N prop" msd="nom sg">New \n York</w>', "New York  _  _  N_prop.nom_sg  _  _  _  _  _"),
        (
            '<w pos="NOUN" msd="Number=Sing Case=Nom,Acc">a</w>',
            "a  _  NOUN  _  Case=Acc,Nom|Number=Sing  _  _  _  _",
        ),
        ('<w msd="case=nom|Number=Sing">a</w>', "a  _  _  _  Number=Sing  _  _  _  case=nom"),
        ('<w lemma=" e\u0301 ">e\u0301</w>', "é  é  _  _  _  _  _  _  _"),
    ],
)
def test_columns_have_the_form_that_ud_requires(convert, word, expected):
    assert rows(convert(tei(f"<p><s>{word}</s></p>"), "conllu")) == rows(conllu(f"1  {expected}"))


def test_the_root_and_the_enhanced_graph_are_completed(convert):
    links = '<link type="nsubj" target="#w2 #w1"/><link type="conj" target="#w2 #w4"/>'
    further = '<linkGrp type="dep" subtype="enhanced"><link type="nsubj" target="#w4 #w1"/></linkGrp>'
    written = convert(tei(f'<p>He came, saw<linkGrp type="dep">{links}</linkGrp>{further}</p>'), "conllu")
    assert "# text = He came saw\n" in written
    assert [row[6:9] for row in rows(written)] == [
        ["2", "nsubj", "2:nsubj|3:nsubj"],
        ["0", "root", "0:root"],
        ["2", "conj", "2:conj"],
    ]


def test_a_contraction_is_not_a_word_beside_its_parts(convert):
    words = '<w xml:id="c">du<w xml:id="a" norm="de"/><w xml:id="b" norm="le"/></w> <w xml:id="d">pain</w>'
    links = "".join(f'<link type="det" target="#d #{name}"/>' for name in "abc")
    written = convert(tei(f'<p><s>{words}<linkGrp type="dep">{links}</linkGrp></s></p>'), "conllu")
    assert [f"{row[0]} {row[1]} {row[6]}" for row in rows(written)] == [
        "1-2 du _",
        "1 de 3",
        "2 le 3",
        "3 pain 0",
    ]


def test_a_dangling_pointer_is_no_word(edition):
    tree = '<S f="P"><S f="X"><L target="#gone" forme="gone"/></S><L target="#w1"/><L target="#w2"/></S>'
    path = edition.write(
        "a.xml", tei("<p>It rains</p>", after=f'<standOff><div type="t">{tree}</div></standOff>')
    )
    as_conllu, as_tiger = (run("convert", path, "--to", name) for name in ("conllu", "tiger"))
    assert [row[1] for row in rows(as_conllu.stdout)] == ["It", "rains"]
    tiger = etree.fromstring(as_tiger.stdout_bytes)
    assert (tiger.xpath("//t/@word"), tiger.xpath("//nt/@f")) == (["It", "rains"], ["P"])
    assert "#gone" in as_conllu.stderr
    assert "#gone" in as_tiger.stderr


def test_conllu_becomes_tei_with_no_foreign_attribute(convert):
    root = etree.fromstring(convert(CONLLU, "tei").encode())
    assert root.xpath("//@*[starts-with(namespace-uri(), 'urn:')] | //@norm") == []
    assert [word.get("n") for word in root.iter("{*}w") if not word.text] == ["de", "le", "boit"]


def test_the_samples_analysis_in_the_exchange_format(edition, convert):
    for name in ("witness-b.xml", "witness-b-syntax.xml"):
        shutil.copy(PROJECT / "site_src" / name, edition.source)
    path = edition.source / "witness-b-syntax.xml"

    def trees():
        result = run("convert", path, "--to", "tiger")
        assert result.stderr == ""
        root = etree.fromstring(result.stdout_bytes)
        return [(one.items()[1:], len(one)) for one in root.iter("t", "nt")]

    original = trees()
    for name, holder in (("share", "anaChunk"), ("work", "div")):
        path.write_bytes(run("convert", path, "--to", name).stdout_bytes)
        assert trees() == original
        assert etree.parse(path).xpath("local-name((//*[@xml:base])[1])") == holder


def test_the_schema_takes_the_prefix_of_teis_patterns(edition):
    shipped = etree.parse(PROJECT / "schemas" / "bifolium.rng")
    names = set(shipped.xpath("//*[local-name() = 'define' or local-name() = 'ref']/@name"))
    defines = "".join(f'<define name="tei_{name}"/>' for name in names if not name.startswith("bifolium."))
    base = edition.write("tei/tei all.rng", f'<grammar xmlns="{RNG[1:-1]}">{defines}</grammar>')
    assert run("schema", base, "-o", edition.source / "b.rng").exit_code == 0
    written = etree.parse(edition.source / "b.rng")
    assert written.find(f"{RNG}include").get("href") == "tei/tei%20all.rng"
    assert written.find(f"{RNG}define").get("name") == "tei_model.global.meta"
    refused = run("schema", edition.write("other.rng", f'<grammar xmlns="{RNG[1:-1]}"/>'))
    assert (refused.exit_code, "tei_all.rng" in refused.stderr) == (1, True)


def test_the_odd_has_the_elements_of_the_schema():
    odd = etree.fromstring(run("schema", "--odd").stdout_bytes)
    described = {spec.findtext("{*}altIdent") or spec.get("ident") for spec in odd.iter("{*}elementSpec")}
    shipped = etree.parse(PROJECT / "schemas" / "bifolium.rng")
    assert described == {element.get("name") for element in shipped.iter(f"{RNG}element")}


def test_written_tei_is_valid(corpora, java, node_modules, edition):
    """With Jing, which the HTML checker contains: libxml2 takes ten times as long to load TEI's schema."""
    shutil.copytree(PROJECT / "site_src", edition.source, dirs_exist_ok=True)
    text, analysis = edition.source / "witness-b.xml", edition.source / "witness-b-syntax.xml"
    samples = {"a.conllu": CONLLU, "a.tig": TIGER, "charter.tei": CHARTER, "a.txt": "**** *a_b\nText\n"}
    treebank, tiger, charter, alceste = (edition.write(*sample) for sample in samples.items())
    plain = [
        *(("convert", path, "--to", "tei") for path in (treebank, alceste)),
        ("convert", corpora / "alignment/tmx/olifant.tmx", "--to", "tei"),
        ("tokenize", text),
        ("align", text, edition.source / "witness-a.xml", "--to", "tei"),
    ]
    extended = [
        *(
            ("convert", path, "--to", name)
            for path in (treebank, tiger, analysis)
            for name in ("work", "share")
        ),
        ("convert", charter, "--to", "tei"),
        ("clauses", text, "--to", "tei", "--lang", "fro"),
        ("skeleton", text, "--to", "share"),
        ("skeleton", text, "--at", "//l"),
    ]
    tei_all, extension = corpora / "schemas/tei_all.rng", edition.site / "bifolium.rng"
    assert run("schema", tei_all, "-o", extension).exit_code == 0
    own = [path for path in edition.source.glob("*.xml") if path != analysis]
    jing = [java, "-cp", node_modules / "vnu-jar/build/dist/vnu.jar"]
    jing.append("nu.validator.vendor.thaiopensource.relaxng.util.Driver")
    for schema, commands, files in ((tei_all, plain, own), (extension, extended, [analysis])):
        for number, command in enumerate(commands):
            files.append(edition.site / f"{number}.xml")
            assert run(*command, "-o", files[-1]).exit_code == 0
        result = subprocess.run([*jing, schema, *files], capture_output=True, text=True)
        assert (result.returncode, result.stdout) == (0, "")
