import pytest
from editions import squeezed, tei
from syntax_samples import CHARTER, CONLLU, TIGER, TREE, WORDS

SHEET = "texts/a/syntax-1.html"


def drawn(page, kind):
    return [text.text for text in page.cssselect(f"svg .is-{kind} text:first-of-type")]


def faults(edition):
    found = edition.report.diagnostics
    return [(one.location.file[-5:], one.location.line, one.kind) for one in found]


@pytest.mark.parametrize("document", [CHARTER, tei(f"<p>{WORDS}</p>{TREE}")])
def test_the_papers_example(edition, document):
    page = edition.publish(document)
    assert edition.kinds() == []
    assert squeezed(page.cssselect(".bf-text")[0].text_content()) == "ceaz ki ces preſenſ letres veront"
    assert page.xpath("//a[@class='bf-analyse']/@href") == ["syntax-1.html#s1"]
    assert drawn(edition.page(SHEET), "word") == ["ceaz", "ki", "(ki)", "veront", "ces", "letres", "preſenſ"]
    rows = edition.page("syntax/ACI/f/index.html").cssselect("#v-SN mark")
    assert [row.text for row in rows] == ["ceaz ki ces preſenſ letres veront", "ki", "ces preſenſ letres"]


@pytest.mark.parametrize(("text", "chunks"), [("a.xml#", "b.xml#"), ("", ""), ("#", "#")])
def test_text_trees_labels_and_declarations_in_four_files(edition, text, chunks):
    edition.write(
        "b.xml", f'<anaGrp type="t"><anaChunk><seg id="n"><link target="{text}_4"/></seg></anaChunk></anaGrp>'
    )
    notes = f'<anaTag type="role"><anaValue type="Ag"><link target="{chunks}n"/></anaValue></anaTag>'
    edition.write("c.xml", f'<anaGrp type="roles"><anaNotes>{notes}</anaNotes></anaGrp>')
    declared = '<anaTagDecl type="role"><anaValueDecl type="Ag">agent</anaValueDecl></anaTagDecl>'
    edition.write("d.xml", tei(f'<anaDecl type="roles">{declared}</anaDecl>'))
    edition.publish(tei(f"<p>{WORDS}</p>"))
    assert (edition.kinds(), edition.report.documents) == ([], 1)
    assert edition.page(SHEET).xpath("//g/title/text()") == ["role: Ag (agent)"]
    assert edition.page("syntax/t/role/index.html").xpath("//mark/text()") == ["ki"]


def test_each_fault_is_reported_with_its_line(edition):
    edition.write(
        "b.xml",
        """<x><anaDecl type="t"><anaTagDecl type="f"><anaValueDecl type="A"/></anaTagDecl>
        <anaTagDecl type="free"/></anaDecl><div type="t"><S f="A" free="any"><L target="a.xml#w1" forme="Il"/>
        <L target="a.xml#w2" forme="dors"/>
        <L target="a.xml#w9"/>
        <S f="B"/>
        <S g="A"/></S>
        <S><L target="gone.xml#w1"/></S></div>
        <anaNotes type="u"><anaTag type="f"><anaValue type="A"><link target="nowhere"/>
        </anaValue></anaTag></anaNotes></x>""",
    )
    edition.publish(tei("<p>Il dort.</p>"))
    kinds = ["stale-forme", "dangling-pointer", "undeclared-tag", "undeclared-tag", *["dangling-pointer"] * 2]
    assert faults(edition) == [("b.xml", line, kind) for line, kind in enumerate(kinds, 3)]


def test_rivals_stand_together_and_a_larger_unit_apart(edition):
    def tree(scheme, *words):
        leaves = "".join(f'<L target="w{number}"/>' for number in words)
        return f'<div type="{scheme}"><S f="x">{leaves}</S></div>'

    edition.publish(
        tei(f"<p>a b c d e f</p>{tree('one', 1, 2)}{tree('two', 1, 2, 3)}{tree('all', *range(1, 7))}")
    )
    sections = edition.page(SHEET).cssselect("section")
    assert [one.xpath(".//figcaption/bdi/text()") for one in sections] == [["all"], ["one", "two"]]


