"""What an edition's ODD or XSLT omits is not searched."""

from editions import tei
from own_rules import model, odd, rule, spec, xslt

BODY = (
    "<p>one <seg type='private'>secret <note>aside</note><del>struck</del></seg>, two <seg>open</seg></p>"
    "<p>d<ex>omin</ex>us <choice><sic>teh</sic><corr>the</corr></choice> <del>big <ex>bad</ex></del> wolf</p>"
    "<p><app><lem>king</lem><rdg wit='#B'>queen</rdg><rdg wit='#C'>knave</rdg></app><note>gloss</note></p>"
    "<p><w lemma='be'>is</w> <w type='x' lemma='go' norm='goes'>goth</w> <w lemma='end'>ends</w></p>"
)


def test_omitted_words_are_neither_found_nor_shown(edition, search):
    edition.publish(tei(BODY, source="<p>parchment</p>"))
    omitting = [spec(name, model("omit")) for name in ("ex", "sic", "sourceDesc")]
    edition.write("a.odd", odd(spec("seg", model("omit", 'predicate="@type"')), *omitting))
    edition.write("a.xsl", xslt(rule("rdg[@wit = '#B']"), rule("w[@type]")))
    assert edition.build().ok
    shown = edition.page("texts/a/index.html").text_content()
    omitted = ["secret", "aside", "struck", "dominus", "teh", "bad", "queen", "goth", "parchment"]
    assert not [word for word in omitted if word in shown]
    expected = dict.fromkeys([*omitted, "lemma:go", "goes"], 0)
    expected |= dict.fromkeys(["open", "dus the", "big wolf", "knave", "gloss", "lemma:be lemma:end"], 1)
    searcher = search(edition)
    assert {query: searcher.ask(query) for query in expected} == expected
    assert searcher.ask("one two") == 1
    assert searcher.lines()[0][1:] == ("one , two", "open / dus the wolf / king / is ends")
