import pytest
from editions import Edition, run, squeezed, tei, verses
from lxml import etree

A = ["Li rois manoit en sa cité", "o grant plenté de chevaliers", "mais une nuit vint uns messages"]
B = ["Ly roys manoit en sa cité", "o grant plenté de chevaliers", "maiz une nuyt vint un message"]
LETTER = (
    '<div type="original" xml:lang="fr"><p>Mon cher frère, il pleut.</p></div>'
    '<div type="translation" xml:lang="en"><p>My dear brother, it is raining.</p></div>'
)
CONFIG = """
[[parallel]]
id = "whole"
versions = ["A.xml", ["O-1.xml", "O-2.xml"]]

[[parallel]]
id = "pattern"
versions = ["A.xml", "leaves/*.txt"]

[[parallel]]
id = "poem-{n}"
versions = ["old/{n}.xml", "new/{n}.xml"]

[[parallel]]
files = "drafts/*.xml"
versions = ["//div[@n = 'draft']", "#fair"]
labels = ["Draft", "Fair copy"]
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("sets"))
    draft = f'<div n="draft"><l>{A[0]}</l></div>'
    for name, content in {
        "bifolium.toml": CONFIG,
        "A.xml": verses(*A),
        "O-1.xml": verses(B[0]),
        "O-2.xml": verses(*B[1:]),
        "leaves/2.txt": "\n".join(B[:2]),
        "leaves/10.txt": B[2],
        "old/1.xml": verses(A[0]),
        "new/1.xml": verses(B[0]),
        "old/2.xml": verses(A[1]),
        "drafts/x.xml": tei(f'{draft}<div type="fair"><l>{B[0]}</l></div>'),
        "drafts/y.xml": tei(draft),
        "letter.xml": tei(LETTER, "To Theo"),
        "untranslated.xml": tei('<div type="edition"><p>Ave</p></div><div type="translation"><p/></div>'),
    }.items():
        edition.write(name, content)
    assert edition.build().ok, edition.report.errors
    return edition


def rows(edition, name):
    found = edition.page(f"parallel/{name}/index.html").cssselect(".bf-parallel > tbody > tr")
    return [tuple(squeezed(cell.text_content()) for cell in row.cssselect(".bf-text")) for row in found]


@pytest.mark.parametrize("name", ["whole", "pattern"])
def test_a_version_runs_through_its_files(built, name):
    assert rows(built, name) == list(zip(A, B, strict=True))


def test_cells_and_verses_lead_to_each_other_in_the_right_file(built):
    hrefs = built.page("parallel/whole/index.html").xpath("//tbody//a[contains(@href, '/O-')]/@href")
    assert [href.removeprefix("../../texts/") for href in hrefs] == [
        "O-1/index.html#v1",
        "O-2/index.html#v1",
        "O-2/index.html#v2",
    ]
    back = built.page("texts/O-2/index.html").xpath("//*[@id='v1']//a/@href")
    assert "../../parallel/whole/index.html#r2" in back
    assert built.broken_links() == []


def test_one_table_makes_a_set_for_each_match(built):
    folders = sorted(path.parent.name for path in built.site.glob("parallel/*/index.html"))
    assert folders == ["drafts-x", "letter", "pattern", "poem-1", "whole"]
    assert rows(built, "poem-1") == rows(built, "drafts-x") == [(A[0], B[0])]
    assert built.kinds() == ["doubtful-field"], "only of the titles, which are all alike"


def test_a_translation_is_reached_from_its_document_and_not_listed(built):
    assert rows(built, "letter") == [("Mon cher frère, il pleut.", "My dear brother, it is raining.")]
    assert built.page("texts/letter/index.html").cssselect(".bf-tools a[href*='parallel/letter/']")
    assert not built.page("parallel/letter/index.html").xpath("//*[@data-word or @name='differences']")
    assert built.page("parallel/poem-1/index.html").xpath("//*[@data-align]")
    listed = built.page("index.html").xpath("//*[@class='bf-sets']//a/@href")
    assert listed == ["parallel/whole/index.html", "parallel/pattern/index.html"]


def test_the_guess_and_the_files_without_a_partner_are_explained(built):
    said = run("check", built.source, "--explain", "--jobs", 1).stdout
    for words in (
        "letter.xml#original and letter.xml#translation",
        "facing_translations = false",
        "old/2.xml",
    ):
        assert words in said


def test_the_guess_can_be_turned_off(edition):
    edition.write("bifolium.toml", "facing_translations = false")
    edition.publish(tei(LETTER))
    assert not (edition.site / "parallel").exists()


def test_an_export_of_a_guessed_set_corrects_it(edition):
    path = edition.write("a.xml", tei(LETTER))
    run("align", f"{path}#original", f"{path}#translation", "-o", edition.source / "alignment.xml")
    edition.publish(tei(LETTER))
    assert [path.name for path in (edition.site / "parallel").iterdir()] == ["a"]
    assert edition.kinds() == []


def test_a_saved_correction_stays_with_its_guessed_set_when_a_part_gets_an_id(edition):
    path = edition.write("a.xml", tei(LETTER))
    run("align", f"{path}#original", f"{path}#translation", "-o", edition.source / "alignment-a.xml")
    edition.publish(tei(LETTER.replace('type="translation"', 'type="translation" xml:id="english"')))
    assert [path.name for path in (edition.site / "parallel").iterdir()] == ["a"]


def test_exports_and_corrections_point_into_the_right_file(edition):
    a, first, second = (
        edition.write(name, verses(*lines))
        for name, lines in (("A.xml", A), ("O-1.xml", B[:1]), ("O-2.xml", B[1:]))
    )
    export = edition.source / "alignment.xml"

    def linked(*options):
        result = run("align", a, f"{first}|{second}", "-o", export, *options)
        assert result.exit_code == 0, result.stderr
        assert all("alignment.xml.bak" in line for line in result.stderr.splitlines())
        links = etree.parse(export).xpath("//*[@type='words']/*")
        return {link.get("n"): link.get("target") for link in links}

    before = linked()
    assert before["rois | roys"] == "A.xml#w2 O-1.xml#w2"
    assert before.pop("grant | grant") == "A.xml#w8 O-2.xml#w2"
    lines = export.read_text(encoding="utf-8").splitlines()
    edition.write("alignment.xml", "\n".join(line for line in lines if "grant | grant" not in line))
    assert linked("--using", export) == before
    assert etree.parse(export).xpath("//*[@type='unlinked']/@target") == ["A.xml#w8 O-2.xml#w2"]
    assert edition.build().ok
    assert rows(edition, "alignment") == list(zip(A, B, strict=True))


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ('versions = ["a.xml", ["b.xml", "c.xml"]]', "c.xml is no readable file"),
        ('versions = ["a.xml", "lost/*.xml"]', "lost/*.xml is no readable file"),
        ('versions = ["{x}.xml", "{y}.xml"]', "different words in braces"),
        ('versions = ["//div[", "#b"]\nfiles = "*.xml"', "not valid XPath"),
        ('versions = ["//div", "#b"]\nfiles = "*.xml"', "no second version for a.xml"),
    ],
)
def test_a_wrong_table_is_reported_at_its_line(edition, lines, words):
    edition.write("bifolium.toml", f"[[parallel]]\n{lines}\n")
    edition.write("a.xml", verses(*A))
    edition.write("b.xml", verses(*B))
    [found] = edition.build().diagnostics
    assert (found.location.line, words in found.message) == (2, True), found
