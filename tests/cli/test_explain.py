"""`check --explain`, and the configuration that `init` writes for an existing repository."""

import json
import re

import pytest
from editions import Edition, run, squeezed, tei

from bifolium.site.explain.origins import place_of
from bifolium.site.pipeline import BuildOptions, build_site
from bifolium.tei.metadata.origins import PREVAILING_LANGUAGE

PRINTED = "<bibl><date>1989</date></bibl>"
ODD = '<schemaSpec ident="s"><elementSpec ident="q"><model behaviour="inline"/></elementSpec></schemaSpec>'


def entry(day):
    body = f'<dateline><date when="1900-01-0{day}"/></dateline><p><persName key="{day}">he</persName></p>'
    return tei(f"<head>Day {day}</head>{body}", title="Diary", source=PRINTED)


def stone(number):
    lines = '<lb n="1"/>dis <milestone unit="hand" n="first"/>manibus'
    return tei(f'<div type="edition" xml:lang="la"><ab>{lines}</ab></div>', title=f'Stone "{number}"')


PEOPLE = "".join(f'<person xml:id="P{n}"><persName>Name {n}</persName></person>' for n in (1, 2, 3))
REPOSITORY = {
    **{f"data/diary/{day}.xml": entry(day) for day in (1, 2, 3, 4)},
    **{f"data/stones [a]/{side}/{side}{n}.xml": stone(n) for side in ("north", "south") for n in (1, 2)},
    "data/people.xml": f'<listPerson xmlns="http://www.tei-c.org/ns/1.0">{PEOPLE}</listPerson>',
    "data/template.xml": tei("<p>Write here</p>"),
    "data/empty.xml": "",
    ".old/a.xml": tei("<p>old</p>"),
    "rules.odd": tei(ODD),
    "about.md": "# About",
    "custom.css": "",
    "static/logo.svg": "",
    "overrides/home.html": "",
    "build.xml": "<project/>",
    "LICENSE.txt": "Anyone may",
}


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("explained"))
    for name, content in REPOSITORY.items():
        edition.write(name, content)
    return edition


def planned(edition, configuration):
    """The topics and the edition that this configuration gives. It must have no fault."""
    path = edition.write("bifolium.toml", configuration)
    topics, sites = [], []
    options = BuildOptions(jobs=1, explain=topics.extend, inspect=sites.append, plan_only=True)
    report = build_site(edition.source, edition.site, options)
    path.unlink()
    assert report.errors == [], configuration
    assert not report.published
    faults = [one for one in report.warnings if one.kind == "config" and "finds nothing" not in one.message]
    assert faults == [], configuration
    return topics, sites[0].edition


def settings_of(topics):
    return [(topic, one) for topic in topics for finding in topic.findings for one in finding.settings]


def test_it_says_what_was_taken_from_where_and_why(repository):
    result = run("check", repository.source, "--explain", "-j", 1)
    assert result.exit_code == 0
    for expected in (
        "Collection “Diary” (4 documents)",
        "Date: found in 4 of 4 documents. - (1) dateline//date: used for 4, as the best of the usual places. "
        "4 documents have 4 different values there, such as “1900-01-01”. - (2) sourceDesc//date: "
        "not used, since it only dates the book from which the text was taken. It is “1989” in 4 documents.",
        "their names add what tells them apart. - dateline//date: used for 4",
        "Passed over as XML that is not TEI: 1 file. - build.xml, with the root <project>",
        'data/template.xml (1 file): a template To leave them out: exclude = ["data/template.xml"]',
        "The Leiden conventions are followed in 4 files",
        "the processing models found in rules.odd",
        "People: 3 of 4 names found an entry in a list. The lists have 3 entries. "
        "- 3 by a constant prefix between keys and ids - 1 in no list, and so not in the index "
        "- Keys with no entry: 4",
        "The unit “hand” is a variable",
        "The list has no calendar, since too little of it is dated to the day. To have one: calendar = true",
        "Zotero is told of 10 books. To have each saved as a letter:",
    ):
        assert expected in squeezed(result.stdout)


def test_every_suggested_setting_works_when_it_is_pasted(repository):
    before, _ = planned(repository, "")
    settings = {tuple(one.lines): (topic, one) for topic, one in settings_of(before)}.values()
    assert len(settings) > 20
    for topic, setting in settings:
        after, _ = planned(repository, "\n".join([*topic.outer_tables, *topic.table, *setting.lines]))
        assert setting not in [one for own, one in settings_of(after) if own.title == topic.title], setting


