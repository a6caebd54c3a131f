import pytest
from editions import run, tei
from lxml import etree
from syntax_samples import WORDS


def skeleton(path, *options):
    result = run("skeleton", path, *options)
    assert result.exit_code == 0, result.stderr
    return etree.fromstring(result.stdout_bytes)


def test_a_new_file_points_to_every_token(edition):
    path = edition.write("my text.xml", tei("<p>Il dort.</p>"))
    assert run("skeleton", path, "-o", edition.source / "syntax" / "a.xml").exit_code == 0
    leaves = etree.parse(edition.source / "syntax" / "a.xml").iter("{*}L")
    assert [leaf.values() for leaf in leaves] == [
        [f"../my%20text.xml#w{number}", form] for number, form in enumerate(["Il", "dort", "."], 1)
    ]
    assert (edition.build().documents, edition.kinds()) == (1, [])


@pytest.mark.parametrize(
    ("position", "place"), [("before", "*[1]"), ("after", "*[2]"), ("first", "p/*[1]"), ("last", "p/*[7]")]
)
def test_it_is_inserted_where_asked(edition, position, place):
    path = edition.write("a.xml", f"<charte><p>{WORDS}</p><!-- kept --></charte>")
    root = skeleton(path, "--words", "/charte/p/w[position() < 3]", "--at", "//p", "--position", position)
    assert root.xpath(f"{place}[self::div]/L/@forme") == ["ceaz", "ki"]
    assert root.xpath("count(//comment())") == 1


@pytest.mark.parametrize("words", ["//w[2]", "//tei:w[2]"])
def test_the_exchange_format_in_tei(edition, words):
    path = edition.write("a.xml", tei(f"<p>{WORDS}</p>"))
    root = skeleton(path, "--words", words, "--at", "//body", "--to", "share", "--no-forme", "--type", "x")
    assert [dict(link.attrib) for link in root.iterfind(".//{*}anaGrp[@type='x']/*/{*}link")] == [
        {"target": "#_4"}
    ]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--words", "//w["], "not XPath"),
        (["--words", "count(//w)"], "selects no element"),
        (["--words", "//p"], "has no id"),
        (["--at", "/*", "--position", "after"], "the root"),
    ],
)
def test_bad_choices_are_explained(edition, options, cause):
    result = run("skeleton", edition.write("a.xml", tei(f"<p>{WORDS}</p>")), *options)
    assert (result.exit_code, result.stdout, cause in result.stderr) == (1, "", True)
