from bifolium.site.layers.collation.lines import LineMaker
from bifolium.site.layers.collation.records import JudgedWitness
from bifolium.site.layers.collation.score import Column, Word
from bifolium.site.layers.parallel.records import WitnessCell, WitnessRows


def test_a_line_leads_to_its_words_on_the_page_that_has_them():
    forms = ["li", "venz", "&", "d'un", "leva", "ὁ", "ἄνεμος"]
    cells = {0: WitnessCell(list(range(7)), "a/1.html#p1", True)}
    witness = WitnessRows("A", "", "", "ltr", forms, cells, page_starts=[(0, "a/1.html"), (5, "a/2.html")])
    maker = LineMaker(0, witness, JudgedWitness("A", list(range(7)), {}, {}), None)
    hrefs = [maker.line([Column({0: Word(n, forms[n], n)})], [(n, n)]).href for n in (0, 1, 5)]
    assert hrefs == ["a/1.html#p1", "a/1.html?hit=venz+%26+d%27un#p1", "a/2.html?hit=ὁ+ἄνεμος"]
