"""Which Markdown files become pages, and what becomes of their links and HTML."""

import subprocess
import sys

import pytest
from editions import snapshot, squeezed, verses

import bifolium


@pytest.fixture
def edition(edition):
    edition.write("a.xml", verses("one", "two"))
    return edition


def publish(edition, text, **others):
    edition.write("about.md", text)
    for name, content in others.items():
        edition.write(f"{name}.md", content)
    assert edition.build().ok, edition.report.errors
    assert edition.broken_links() == []
    return edition.page("pages/about.html")


def menu(page):
    return page.xpath("//header/nav/a[contains(@href, 'pages/')]/text()")


def prose(page):
    return page.find_class("bf-prose")[0]


def test_pages_at_the_top_stand_in_the_menu_and_index_is_on_the_home_page(edition):
    publish(
        edition, "# About us\n\nText", index="Welcome *all*", README="x", LICENSE="x", sigla_list="No title"
    )
    home = edition.page("index.html")
    assert menu(home) == ["About us", "Sigla list"]
    assert squeezed(prose(home).text_content()) == "Welcome all"
    assert sorted(path.name for path in (edition.site / "pages").iterdir()) == [
        "about.html",
        "sigla_list.html",
    ]


def test_pages_gives_the_menu_and_linked_pages_are_published_too(edition):
    edition.write("bifolium.toml", 'pages = ["z.md", "about.md"]')
    edition.write("more/deep.md", "## Été\n\n[up](../about.md) [text](../a.xml#v2)")
    page = publish(edition, "[deep](more/deep.md#été)", z="---\nmenu: 'Last'\nlang: fr\n---\n# Z", draft="x")
    assert menu(page) == ["Last", "About"]
    assert prose(page).xpath(".//@href") == ["../pages/more/deep.html#%C3%A9t%C3%A9"]
    assert prose(edition.page("pages/more/deep.html")).xpath(".//@href") == [
        "../../pages/about.html",
        "../../texts/a/index.html#v2",
    ]
    assert prose(edition.page("pages/z.html")).get("lang") == "fr"
    assert not (edition.site / "pages/draft.html").exists()


def test_a_listed_page_that_is_missing_is_an_error_with_a_suggestion(edition):
    edition.write("about.md", "x")
    edition.write("bifolium.toml", '\npages = ["abuot.md"]')
    (error,) = edition.build().errors
    assert error.location.line == 2
    assert "did you mean `about.md`?" in error.message


def test_excluded_pages_and_those_beside_a_single_file_are_not_published(edition, tmp_path):
    edition.write("bifolium.toml", 'exclude = ["draft*"]')
    assert menu(publish(edition, "x", draft="x")) == ["About"]
    assert bifolium.build(edition.source / "a.xml", tmp_path / "one", jobs=1).ok
    assert not (tmp_path / "one/pages").exists()


def test_a_page_has_one_title_and_loses_no_first_line(edition):
    page = publish(edition, "Note: this stays\n\n# One\n\n## Two {#bf-main}")
    assert [(one.tag, one.text) for one in page.iter("h1", "h2", "h3")] == [
        ("h1", "About"),
        ("h2", "One"),
        ("h3", "Two"),
    ]
    assert "Note: this stays" in page.text_content()


def test_links_that_lead_nowhere_are_reported_with_their_line_and_stay_as_text(edition):
    text = "[a](a.xml#v2)\n[b](a.xml#v22)\n[c](b.md)\n[d](#none)\n[e](README.md)\n![f](f.png)\n[g](a.xml#v)"
    page = publish(edition, text, README="x")
    assert [one.location.line for one in edition.report.warnings] == [2, 3, 4, 5, 6, 7]
    assert "did you mean `v2`?" in edition.report.warnings[0].message
    assert squeezed(prose(page).text_content()) == "a b c d e [f] g"
    assert not edition.build(strict=True).published


