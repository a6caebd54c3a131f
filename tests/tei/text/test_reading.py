import pytest
from editions import run, tei
from readings import APPARATUS, VIEWS, WITNESSES


@pytest.mark.parametrize(("body", "normalised", "diplomatic"), VIEWS.values(), ids=VIEWS)
def test_views(edition, body, normalised, diplomatic):
    edition.write("a.xml", tei(body))
    assert edition.text("a.xml") == normalised
    assert edition.text("a.xml", "--view", "diplomatic") == (diplomatic or normalised)


@pytest.mark.parametrize(("body", "texts"), APPARATUS.values(), ids=APPARATUS)
def test_witnesses(edition, body, texts):
    edition.write("a.xml", tei(body, source=WITNESSES))
    assert {name: edition.text("a.xml", *(["--witness", name] if name else [])) for name in texts} == texts


def test_menota_has_three_levels(edition):
    word = (
        "<w>\n<me:facs>k̄gr</me:facs>\n<me:dipl>k<ex>onun</ex>gr</me:dipl>\n<me:norm>Konungr</me:norm>\n</w>"
    )
    edition.write("a.xml", tei(f"<p>{word}</p>", attributes='xmlns:me="http://www.menota.org/ns/1.0"'))
    texts = [edition.text("a.xml", "--view", view) for view in ("facsimile", "diplomatic", "normalised")]
    assert texts == ["k̄gr", "konungr", "Konungr"]


def test_glyphs_are_read_through_their_declaration_in_any_file(edition):
    mappings = '<mapping type="diplomatic">ꝛ</mapping><mapping type="standard">r</mapping>'
    declared = f'<encodingDesc><charDecl><glyph xml:id="r2">{mappings}</glyph></charDecl></encodingDesc>'
    edition.write("signs.xml", tei("<p/>", header=declared))
    edition.write("a.xml", tei('<p>po<g ref="#r2"/> co<g ref="signs.xml#r2"/>t</p>', header=declared))
    assert (edition.text("a.xml"), edition.text("a.xml", "--view", "diplomatic")) == ("por cort", "poꝛ coꝛt")


def test_each_block_is_a_line(edition):
    path = edition.write("a.xml", tei("<head>Lai</head><lg><l>un\n  deus</l><l>trois</l></lg>"))
    assert run("convert", path, "--to", "text").stdout == "Lai\nun deus\ntrois\n"


def test_an_unknown_witness_is_refused_with_the_known_ones(edition):
    result = run(
        "convert", edition.write("a.xml", tei("<p/>", source=WITNESSES)), "--to", "text", "--witness", "Z"
    )
    assert result.exit_code == 1
    assert "there is no witness Z; this file has: A, B, C, D" in result.stderr


def test_convert_never_overwrites_its_source(edition):
    path = edition.write("a.xml", original := tei("<p>un</p>"))
    assert run("convert", path, "--to", "text", "-o", path).exit_code == 1
    assert path.read_text() == original


def test_witnesses_and_their_families_may_be_declared_in_another_file(edition):
    family = '<witness xml:id="f" corresp="#A #B"/></listWit>'
    edition.write("w.xml", tei("<p/>", source=WITNESSES.removesuffix("</listWit>") + family))
    body = '<l><app><lem>mer</lem><rdg wit="w.xml#y">nef</rdg><rdg wit="w.xml#f">tor</rdg></app></l>'
    edition.write("a.xml", tei(body))
    assert [edition.text("a.xml", "--witness", name) for name in "BC"] == ["tor", "nef"]