def test_it_tells_of_the_timeline_and_of_declared_references(edition):
    declaration = '<refsDecl><citeStructure match="//l" use="@n"/></refsDecl>'
    for month in range(1, 7):
        body = f'<dateline><date when="1900-0{month}"/></dateline><l n="7">Rain</l>'
        header = f"<encodingDesc>{declaration}</encodingDesc>" if month == 1 else ""
        edition.write(f"{month}.xml", tei(body, header=header))
    topics, _ = planned(edition, "")
    statements = " ".join(finding.statement for topic in topics for finding in topic.findings)
    assert "The list has a timeline" in statements
    assert "the references of 1 of 6 documents, such as “7”" in statements
    lines = {"timeline = false", 'references = ""'}
    assert lines <= {one.lines[0] for _, one in settings_of(topics)}
    topics, _ = planned(edition, "\n".join(lines))
    assert not lines & {one.lines[0] for _, one in settings_of(topics)}


def test_the_xpath_of_the_prevailing_language_needs_a_majority_as_the_guess_does(edition):
    quoted = '<q xml:lang="de">sehr sehr gut</q>'
    edition.write("most.xml", tei(f'<p>So:</p><p xml:lang="la">a {quoted}</p>'))
    edition.write("some.xml", tei('<p>He said it twice:</p><p xml:lang="la">ave</p>'))
    for configuration in ("", f'fields.language = "{PREVAILING_LANGUAGE.xpath}"'):
        _, built = planned(edition, configuration)
        languages = {item.file: item.text("language") for item in built.catalogue.items}
        assert languages == {"most.xml": "Latin", "some.xml": ""}


def test_suggestions_fit_the_configuration_that_is_there(repository):
    table = '[[collection]]\nid = "d"\nfiles = "data/diary/*"\n[collection.fields]\nplace = "//head"\n'
    topics, _ = planned(repository, f'exclude = ["build.xml"]\n{table}')
    settings = {(topic.title[:10], one.purpose): one for topic, one in settings_of(topics)}
    assert settings["Files", "To leave them out"].lines == ['exclude = ["build.xml", "data/template.xml"]']
    by_file = settings["Collection", "To use the file names"]
    assert by_file.under == "[collection.fields]"
    _, edition = planned(repository, table + by_file.lines[0])
    assert [item.name for item in edition.catalogue.children[0].items] == ["1", "2", "3", "4"]

    topics, _ = planned(repository, "[registers.people]  # ours\nunlisted = false")
    pattern = next(one for topic, one in settings_of(topics) if topic.title == "Names")
    assert (pattern.under, pattern.lines[1]) == ("[registers.people]", 'id_pattern = "P$1"')


def test_init_writes_the_guesses_and_uncommented_they_give_the_same_lists(repository):
    def lists(edition):
        return {
            one.id: (one.title, one.columns, [(item.name, item.fields) for item in one.items])
            for one in edition.catalogue.children
        }

    assert run("init", repository.source).exit_code == 0
    written = (repository.source / "bifolium.toml").read_text("utf-8")
    assert not (repository.source / "witness-a.xml").exists()
    assert all(line.startswith("#") for line in written.splitlines() if line)
    _, guessed = planned(repository, written)
    _, configured = planned(repository, re.sub("(?m)^# ?", "", written))
    assert [table.id for table in configured.config.collection] == [
        one.id for one in guessed.catalogue.walk() if one.id
    ]
    assert lists(configured) == lists(guessed)
    assert (len(guessed.strays), configured.strays) == (1, [])


def test_programs_get_it_as_json(edition):
    edition.write("a.xml", tei("<p>a</p>", title="The Lay"))
    report = json.loads(run("check", edition.source, "--explain", "--format", "json").stdout)
    assert report["explanation"][0]["findings"][0]["settings"][0]["lines"] == ['title = "The Lay"']


@pytest.mark.parametrize(
    ("xpath", "place"),
    [
        ("teiHeader/fileDesc/titleStmt/title[@type='main']", "titleStmt/title[@type='main']"),
        ("text/body[not(div[2] or div/div[2])]/descendant::*[self::p][1]/date[@when]", "body//date[@when]"),
        ("ancestor-or-self::*[@xml:lang][1]/@xml:lang", "TEI/@xml:lang"),
        ("(teiHeader/fileDesc/sourceDesc//msIdentifier)[1]", "sourceDesc//msIdentifier"),
    ],
)
def test_a_place_is_named_by_its_last_steps(xpath, place):
    assert place_of(xpath) == place