def test_links_reach_the_search_the_lists_and_their_calendars(edition):
    collection = '[[collection]]\nid = "c"\nfiles = "b.xml"\ncalendar = true\nfields.date = "//l/date"'
    edition.write("bifolium.toml", collection)
    edition.write("b.xml", verses("<date when='1900-01-02'>one</date>"))
    paths = ["search/index.html", "collections/c/index.html", "collections/c/calendar/1900.html"]
    page = publish(edition, " ".join(f"[x](edition:{path})" for path in paths))
    assert prose(page).xpath(".//a/@href") == [f"../{path}" for path in paths]


def test_images_and_downloads_are_copied(edition):
    edition.write("img/é 1.png", b"png")
    edition.write("plan.pdf", b"pdf")
    page = publish(edition, "![stemma](<img/é 1.png>) [plan](plan.pdf) [doi](doi:10.1/x)")
    assert edition.kinds() == []
    assert sorted(snapshot(edition.site / "media").values()) == [b"pdf", b"png"]
    assert page.xpath("//a[.='doi']/@href") == ["https://doi.org/10.1/x"]


def test_a_file_outside_the_source_folder_is_refused(edition):
    (edition.source.parent / "private.png").write_bytes(b"x")
    edition.write("about.md", "\n![x](../private.png)")
    assert [(one.kind, one.location.line) for one in edition.build().errors] == [("outside-source", 2)]


def test_harmless_html_is_kept_and_the_names_of_tei_elements_are_shown(edition):
    page = publish(edition, 'XII<sup>e</sup>, <span lang="la">sic</span>; we use <choice> and <hi rend="i">.')
    assert squeezed(prose(page).text_content()) == 'XIIe, sic; we use <choice> and <hi rend="i">.'
    assert prose(page).xpath(".//sup/text() | .//span/@lang") == ["e", "la"]
    assert edition.kinds() == []


def test_script_in_markdown_stays_inert(edition, visit):
    run = "window.ran=1"
    publish(
        edition,
        f'# <img src=x onerror="{run}">T\n\n<script>{run}</script>\n\n<svg onload="{run}"></svg>\n\n'
        f'[a](javascript:{run}) <a href="jav&#x61;script:{run}">b</a> *c*{{onclick="{run}"}}\n\n'
        f'<iframe srcdoc="<script>parent.ran=1</script>"></iframe>\n\n![<script>{run}</script>](a.xml#v1)',
    )
    assert "raw-html" in edition.kinds()
    page = visit(edition.site / "pages/about.html")
    for element in page.locator(".bf-prose p > :is(a, em)").all():
        element.click()
    assert page.evaluate("window.ran") is None
    assert page.locator("main :is(script, iframe, svg)").count() == 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "windows-1252"])
def test_a_page_reads_the_same_however_it_was_saved(edition, encoding):
    page = publish(edition, "---\r\nmenu: Été\r\n---\r\n# Œuvre\r\n\r\nà\r\n".encode(encoding))
    assert (menu(page), page.findtext(".//h1"), squeezed(prose(page).text_content())) == (
        ["Été"],
        "Œuvre",
        "à",
    )


def test_a_rebuild_follows_the_page_and_what_it_quotes(edition, tmp_path):
    publish(edition, "![](a.xml#v2)", index="![](a.xml#v1)")
    edition.write("a.xml", verses("uno", "dos"))
    assert "dos" in publish(edition, "New\n\n![](a.xml#v2)").text_content()
    assert bifolium.build(edition.source, tmp_path / "clean", jobs=1, cache=False).ok
    assert snapshot(edition.site) == snapshot(tmp_path / "clean")


def test_an_edition_without_pages_does_not_import_markdown(edition):
    code = "import sys, bifolium; assert bifolium.build(*sys.argv[1:]).ok; print('markdown' in sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", code, edition.source, edition.site], capture_output=True, text=True
    )
    assert done.stdout.strip() == "False"
