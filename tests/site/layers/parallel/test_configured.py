"""An export starts from the editor's own alignment, and a mistake in correcting it is reported."""

import pytest
from editions import run, tei, verses

SET = '[[parallel]]\nid = "s"\nversions = ["a.xml", "b.xml"]\n'
CROSSED = '<link target="a.xml#a1 b.xml#b2"/><link target="a.xml#a2 b.xml#b1"/>'


def write_versions(edition, folder="", numbers="12"):
    for name, own in (("a", "12"), ("b", numbers)):
        texts = zip("12", own, ("li rois dort", "la dame chante"), strict=True)
        lines = "".join(f'<l xml:id="{name}{place}" n="{n}">{text}</l>' for place, n, text in texts)
        edition.write(f"{folder}{name}.xml", tei(lines))


def links(content):
    return f'<linkGrp xmlns="http://www.tei-c.org/ns/1.0" type="alignment">{content}</linkGrp>'


def export(edition, folder=""):
    path = edition.source / "alignment.xml"
    versions = (edition.source / f"{folder}{name}.xml" for name in "ab")
    assert run("align", *versions, "-o", path).exit_code == 0
    return path


def rows(edition):
    assert edition.build().ok
    (path,) = edition.site.glob("parallel/*/index.html")
    return sorted(
        ["".join(cell.xpath("div//text()")).strip()[:2] for cell in row.findall("td")]
        for row in edition.page(path).cssselect(".bf-parallel > tbody > tr")
    )


@pytest.mark.parametrize(("setting", "own_links"), [("", CROSSED), ('align_by = "n"', "")])
def test_an_export_has_the_rows_of_the_site(edition, setting, own_links):
    write_versions(edition, numbers="21")
    edition.write("bifolium.toml", SET + setting)
    own = edition.write("links.xml", links(own_links))
    export(edition)
    own.unlink()
    assert rows(edition) == [["la", "li"], ["li", "la"]]


def test_a_link_with_one_end_leaves_its_passage_alone(edition):
    write_versions(edition)
    edition.write("bifolium.toml", SET)
    edition.write("links.xml", links('<link type="1:0" target="a.xml#a2"/><link target="b.xml#b2"/>'))
    assert rows(edition) == [["", "la"], ["la", ""], ["li", "li"]]


def test_an_export_beside_the_folder_of_its_versions_builds_without_warning(edition):
    write_versions(edition, "texts/")
    export(edition, "texts/")
    assert (rows(edition), edition.kinds()) == ([["la", "la"], ["li", "li"]], [])


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [("#s2.2", "#s2.22", "points to #s2.22"), ('type="same"', 'type="smae"', "a link's type is one of")],
)
def test_a_slip_in_a_corrected_export_is_reported_with_its_line(edition, right, wrong, message):
    write_versions(edition)
    path = export(edition)
    text = path.read_text(encoding="utf-8").replace(right, wrong, 1)
    path.write_text(text, encoding="utf-8")
    (found,) = edition.build().diagnostics
    assert (message in found.message, found.location.line) == (
        True,
        text[: text.index(wrong)].count("\n") + 1,
    )


def test_an_exported_gap_stays_when_the_other_version_gains_a_verse(edition):
    edition.write("a.xml", verses("li rois dort", "la dame chante"))
    edition.write("b.xml", verses("li rois dort"))
    export(edition)
    edition.write("b.xml", verses("ci comence", "li rois dort"))
    assert rows(edition) == [["", "ci"], ["la", ""], ["li", "li"]]


def test_plain_texts_and_their_export_make_a_set(edition):
    versions = [edition.write(f"{name}.txt", "li rois dort") for name in "ab"]
    assert run("align", *versions, "-o", edition.source / "alignment.xml").exit_code == 0
    assert rows(edition) == [["li", "li"]]
