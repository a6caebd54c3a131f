"""Revisions, empty alternatives, line ends and chained pieces, read before and after tokenising."""

import pytest
from editions import run, squeezed, tei

SUBST = '<subst xml:id="s"><del xml:id="d">old</del><add xml:id="a">new</add></subst>'
SPANS = '<delSpan spanTo="#d" {}/><addSpan spanTo="#a" {}/>new<anchor xml:id="a"/> old<anchor xml:id="d"/>'

# The content of a block, and its normalised text.
CASES = {
    "revisions": [
        (f"<restore>{SUBST}</restore>", "old"),
        (f'{SUBST}<undo target="#s"/>', "old"),
        (f'{SUBST}<undo target="#d"/>', "old"),
        (f'{SUBST}<undo target="#s"/><redo target="#s"/>', "new"),
        (f'{SUBST}<undo target="#s" seq="2"/><redo target="#s" seq="1"/>', "old"),
        (f'{SUBST}<undo xml:id="u" target="#s"/><undo target="#u"/>', "new"),
        (f'<restore xml:id="r">{SUBST}</restore><undo target="#r"/>', "new"),
        (f'<restore>{SUBST}</restore><redo target="#s"/>', "new"),
        ('a <add xml:id="a">very</add><undo target="#a"/> tall', "a tall"),
        ("<subst><restore><del>wide</del></restore><del><add>broad</add></del></subst>", "wide"),
        ("<restore><del>a <add>b</add> <del>c</del></del></restore>", "a b"),
        ("a <del><restore><del>b</del></restore></del>", "a"),
        ("<del>a <hi>b <restore>c</restore></hi></del>", "c"),
        ('<del><seg xml:id="a">a</seg> b <seg xml:id="d">c</seg>, d</del><undo target="#a #d"/>', "a c"),
        ('<del>a <undo spanTo="#a"/>b<anchor xml:id="a"/> c</del>', "b"),
        ('<delSpan xml:id="d" spanTo="#a"/>a<anchor xml:id="a"/><undo target="#d"/>', "a"),
        (
            '<del xml:id="d">a</del> <add xml:id="a">b</add>'
            '<substJoin xml:id="s" target="#d #a"/><undo target="#s"/>',
            "a",
        ),
    ],
    "erasures": [
        (SPANS.format('rend="erased"', 'rend="written-on-erased"'), "new"),
        (SPANS.format('seq="1"', 'seq="2"'), "new"),
        ("a " + SPANS.format('rend="erased" seq="2"', 'seq="1"'), "a"),
        ("a " + SPANS.format('rend="strikethrough"', ""), "a"),
        ("<choice><abbr>cō<del>x</del></abbr><expan>con<del>x</del></expan></choice>", "con"),
    ],
    "empty sides": [
        ("on <choice><expan/><abbr>Augt.</abbr></choice> 21", "on Augt. 21"),
        ("<choice><orig>vne</orig><reg> </reg></choice>", "vne"),
        ("the <choice><sic>the</sic><corr/></choice> end", "the end"),
        ("hon<choice><orig>n</orig><reg/></choice>eur", "honeur"),
    ],
    "hyphens": [
        ('bös‑<lb break="no"/>artig un‑<lb/>artig', "bösartig unartig"),
        ('քա֊\n<lb break="no"/>ղաք भा-<lb/>रत', "քաղաք भारत"),
        ("Nord-<lb/>Amerika 1820-\n<lb/>1830 MÜHLEN-<lb/>ORDNUNG", "Nord-Amerika 1820-1830 MÜHLEN-ORDNUNG"),
        ("12–<lb/>14 so –<lb/>Nein 3-<lb/>und 4-mal", "12–14 so – Nein 3- und 4-mal"),
        ("כל־<lb/>הארץ", "כל־הארץ"),
        ('well<pc force="strong">-</pc><lb/>known', "well-known"),
        ('<seg xml:lang="de">wir geh-<lb/>en fort</seg>', "wir gehen fort"),
        ("in-<lb/>to a pre-<lb/>or post-war", "into a pre- or post-war"),
    ],
    "compounds": [
        (
            "Well-known, well-<lb/>known, <hi>well</hi>-<lb break='no'/>known",
            "Well-known, well-known, well-known",
        ),
        ("to-day, today, today, to-<lb/>day", "to-day, today, today, today"),
        (
            "mother-in-<lb/>law, mother-<lb/>in-law, mother-in-law",
            "mother-in-law, mother-in-law, mother-in-law",
        ),
        ("won-<pb/>derful, wonderful, ill-<pb/>bred", "wonderful, wonderful, ill-bred"),
        ('<seg xml:lang="fr">dit-<lb/>il, va-<lb/>t-on, bâ-<lb/>ton</seg>', "dit-il, va-t-on, bâton"),
    ],
    "line starts": [
        ("gar-<lb/>-den gar=\n<lb/> =den gar<lb break='no'/>-den", "garden garden garden"),
        ("Nord-<lb/>-See, the suffix<lb/>-ing", "Nord-See, the suffix -ing"),
        ('<seg xml:lang="pt">guarda-<lb/>-chuva</seg>', "guarda-chuva"),
        ('co<lb type="worddiv"/>niu\n<lb type="inWord"/>gi me<lb rend="hyphen"/>ae', "coniugi meae"),
    ],
    "calls": [
        (
            'clerk<ref target="#a">2</ref> came.<ref target="#a">2</ref>'
            ' So <ref target="#a" rend="sup">2</ref>'
            ' see <ref target="#a">2</ref> (<ref target="#a">2</ref>)<note xml:id="a">New.</note>',
            "clerk came. So see 2 (2)",
        ),
    ],
    "pieces": [
        ("<line>amphi-</line><line><del>thre</del> theatre</line>", "amphitheatre"),
        ("amphi-<lb/><del>thre</del> theatre", "amphitheatre"),
        ('<w xml:id="a" next="#d">won</w><lb/><w xml:id="d" prev="#a">derful</w>', "wonderful"),
        ('<w xml:id="a">ex-</w> <lb/><w prev="#a">tra</w>', "extra"),
        ('<w next="#a">fängt</w><lb/><w>er</w> <w xml:id="a">an</w>', "fängt er an"),
        ('<w>Oui</w>\n<pc>,</pc>\n<w join="right">l’</w><w>ami</w><w>dort</w>', "Oui, l’ami dort"),
        ("<line>of spi-</line>\n<line> rits and Nord-</line>\n<line>See</line>", "of spirits and Nord-See"),
        ('<line>da</line><line><lb break="no"/>me</line><line>dort</line>', "dame dort"),
        ('<line><w part="I">da</w></line> <line><w part="F">me</w></line>', "dame"),
    ],
}


