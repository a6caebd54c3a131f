from align.examples import POEM, RESPELT, version, versions
from hypothesis import given
from hypothesis import strategies as st

from bifolium.align.model import AlignOptions, Row, WordPosition
from bifolium.align.multi.versions import align_rows, link_words


def components(*lines):
    """The groups of words that light together in a row of one segment from each version."""
    texts = [version([line]) for line in lines]
    groups = {}
    for link in link_words(texts, [Row(((0,),) * len(lines))], AlignOptions()):
        group = groups.get(link.a, {link.a}) | groups.get(link.b, {link.b})
        groups.update(dict.fromkeys(group, group))
    return {" ".join(texts[v][s][w].form for v, s, w in sorted(group)) for group in groups.values()}


def test_words_that_the_first_version_lacks_are_connected():
    assert components("li rois dort", "li bons rois dort", "li boens roys dort") == {
        "li li li",
        "bons boens",
        "rois rois roys",
        "dort dort dort",
    }


def test_an_empty_first_version_does_not_keep_the_others_apart():
    assert components("", "rois dort", "roys dort") == {"rois roys", "dort dort"}


def test_repeated_words_do_not_snowball():
    found = components("chante dance", "et chante et dance", "et chante et dance", "chante et dance")
    assert found == {"et et", "et et et", "chante chante chante chante", "dance dance dance dance"}


def test_places_count_from_each_segment():
    texts = [version(POEM[:2]), version([" ".join(RESPELT[:2])])]
    last = link_words(texts, [Row(((0, 1), (0,)))], AlignOptions())[-1]
    assert (last.a, last.b, last.kind) == (WordPosition(0, 1, 5), WordPosition(1, 0, 11), "same")


@given(st.lists(versions, max_size=4))
def test_links_stay_in_their_row(texts):
    rows = align_rows(texts, AlignOptions())
    row_of = {(v, index): row for row in rows for v, cell in enumerate(row.cells) for index in cell}
    links = link_words(texts, rows, AlignOptions())
    assert len({link[:2] for link in links}) == len(links)
    for a, b, *_ in links:
        assert a.version < b.version
        assert row_of[a[:2]] is row_of[b[:2]]
        assert all(place.word < len(texts[place.version][place.segment]) for place in (a, b))