def test_a_conllu_file_alone_is_published(edition):
    page = edition.publish(CONLLU, "a.conllu")
    assert squeezed(page.cssselect(".bf-text")[0].text_content()) == "Il boit du thé, elle non. Oui"
    sheet = edition.page(SHEET)
    assert drawn(sheet, "word") == ["Il", "boit", "de", "le", "thé", ",", "elle", "(boit)", "non", "."]
    assert drawn(sheet, "secondary") == ["obl:de", "punct", "nsubj", "conj", "advmod"]
    assert edition.page("syntax/UD-SYN/relation/index.html").xpath("//*[@id='v-obl-arg']//mark/text()") == [
        "du thé"
    ]


def test_a_tiger_file_alone_is_published(edition):
    edition.publish(TIGER)
    sheet = edition.page(SHEET)
    assert (edition.kinds(), drawn(sheet, "node"), drawn(sheet, "secondary")) == ([], ["S", "VP"], ["SB"])
    assert sheet.xpath("//dd/text()") == ["subject", "verb phrase"]
    assert edition.page("syntax/TIGER/cat/index.html").xpath("//*[@id='v-VP']//mark/text()") == [
        "Daran … gedacht"
    ]


LEAVES = "<eLeaf><label>le</label></eLeaf><eLeaf><label>roi</label></eLeaf>"


@pytest.mark.parametrize(
    ("body", "tokens"),
    [
        ('<p><s type="P"><phr type="NP">le roi</phr><note><phr>x</phr></note></s></p>', ["0-1", "0-1"]),
        (
            f'<p xml:id="s">le roi</p><eTree corresp="#s" n="P"><eTree n="NP">{LEAVES}</eTree></eTree>',
            ["0-1", "0-1"],
        ),
        (
            '<p>le roi</p><eTree n="P"><eLeaf><ptr target="#w1"/></eLeaf>'
            '<eTree n="NP" corresp="#w2"/></eTree>',
            ["0-1", "1"],
        ),
        (f'<p>x</p><eTree><label>P</label><eTree n="NP">{LEAVES}</eTree></eTree>', ["", ""]),
    ],
)
def test_the_trees_of_tei(edition, body, tokens):
    assert len(edition.publish(tei(body)).cssselect(".bf-analyse")) == 1
    sheet = edition.page(SHEET)
    assert (drawn(sheet, "node"), drawn(sheet, "word")) == (["P", "NP"], ["le", "roi"])
    assert sheet.xpath("//g[@class='is-node']/@data-words") == tokens


def test_one_group_of_links_for_several_sentences(edition):
    links = '<link ana="#det" target="#w2 #w1"/><link ana="#det" target="#w4 #w3"/>'
    category = '<category xml:id="det"><catDesc>article</catDesc></category>'
    header = f"<encodingDesc><classDecl><taxonomy>{category}</taxonomy></classDecl></encodingDesc>"
    edition.publish(
        tei(
            "<p>le roi la reine</p>",
            header=header,
            after=f'<standOff><linkGrp type="dependency">{links}</linkGrp></standOff>',
        )
    )
    assert edition.page(SHEET).xpath("//section//dd/text()") == ["article", "article"]


def test_a_text_without_analyses_gets_nothing(edition):
    page = edition.publish(tei('<p><s>a b</s> <phr>c</phr></p><eTree type="stemma"><label>O</label></eTree>'))
    assert not page.xpath("//*[@data-syn]")
    assert not (edition.site / "syntax").exists()


def test_the_link_stands_outside_a_linked_name(edition):
    page = edition.publish(tei('<p><s><phr><ref target="https://example.org/">le roi</ref></phr></s></p>'))
    assert len(page.xpath("//a[@class='bf-analyse'][not(ancestor::a)]")) == 1


def test_a_long_treebank_is_divided(edition):
    edition.publish(CONLLU * 210, "a.conllu")
    pages = [
        path for path in edition.site.rglob("*.html") if "syntax" in path.as_posix().partition("site/")[2]
    ]
    assert max(path.stat().st_size for path in pages) < 300_000
    indexed = [edition.page(path).xpath("count(//mark)") for path in pages if "relation" in path.parts]
    assert (sum(indexed), max(indexed) <= 400) == (210 * 9, True)


def test_an_outsize_analysis_is_reported_and_its_text_kept(edition):
    rows = (f"{number}\tx\t_\t_\t_\t_\t{number - 1}\tdep\t_\t_\n" for number in range(1, 2002))
    edition.write("a.conllu", "".join(rows))
    assert (edition.build().words, edition.kinds()) == (2001, ["limit"])
