"""What else a repository holds neither stops nor misleads a build."""

import pytest
from editions import Edition, tei

from bifolium.site.model.passed_over import Reason
from bifolium.site.pipeline import BuildOptions, build_site

NS = 'xmlns="http://www.tei-c.org/ns/1.0"'
HOME_PAGE = '<!DOCTYPE html>\n<meta name="generator" content="Bifolium 0.1.0">'
LYON = tei('<p xml:id="p">Lyon</p><xi:include href="part.xml"/>')
PARIS, ROME = tei("<p>Paris</p>"), tei("<p>Rome</p>")
ODD = tei(
    '<schemaSpec ident="s"><elementSpec ident="q"><model behaviour="inline"/></elementSpec></schemaSpec>'
)
REPOSITORY = {
    "bifolium.toml": 'exclude = ["drafts"]\ninclude = [".more", "examples"]\nsearch = false',
    "data/lyon.xml": LYON,
    "data/part.xml": f"<p {NS}>part</p>",
    "data/paris.xml": PARIS,
    "data/rome.xml": ROME,
    "data/rome (1).xml": ROME.replace("<p>Rome", "<p>\n<w>Ro</w>me"),
    "data/notes.xml": tei("", before='<standOff><span target="lyon.xml#p" ana="#x"/></standOff>'),
    "data/empty.xml": "",
    "data/blank.xml": '<?xml version="1.0"?>\n<!-- to do -->\n'.encode("utf-16"),
    "data/letterTemplate.xml": tei("<p>Write here</p>"),
    "docs/tei/paris.xml": PARIS,
    "docs/tei/rome.xml": ROME,
    "german/paris.xml": tei("<p>In Paris</p>"),
    "drafts/a.xml": "<TEI",
    ".idea/workspace.xml": "<",
    ".more/b.xml": tei("<p>b</p>"),
    "examples/c.xml": tei("<p>c</p>"),
    "copied/index.html": HOME_PAGE,
    "copied/sources/paris.xml": PARIS,
    "env/conda-meta/history": "",
    "env/lib/x.xml": "<",
    "LICENSE.txt": "**** *a_b\nAnyone may",
    "notes.txt": "Buy ink",
    "build.xml": '<!DOCTYPE project SYSTEM "ant.dtd">\n<project name="tei">&unknown;</project>',
    "expath-pkg.xml": '<package xmlns="http://expath.org/ns/pkg"><title>TEI & co</title></package>',
    "harvest.xml": f"<o:records xmlns:o='urn:o'><o:record>\n{PARIS}</o:record></o:records>",
    "rules.xml": ODD,
    "encoding.xml": tei('<p>Our rules</p><schemaSpec ident="s"/>'),
    "tests/valid.xml": tei("<p>valid</p>"),
    "tests/invalid.xml": "<TEI><p></TEI>",
}


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    edition, sites = Edition(tmp_path_factory.mktemp("repository")), []
    for name, content in REPOSITORY.items():
        edition.write(name, content)
    report = build_site(edition.source, edition.site, BuildOptions(jobs=1, inspect=sites.append))
    assert report.ok, report.errors
    return sites[0].edition


def test_each_file_that_is_passed_over_has_its_reason(repository):
    assert {name: (reason, detail) for name, reason, detail in repository.passed_over} == {
        ".idea/": (Reason.HIDDEN, ""),
        "LICENSE.txt": (Reason.REPOSITORY_FILE, ""),
        "build.xml": (Reason.NOT_TEI, "project"),
        "copied/": (Reason.SITE, ""),
        "data/blank.xml": (Reason.EMPTY, ""),
        "data/empty.xml": (Reason.EMPTY, ""),
        "data/notes.xml": (Reason.STAND_OFF, ""),
        "data/part.xml": (Reason.INCLUDED, "data/lyon.xml"),
        "drafts/": (Reason.EXCLUDED, "drafts"),
        "env/": (Reason.ENVIRONMENT, ""),
        "expath-pkg.xml": (Reason.NOT_TEI, "package"),
        "harvest.xml": (Reason.NOT_TEI, "o:records"),
        "notes.txt": (Reason.PLAIN_TEXT, ""),
        "rules.xml": (Reason.RULES, ""),
        "tests/invalid.xml": (Reason.UNREADABLE, ""),
    }


