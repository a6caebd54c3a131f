"""A large edition sorts by context without loading the text of every hit."""

import random

from editions import tei, verses

from bifolium.corpus.concordance.neighbours import Neighbours
from bifolium.corpus.concordance.stream import BREAK
from bifolium.site.layers.search import dividing, volume

WORDS = "a ab Ach ad ahoj aal Äther æble af cesta chata hora Irr ist 7 12 120 1a l'eau zu öl ωμος 日"
SLICES = """async ([query, order, language]) => {
  const { search } = Bifolium;
  document.documentElement.lang = language;
  const terms = search.parse(query);
  await search.ui.need(search.filesFor(terms));
  const hits = search.find(terms);
  const pages = [];
  for (let start = 0; start < hits.length; start += 5) {
    const stop = Math.min(start + 5, hits.length);
    pages.push(...(await search.sortedSlice(terms, [...hits], order, start, stop)));
  }
  return [pages, search.sorted(hits, order)].map((sorted) => sorted.map((hit) => hits.indexOf(hit)));
}"""


def made_up_line(generator):
    one, other, third = generator.choices(WORDS.split(), k=3)
    return generator.choice(
        [
            *[f"{one} {other} {third} key {generator.choice(WORDS.split())}"] * 12,
            f"{one}<note>key {other} key</note>",
            f"{one} <del>{other}</del> key <del>{f'{third} ' * 25}</del>",
            f"{one} <choice><orig>key</orig><reg>{other}</reg></choice>",
            f"{one} <app><lem>{other}</lem><rdg wit='#B'>key</rdg></app> <w lemma='key'>{third}</w>",
        ]
    )


def test_the_pages_are_those_of_the_whole_order(edition, search, monkeypatch):
    monkeypatch.setattr(dividing, "_LARGE_EDITION", 0)
    monkeypatch.setattr(volume, "_LARGE_BLOCK_BYTES", 1)
    generator = random.Random(3)
    edition.write("b.xml", verses(*(f"{word} lock {'and so on ' * 30}" for word in WORDS.split() * 2)))
    members = tei("<p>key zu key</p>") * 2
    edition.write("c.xml", f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{members}</teiCorpus>')
    edition.publish(verses(*(made_up_line(generator) for _ in range(80))))
    searcher = search(edition, suffix="?q=lock&sort=left&page=3")
    assert [left.split()[-1] for left, _, _ in searcher.lines()] == ["zu"] * 2 + ["ωμος"] * 2 + ["日"] * 2
    assert searcher.page.locator("script[src*='/t']").count() < 20
    assert len(searcher.download().splitlines()) == 1 + 46
    cases = [("key", "left", language) for language in ("en", "cs", "da", "sv")]
    cases += [
        (query, order, "en") for query in ("key a*", "lemma:key|*t", "* key") for order in ("hit", "right")
    ]
    for case in cases:
        by_pages, whole = searcher.page.evaluate(SLICES, case)
        assert len(whole) > 5 and by_pages == whole, case


def test_neighbours_pass_over_empty_slots_and_end_with_their_document():
    neighbours = Neighbours([BREAK, "a", "", "1848er", "~word", "next"], [2], [0, 5])
    found = [neighbours.beginnings[number] for number in neighbours.of([1, 3, 4, 5])]
    assert found == [BREAK, "a ", "1848e", BREAK, "1848e", "wo", BREAK, BREAK]
