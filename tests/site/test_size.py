import shutil
from io import BytesIO

import pytest
from editions import run, snapshot, tei
from fontTools.ttLib import TTFont

from bifolium.site.model.paths import seen_from
from bifolium.site.model.shipped_fonts import CARDO
from bifolium.site.render.compact import without_indentation
from bifolium.site.render.woff2 import woff2


def test_the_summary_counts_the_site_also_when_nothing_has_changed(edition):
    edition.publish(tei("<p>One</p>"))
    files = snapshot(edition.site)
    size = sum(map(len, files.values()))
    assert (edition.report.files, edition.report.size) == (len(files), size)
    summary = run("build", edition.source, "-o", edition.site, "--jobs", 1).stdout
    assert f"The site has {len(files)} files and takes {size / 1e6:.1f} MB." in summary


def test_the_sources_can_be_left_out(edition):
    assert edition.publish(tei("<p>One</p>")).cssselect("a[href$='sources/a.xml']")
    edition.write("bifolium.toml", "source_copies = false")
    assert "Source file" not in edition.publish(tei("<p>One</p>")).text_content()
    assert not (edition.site / "sources").exists()


def test_truetype_files_are_published_for_the_sheets_that_name_them(edition):
    def published():
        assert edition.build().ok
        return sorted(path.stem for path in edition.site.glob("static/fonts/*.ttf"))

    edition.write("a.xml", tei("<p>One</p>"))
    edition.write("overrides/static/variables.css", '@font-face { src: url("fonts/Cardo-Regular.ttf") }')
    edition.write("custom.css", '@import "more.css";')
    edition.write("more.css", '@font-face { src: url("/static/fonts/Cardo-Bold.ttf") }')
    assert published() == ["Cardo-Bold", "Cardo-Regular"]
    shutil.rmtree(edition.source / "overrides")
    assert published() == ["Cardo-Bold"]


def test_a_packed_font_has_the_tables_of_the_original():
    data = CARDO.files()[0].read_bytes()
    original, packed = TTFont(BytesIO(data)).reader, TTFont(BytesIO(woff2(data))).reader
    assert packed.tables.keys() == original.tables.keys() - {"DSIG"}
    assert all(packed[tag] == original[tag] for tag in packed.tables)
    assert len(woff2(data)) < 0.6 * len(data)


def test_indentation_stays_only_where_it_may_show():
    assert without_indentation("<p>a\n    b \n\n\t<i>c</i></p>") == "<p>a\nb \n<i>c</i></p>"
    for start in ("<pre>", "<code>", '<div class="tei-eg">', '<p style="white-space: pre">'):
        assert without_indentation(f"{start}a\n  b") == f"{start}a\n  b"


@pytest.mark.parametrize(
    ("url", "page", "expected"),
    [
        ("a/b/c.html#x", "a/b/index.html", "c.html#x"),
        ("a/b/c.html", "a/b/d/1.html", "../c.html"),
        ("a/bc/d.html", "a/b/1.html", "../bc/d.html"),
        ("e/f.html", "a/b/1.html", "../../e/f.html"),
        ("%C3%A9/f.html", "é/1.html", "f.html"),
        ("a/b.html", "index.html", "a/b.html"),
    ],
)
def test_a_link_takes_the_shortest_way(url, page, expected):
    assert seen_from(url, page) == expected
