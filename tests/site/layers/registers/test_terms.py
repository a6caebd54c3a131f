from editions import squeezed, tei
from register_pages import entries, passages


def test_glossaries_and_explained_terms_give_cards(edition):
    glossary = (
        '<list type="gloss"><label xml:id="quire">quire</label><item>Folded sheets.</item>'
        '<label><term>Rubric</term></label><item xml:id="r">A red heading.</item></list>'
        '<entry xml:id="ink"><form><orth>ink</orth></form><def>A fluid.</def></entry>'
        '<entry xml:id="pen"><form><orth>pen</orth></form><def>A quill.</def></entry>'
    )
    edition.write("glossary.xml", tei(glossary))
    page = edition.publish(
        tei(
            '<p><term ref="glossary.xml#quire">gatherings</term></p><p>a <term>rubric</term></p>'
            '<p><term target="glossary.xml#r">red</term></p><p><term ref="#ink">inks</term></p>'
            '<p><term xml:id="v">verso</term> means <gloss target="#v">the back</gloss></p>'
            '<p><term ref="#g">recto</term> is <gloss xml:id="g">the front</gloss></p>'
            "<p><term>folio</term>, <gloss>a leaf</gloss></p><p><term>other</term></p>",
            header='<profileDesc><textClass><keywords><term key="Law"/></keywords></textClass></profileDesc>',
        )
    )
    assert edition.kinds() == []
    counts = {name: len(found) for name, found in entries(edition, "terms").items()}
    assert counts == {"folio": 1, "ink": 1, "quire": 1, "recto": 1, "Rubric": 2, "verso": 1}
    cards = [page.get_element_by_id(term.get("data-card")) for term in page.cssselect("a.tei-term")]
    assert [squeezed(card[1].text_content()) for card in cards] == [
        *("Folded sheets.", "A red heading.", "A red heading.", "A fluid."),
        *("the back", "the front", "a leaf"),
    ]


def test_index_elements_make_indexes_of_several_levels(edition):
    edition.publish(
        tei(
            "<p>We ate clams<index><term>shellfish</term><index><term>clams</term></index></index> there.</p>"
            '<p>Then<index><term sortKey="Saint">St John</term><term>shellfish soup</term></index></p>'
            '<p>Paris<index indexName="towns"><term>Paris</term></index></p>'
        )
    )
    assert list(passages(edition, "index").items()) == [
        ("St John", ["Then"]),
        ("shellfish", []),
        ("clams", ["We ate clams there."]),
        ("shellfish soup", ["Then"]),
    ]
    assert edition.page("registers/index/index.html").xpath("//@data-level") == ["2"]
    assert edition.page("registers/index-towns/index.html").findtext(".//h1") == "Towns"
