from itertools import accumulate

from editions import snapshot, tei, verses
from hypothesis import example, given
from hypothesis import strategies as st
from lxml import etree

from bifolium.corpus.concordance.indexed_text import IndexedText
from bifolium.corpus.concordance.postings import cuts
from bifolium.corpus.concordance.stream import BREAK, DIPLOMATIC, Stream
from bifolium.corpus.concordance.view_differences import differing_elements
from bifolium.site.layers.search.dividing import divide
from bifolium.tei.census import Census
from bifolium.tei.names import tei as tag
from bifolium.tei.prepare.alternatives import mark_views
from bifolium.tei.prepare.structure import mark_structure
from bifolium.tei.text.reading import read
from bifolium.tei.text.tokens import Tokens
from bifolium.tei.text.wordbreak import split_words

TEXT = st.text("ab ,", max_size=5)
PIECE = st.one_of(
    TEXT,
    st.builds("<choice><orig>{}</orig><reg>{}</reg></choice>".format, TEXT, TEXT),
    st.builds("<del>{}</del>".format, TEXT),
    st.builds("<ex>{}</ex>".format, TEXT),
)


@given(st.lists(st.lists(PIECE, max_size=6).map("".join), min_size=1, max_size=3))
@example(["<choice><orig>a</orig><reg></reg></choice>"])
def test_the_slots_hold_the_words_of_both_views(lines):
    root = etree.fromstring(verses(*lines)).find(tag("text"))
    mark_structure(root)
    mark_views(root)
    IndexedText(stream := Stream(), Tokens(read(root)), differing_elements(Census(root)))
    written = dict(enumerate(stream.words)) | dict(zip(stream.sides.slots, stream.sides.values, strict=True))
    for view, words in (("normalised", stream.words), ("diplomatic", written.values())):
        found = [word.removeprefix(DIPLOMATIC) for word in words if word not in (BREAK, DIPLOMATIC, "")]
        assert found == split_words(read(root, view).text)
    assert len(stream.gaps) == len(stream.words)


@given(st.lists(st.tuples(st.text("abc", max_size=2), st.integers(1, 9))))
def test_shards_keep_equal_keys_together(entries):
    keys = sorted(key for key, _ in entries)
    shards = [keys[a:b] for a, b in cuts(keys, list(accumulate(size for _, size in entries)), 10)]
    assert [key for shard in shards for key in shard] == keys
    assert sum(len(set(shard)) for shard in shards) == len(set(keys))


def test_a_new_file_moves_few_ends_of_volumes():
    def volumes(names):
        return {tuple(names[own.start : own.stop]) for own in divide(names, [1400] * len(names))}

    names = [f"letter-{number}.xml" for number in range(10_000)]
    before = volumes(names)
    assert len(before) > 20
    assert len(volumes([*names[:70], "new.xml", *names[70:]]) - before) <= 2


def test_a_rebuild_equals_a_clean_build(edition):
    edition.write("b.xml", verses("second text"))
    edition.publish(verses("first text"))
    first = set(edition.site.glob("search/data/*/head.js"))
    edition.publish(verses("other words"))
    rebuilt = snapshot(edition.site / "search")
    assert first and not any(path.exists() for path in first)
    edition.build(cache=False)
    assert snapshot(edition.site / "search") == rebuilt


def test_search_can_be_left_out(edition):
    edition.write("bifolium.toml", "search = false\n")
    page = edition.publish(tei("<p>text<note>note</note></p>"))
    assert not page.xpath("//*[@role='search' or @data-aside]")
    assert not (edition.site / "search").exists()


def test_the_search_page_joins_its_stylesheets_unless_the_theme_is_changed(edition):
    def loaded():
        edition.publish(verses("word"))
        page = etree.parse(edition.site / "search/index.html", etree.HTMLParser())
        return [name.removeprefix("../static/") for name in page.xpath("//link/@href | //script/@src")]

    assert loaded() == ["icon.svg", "site.js", "search-site.css", "search-page.js"]
    edition.write("overrides/static/site.css", '@import "more.css";')
    assert loaded() == [
        "icon.svg",
        "variables.css",
        "site.css",
        "site.js",
        "search-page.css",
        "search-page.js",
    ]