def document(contents):
    """One block for each content, with ids of its own."""
    return tei(
        "".join(
            "<ab>" + content.replace('id="', f'id="n{n}').replace("#", f"#n{n}") + "</ab>"
            for n, content in enumerate(contents)
        )
    )


@pytest.mark.parametrize("kind", CASES)
def test_the_normalised_text_also_after_tokenising(edition, kind):
    contents, texts = zip(*CASES[kind], strict=True)
    path = edition.write("a.xml", document(contents))
    result = run("convert", path, "--to", "text")
    assert (squeezed(result.stdout), result.stderr) == (" ".join(texts), "")
    tokenised = run("tokenize", path)
    assert tokenised.stderr == ""
    assert run("convert", edition.write("b.xml", tokenised.stdout), "--to", "text").stdout == result.stdout


def test_the_diplomatic_view_keeps_lines_hyphens_and_cancelled_additions(edition):
    contents = ["<line>spi-</line><line>rits</line>", f"<restore>{SUBST}</restore>"]
    edition.write("a.xml", document(contents))
    assert edition.text("a.xml", "--view", "diplomatic") == "spi- rits oldnew"


def test_the_editors_hyphen_after_a_break_stays_in_an_inscription(edition):
    edition.write("a.xml", tei('<div type="edition"><ab>posya<lb break="no"/>-māsa</ab></div>'))
    assert edition.text("a.xml") == "posya-māsa"


def test_a_deletion_and_an_addition_in_no_stated_order_are_reported(edition):
    result = run("convert", edition.write("a.xml", document([SPANS.format("", "")])), "--to", "text")
    assert result.stdout == "new\n"
    assert "taken as written over an erasure" in result.stderr


def test_verses_empty_pointers_and_empty_erasures_on_the_page(edition):
    url = "https://example.org/2"
    page = edition.publish(
        tei(
            f'<l xml:id="a" next="#b"><ref target="{url}"/>Who?</l><l xml:id="b">Nay.</l><l>Stand</l>'
            f'<p><ptr target="#a"/>Here<note>See <ptr target="{url}"/></note></p>'
            '<ab><choice><abbr>cō</abbr><expan>con<del rend="erasure"/>tra</expan></choice></ab>'
        )
    )
    assert page.xpath("//a[contains(@class, 'bf-number')]/@data-n")[:3] == ["1", "1", "2"]
    assert page.cssselect(".tei-l")[0].text_content() == "Who?"
    assert page.xpath(f"//a[@href = '{url}']/span/@title") == [url]
    assert len(page.cssselect(".bf-link-sign")) == 1
    assert [name.text for name in page.cssselect(".bf-link-name")] == ["1"]
    assert [link.text_content() for link in page.cssselect(".tei-note .tei-ptr")] == [url]
    assert page.cssselect(".tei-expan")[0].text_content() == "contra"


def test_tokenising_keeps_the_space_in_a_reading_that_replaces_parts_of_words(edition):
    body = '<p>avyabhicā<anchor xml:id="a"/>ra du<anchor xml:id="b"/>tpattir eva</p>'
    entry = '<listApp><app from="#a" to="#b"><rdg wit="#B">ras\nta</rdg></app></listApp>'
    witness = '<listWit><witness xml:id="B"/></listWit>'
    path = edition.write("a.xml", tei(body, source=witness, after=f"<standOff>{entry}</standOff>"))
    edition.write("b.xml", run("tokenize", path).stdout)
    assert {edition.text(name, "--witness", "B") for name in ("a.xml", "b.xml")} == {
        "avyabhicāras tatpattir eva"
    }
