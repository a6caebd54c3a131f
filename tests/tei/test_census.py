from lxml import etree

from bifolium.tei.census import Census

XML = '<a n="1"><b n="2" x="y">one </b><c><b x="z">two</b></c><c n="3"/></a>'


def paths(elements):
    return [element.getroottree().getpath(element) for element in elements]


def test_elements_come_once_and_in_document_order():
    census = Census(etree.fromstring(XML))
    assert paths(census.named("c", "b", "c", "absent")) == ["/a/b", "/a/c[1]", "/a/c[1]/b", "/a/c[2]"]
    assert paths(census.having("x", "n")) == ["/a", "/a/b", "/a/c[1]/b", "/a/c[2]"]
    assert census.named() == census.having("absent") == []


def test_it_knows_the_names_and_the_text():
    census = Census(etree.fromstring(XML))
    assert (set(census.tags), set(census.attributes), census.text) == ({"a", "b", "c"}, {"n", "x"}, "one two")
