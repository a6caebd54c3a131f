import conllu as library
import pytest
from editions import run, tei
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from syntax_samples import CHARTER, CONLLU, TIGER, conllu


def graph(text):
    """The order of non-terminals means nothing."""

    def shape(element):
        children = list(map(shape, element))
        ordered = sorted(children) if element.tag == "nonterminals" else children
        return element.tag, sorted(element.items()), (element.text or "").strip(), ordered

    return shape(etree.fromstring(text.encode()))


@pytest.mark.parametrize("way", [[], ["tei"], ["share"]])
def test_conllu_comes_back_byte_for_byte(convert, way):
    assert convert(CONLLU, *way, "conllu") == CONLLU


@pytest.mark.parametrize("way", [[], ["tei"], ["share", "work"]])
def test_tiger_comes_back_whole(convert, way):
    assert graph(convert(TIGER, *way, "tiger")) == graph(TIGER)


def test_the_text_of_a_treebank(convert):
    assert convert(CONLLU, "text") == "Il boit du thé, elle non. Oui\n"
    assert convert(TIGER, "text") == "Daran hat er gedacht.\n"


CELLS = st.sampled_from(["_", "a", "#", "<&", "a b", "1\u00a0000", "SpaceAfter=No", "PUNCT", "x:y"])
HEADS = st.sampled_from(["_", "0", "1", "2", "3", "9"])
DEPS = st.sampled_from(["_", "1:x", "0:root|2:y:z", "9:x", "odd"])


def as_file(rows):
    return "".join("\t".join([str(number), *row]) + "\n" for number, row in enumerate(rows, 1)) + "\n"


@given(st.lists(st.tuples(*[CELLS] * 5, HEADS, CELLS, DEPS, CELLS), min_size=1, max_size=4))
def test_any_columns_come_back_even_cycles_and_wrong_heads(convert, rows):
    # Only FORM, LEMMA and MISC may hold a space.
    valid = [(*row[:2], *("_".join(cell.split()) for cell in row[2:8]), row[8]) for row in rows]
    assert convert(as_file(rows), "conllu") == as_file(valid)


@pytest.mark.parametrize(
    "edge",
    ['<edge label="X" idref="http://x/#top"/>', '<edge idref="t2"/>', '<secedge label="a b" idref="s9"/>'],
)
def test_cycles_second_parents_and_outward_edges_are_kept(convert, edge):
    odd = TIGER.replace('idref="t4"/>', f'idref="t4"/>{edge}')

    def edges(text):
        found = etree.fromstring(text.encode()).iter("edge", "secedge")
        return sorted((one.getparent().get("id"), one.tag, sorted(one.items())) for one in found)

    assert edges(convert(odd, "tiger")) == edges(odd)


def test_a_word_pointed_to_twice_gets_a_secondary_edge(convert):
    root = etree.fromstring(convert(CHARTER, "tiger").encode())
    assert root.xpath("//t/@word") == ["ceaz", "ki", "ces", "preſenſ", "letres", "veront"]
    assert root.xpath("//nt[@id = //t[@word='ki']/secedge/@idref]/@f") == ["SN"]
    assert root.xpath("//feature[@domain='NT']/@name") == ["f", "n"]


def test_tei_dependencies_as_conllu(convert):
    document = tei("""<p><s xml:id="s"><w xml:id="a" msd="UPosTag=PRON|Person=3|Case=Nom" lemma="il">Il</w>
    <w xml:id="b" pos="Vf">dort</w><pc xml:id="c">.</pc><linkGrp type="UD-SYN" targFunc="argument head">
    <link ana="ud-syn:nsubj_pass" target="#a #b"/>
    <link ana="ud-syn:root" target="#b #s"/></linkGrp></s></p>""")
    assert convert(document, "conllu") == conllu(
        "# sent_id = s\n# text = Il dort.\n1  Il  il  PRON  _  Case=Nom|Person=3  2  nsubj:pass  _  _\n"
        "2  dort  _  _  Vf  _  0  root  _  SpaceAfter=No\n3  .  _  PUNCT  _  _  _  _  _  _\n\n"
    )


def test_a_text_without_analyses_gives_its_words(convert):
    sentences = library.parse(convert(tei("<p>Il dort.</p><p>Oui</p>"), "conllu"))
    assert [[word["form"] for word in sentence] for sentence in sentences] == [["Il", "dort", "."], ["Oui"]]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("2 b _ _ _ _ _ _ _ _", "10 columns"),
        (conllu("x  b  _  _  _  _  _  _  _  _"), "is no ID"),
        (conllu("1  b  _  _  _  _  _  _  _  _"), "empty line between"),
        ("# global.columns = ID FORM", "CoNLL-U Plus"),
    ],
)
def test_a_bad_line_is_named(edition, line, cause):
    path = edition.write("a.conllu", conllu("1  a  _  _  _  _  _  _  _  _\n") + line)
    result = run("convert", path, "--to", "tei")
    assert (result.exit_code, "a.conllu:2:1: error" in result.stderr, cause in result.stderr) == (
        1,
        True,
        True,
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "windows-1252"])
def test_conllu_is_known_by_its_content_however_it_was_saved(edition, encoding):
    path = edition.write("a.txt", CONLLU.replace("\n", "\r\n").encode(encoding))
    assert run("convert", path, "--to", "conllu").stdout == CONLLU


def test_real_treebanks_come_back(convert, corpora):
    paths = [*(corpora / "syntax").glob("*.conllu"), *(corpora / "syntax").glob("*.tiger.xml")]
    assert paths
    for path in paths:
        text = path.read_text(encoding="utf-8")
        if path.suffix == ".conllu":
            assert convert(text, "tei", "conllu") == text
        else:
            assert graph(convert(text, "tei", "tiger")) == graph(text)
