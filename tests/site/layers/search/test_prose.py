from bifolium.site.layers.prose.page import PublishedPage
from bifolium.site.layers.search.prose import _title


def test_a_title_keeps_its_joiners_and_loses_what_xml_cannot_hold():
    page = PublishedPage("pages/a.html", "نسخه\u200cها\x01A", "", False)
    assert _title(page).text == "نسخه\u200cها A"
