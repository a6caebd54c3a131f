"""The reader's choice of kinds of variant and of witnesses, in an apparatus that an editor wrote."""

import pytest
from editions import Edition, squeezed, tei

WITNESSES = "<listWit>" + "".join(f'<witness xml:id="{name}"/>' for name in "ABCD") + "</listWit>"
TYPED = """
<l n="1">la <app><lem wit="#A">mer</lem><rdg wit="#B" type="orth">mers</rdg><rdg wit="#C #D">nef</rdg>
  <note>Doubtful.</note></app></l>
<l n="2">li <app><lem wit="#A #C #D">rois</lem><rdg wit="#B" type="orthographic">roys</rdg></app></l>
<l n="3">le <app><lem wit="#A">jor</lem><rdgGrp type="substitution"><rdg wit="#B">soir</rdg>
  <rdg wit="#C" type="orthographic">seir</rdg></rdgGrp><rdg wit="#D"/></app></l>
<l n="4">et <app><lem wit="#A #B #C #D">dort</lem><rdg resp="Roques" type="conjecture">mort</rdg></app></l>
"""
UNTYPED = '<l>la <app><lem wit="#A">mer</lem><rdg wit="#B">nef</rdg><rdg wit="#C"/></app></l>'


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("filter"))
    edition.write("bifolium.toml", "witness_texts = false\nsearch = false")
    edition.write("typed.xml", tei(TYPED, source=WITNESSES))
    edition.write("untyped.xml", tei(UNTYPED, "Other", source=WITNESSES))
    assert edition.build().ok
    return edition


def test_the_menu_lists_the_kinds_and_the_witnesses(built):
    page = built.page("texts/typed/index.html")
    assert [squeezed(one.text_content()) for one in page.cssselect(".bf-filter-kinds label")] == [
        "Substitutions 1",
        "Omissions 1",
        "Variants without a type 1",
        "Spelling 3",
        "Conjectures 1",
    ]
    assert [one.text_content() for one in page.cssselect(".bf-filter-witnesses label")] == list("ABCD")
    assert not page.cssselect(".bf-variant-choices input:not([checked]), .bf-apparatus [hidden]")


def test_an_apparatus_without_types_has_no_filter(built):
    assert not built.page("texts/untyped/index.html").cssselect(".bf-variant-choices, [data-variant]")


def test_what_the_reader_hides_leaves_the_entries_and_the_text(built, visit):
    page = visit(built.site / "texts/typed/index.html")

    def entries():
        return [squeezed(text) for text in page.locator("li.bf-entry:visible").all_inner_texts()]

    page.click(".bf-variant-choices summary")
    last_box = page.locator("[value='wit:D']").bounding_box()
    page.uncheck("[value='kind:orthographic']")
    assert page.locator("[value='wit:D']").bounding_box() == last_box
    assert entries()[:2] == ["1 mer A] nef C D Doubtful.", "3 jor A] soir B (C); om. D"]
    assert page.locator(".bf-text [data-entry]").all_inner_texts() == ["mer", "jor", "dort"]
    assert page.locator(".bf-entry-call:visible").count() == 3
    assert page.inner_text(".bf-hidden-variants span") == "Variants hidden on this page: 3 of 7."

    # C's own words are shown once the witness that it stood behind is hidden.
    page.uncheck("[value='wit:B']")
    page.uncheck("[value='wit:D']")
    page.uncheck("[value='lemma']")
    chosen = [
        "1 mer] nef C Doubtful.",
        "3 jor] seir (orth.) C",
        "4 dort] mort (coni.) Roques",
    ]
    assert entries() == chosen
    page.reload()
    assert entries() == chosen

    page.evaluate("location.hash = 'bf-entry-2'")
    page.wait_for_selector("#bf-entry-2:visible")
    assert entries()[1] == "2 rois A C D] roys (orth.) B"
    page.click(".bf-hidden-variants button")
    assert entries()[0] == "1 mer] mers (orth) B; nef C D Doubtful."
    assert page.locator(".bf-hidden-variants").is_hidden()
