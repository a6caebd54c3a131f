import json

from editions import run, tei
from lxml import etree

SENTENCE = "The book that I read was good."
SHEET = "texts/a/syntax-1.html"
DUTCH = 'name = "Dutch"\ncodes = ["nl"]\n[words]\npronouns.singular = "hij"\ncopulas.singular = "is"\n'


def pairs(result):
    assert result.exit_code == 0, result.stderr
    return [
        (record["language"], *(record["text"][slice(*pair[role])] for role in ("subject", "verb")))
        for record in map(json.loads, result.stdout.splitlines())
        for pair in record["pairs"]
    ]


def test_each_part_of_a_tei_text_has_its_own_language(edition):
    body = """<p xml:lang="en">It rains.<note>Note it is.</note></p><p xml:lang="la">Pluit.</p>
    <lg xml:lang="fr"><l>Le roi</l><l>est <choice><sic>mrt</sic><corr>mort</corr></choice>.</l></lg>"""
    result = run("clauses", edition.write("a.xml", tei(body)))
    assert pairs(result) == [("en", "It", "rains"), ("fr", "Le roi", "est")]
    assert 'warning: the clause analyser does not know the language "la"' in result.stderr


def test_a_text_in_no_known_language_is_an_error(edition):
    path = edition.write("a.xml", tei("<p>It rains.</p>", attributes='xml:lang="la"'))
    assert run("clauses", path).exit_code == 1
    assert pairs(run("clauses", path, "--lang", "en")) == [("en", "It", "rains")]


def test_plain_text_becomes_tei_with_its_analysis(edition, tmp_path):
    (path := tmp_path / "a.txt").write_text(SENTENCE)
    document = run("clauses", path, "--lang", "en", "--to", "tei").stdout
    root = etree.fromstring(document.encode())
    chunks = [" ".join(node.xpath("*/@forme")) for node in root.xpath("//*[@f='subject' or @f='verb']")]
    assert chunks == ["The book", "I", "read", "was"]
    assert root.xpath("//*[@f='clause']/*[@f='clause']//@forme") == ["that", "I", "read"]
    edition.publish(document)
    assert (edition.kinds(), edition.text("a.xml")) == ([], SENTENCE)


def test_the_site_shows_computed_clauses_until_they_are_corrected(edition):
    edition.write("bifolium.toml", "clauses = true")
    edition.publish(tei(f"<p>{SENTENCE}</p>", attributes='xml:lang="en"'))
    computed = edition.page(SHEET)
    assert computed.xpath("//*[@class='bf-computed']/text()") == ["computed"]
    assert computed.xpath("//g[@class='is-secondary']/@data-words") == ["3-4", "0-1 5"]
    draft = run("clauses", edition.source / "a.xml", "--to", "tei").stdout
    edition.write("b.xml", draft.replace(' subtype="computed"', ""))
    assert (edition.build().documents, edition.kinds()) == (1, [])
    corrected = edition.page(SHEET)
    assert not corrected.cssselect(".bf-computed")
    assert corrected.xpath("//svg//@d") == computed.xpath("//svg//@d")


def test_the_links_survive_the_exchange_format(edition, convert):
    path = edition.write("a.xml", tei(f"<p>{SENTENCE}</p>", attributes='xml:lang="en"'))
    edition.write("b.xml", convert(run("clauses", path, "--to", "tei").stdout, "share"))
    assert edition.build().diagnostics == ()
    assert edition.page(SHEET).xpath("//g[@class='is-secondary']/@data-words") == ["3-4", "0-1 5"]


def test_an_edition_adds_a_language(edition):
    edition.write("bifolium.toml", "clauses = true")
    edition.publish(tei("<p>Hij is hier.</p>", attributes='xml:lang="nl"'))
    assert edition.kinds() == ["language"]
    edition.write("languages/nl.toml", DUTCH)
    assert edition.build().diagnostics == ()
    assert edition.page(SHEET).xpath("//g[@class='is-secondary']/@data-words") == ["0-1"]
    assert pairs(run("clauses", edition.source / "a.xml")) == [("nl", "Hij", "is")]