def test_what_seems_to_be_no_part_of_the_edition_is_published_with_a_warning(repository):
    assert {stray.pattern: stray.suspicion for stray in repository.strays} == {
        "data/letterTemplate.xml": "a template",
        "data/rome (1).xml": "a copy of data/rome.xml",
        "docs/*": "copies of others, such as data/paris.xml",
        "encoding.xml": "a schema",
        "tests/*": "test data",
    }
    assert {"tests/valid.xml", ".more/b.xml"} < {document.file for document in repository.documents}
    kinds = {"stray-file", "not-tei", "empty-file", "missing-dtd", "unknown-entity"}
    warned = [
        (repository.access.name_of(one.location.file), one.kind)
        for one in repository.diagnostics
        if one.kind in kinds
    ]
    assert warned == [
        ("data/blank.xml", "empty-file"),
        ("data/empty.xml", "empty-file"),
        ("data/letterTemplate.xml", "stray-file"),
        ("data/rome (1).xml", "stray-file"),
        ("docs/tei/paris.xml", "stray-file"),
        ("encoding.xml", "stray-file"),
        ("expath-pkg.xml", "not-tei"),
        ("harvest.xml", "not-tei"),
        ("tests/invalid.xml", "stray-file"),
        ("tests/valid.xml", "stray-file"),
    ]


def test_a_folder_with_no_tei_says_what_it_holds(edition):
    for name in ("tei_files/a.xml", "tei_files/b.xml", "LICENSE.txt", "notes.txt", "thesis.docx"):
        edition.write(name, "<root/>" if name.endswith(".xml") else "Some words")
    (error,) = edition.build().errors
    assert error.message == (
        "there is no TEI document here: tei_files/a.xml (like 1 more) has the root <root>, "
        "LICENSE.txt is a licence, README or the like, notes.txt is plain text, "
        "1 .docx file cannot be a text; "
        "a TEI file has the root <TEI>, so convert these or name another folder, "
        'or publish the plain texts with include = ["*.txt"] in bifolium.toml'
    )
    edition.write("bifolium.toml", 'include = ["*.txt"]')
    assert edition.build().documents == 1


def test_what_may_be_a_damaged_source_stays_an_error(edition):
    damaged = {"a.xml": "<TEI><p>", "b.xml": f"<lg {NS}><l>", "c.xml": "<tmx><tu>", "d.xml": "404: Not Found"}
    for name, content in (damaged | {"tests/e.xml": "<TEI><p>"}).items():
        edition.write(name, content)
    assert [error.kind for error in edition.build().errors] == ["ill-formed"] * 5


def test_an_output_folder_may_hold_what_git_and_hosts_leave_there(edition):
    kept = [
        edition.write(f"../site/{name}", "x") for name in (".git/HEAD", "CNAME", ".nojekyll", ".DS_Store")
    ]
    edition.write("a.xml", PARIS)
    thesis = edition.write("../site/thesis.odt", "")
    assert "which holds thesis.odt, and" in edition.build().errors[0].message
    home = thesis.rename(edition.site / "index.html")
    home.write_text(HOME_PAGE)
    assert "an earlier site" in edition.build().errors[0].message
    home.unlink()
    assert edition.build().ok
    assert [path.read_text() for path in kept] == ["x"] * 4


def test_stand_off_markup_leaves_the_site_the_title_of_its_only_text(edition):
    edition.write("notes.xml", REPOSITORY["data/notes.xml"])
    edition.publish(tei('<p xml:id="p">Lyon</p>', title="The Lay"), "lyon.xml")
    assert edition.page("index.html").findtext(".//title") == "The Lay"


def test_an_empty_file_that_is_included_stops_no_build(edition):
    edition.write("part.xml", "")
    assert "Lyon" in edition.publish(LYON).text_content()
    assert edition.kinds() == ["empty-file", "missing-include"]
