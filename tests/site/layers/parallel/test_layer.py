import re
from pathlib import Path

import pytest
from editions import run, squeezed, tei, verses
from lxml import etree
from readings import WITNESSES

A = [
    "Li rois manoit en sa cité",
    "o grant plenté de chevaliers",
    "mais une nuit vint uns messages",
    "qui dist noveles de la guerre",
    "lors fist armer tote sa gent",
]
B = [
    "Ly roys manoit en sa cité",
    "o grant plenté de chevaliers",
    "maiz une nuyt vint un message",
    "lors fist armer toute sa gent",
]
SET = '[[parallel]]\nid = "s"\nversions = ["a.xml", "b.xml"]\n'


def pair(edition, a=None, b=None, config=SET):
    edition.write("bifolium.toml", config)
    edition.write("b.xml", b or verses(*B))
    edition.publish(a or verses(*A))
    return edition.page("parallel/s/index.html")


def rows(page):
    return [
        [
            squeezed(" ".join(e.text_content() for e in cell.cssselect(".bf-text > *")))
            for cell in row.cssselect("td")
        ]
        for row in page.cssselect(".bf-parallel > tbody > tr")
    ]


def groups(page):
    found = {}
    for word in page.cssselect("[data-align]"):
        found.setdefault(word.get("data-align"), []).append(word.text_content())
    return list(found.values())


def test_verses_and_words_are_aligned_and_linked_with_the_reading_pages(edition):
    page = pair(edition)
    assert rows(page) == [[A[0], B[0]], [A[1], B[1]], [A[2], B[2]], [A[3], ""], [A[4], B[3]]]
    assert ["mais", "maiz"] in groups(page)
    assert len(page.cssselect("#r4 .is-gap")) == 1
    assert "computed" in page.cssselect(".bf-facts")[0].text
    assert page.cssselect("#r5 .bf-place")[1].get("href") == "../../texts/b/index.html#v4"
    assert (
        edition.page("texts/b/index.html")
        .cssselect("#v4 .bf-compare")[0]
        .get("href")
        .endswith("s/index.html#r5")
    )


def test_sentences_are_cut_out_of_their_paragraph_with_their_markup(edition):
    prose = tei(
        f"<p>{B[0]}, {B[1]}. <hi>Maiz une nuyt vint un message. Lors fist</hi> armer toute sa gent.</p>"
    )
    page = pair(edition, b=prose)
    assert rows(page)[0] == [f"{A[0]} {A[1]}", f"{B[0]}, {B[1]}."]
    assert [squeezed(hi.text_content()) for hi in page.cssselect(".tei-hi")] == [
        "Maiz une nuyt vint un message.",
        "Lors fist",
    ]


def test_the_variants_can_be_read_back_as_a_lexicon(edition):
    pair(edition)
    table = (edition.site / "parallel/s/variants.csv").read_bytes()
    assert "mais,maiz,1" in table.decode()
    edition.write("variants.csv", table)
    assert ["mais", "maiz"] in groups(pair(edition, config=SET + 'lexicon = "variants.csv"'))


def identified(prefix, lines, attribute=""):
    return "".join(
        f'<l xml:id="{prefix}{n}" {attribute.format(n=n, other=2 - n)}>{line}</l>'
        for n, line in enumerate(lines[:3])
    )


@pytest.mark.parametrize("way", ["corresp", "target", "targets", "n"])
def test_the_editors_alignment_wins_over_the_text(edition, way):
    a = identified("a", A, 'n="A_{n}"')
    b = identified("b", B, 'n="B_{other}"' + ' corresp="a.xml#a{other}"' * (way == "corresp"))
    if way.startswith("target"):
        links = "".join(f'<link {way}="a.xml#a{n} b.xml#b{2 - n}"/>' for n in range(3))
        edition.write("links.xml", tei("", after=f"<standOff><linkGrp>{links}</linkGrp></standOff>"))
    page = pair(edition, tei(a), tei(b), SET + "align_by = 'n'\nn_pattern = '_(.+)'" * (way == "n"))
    assert rows(page) == [[A[0], B[2]], [A[1], B[1]], [A[2], B[0]]]
    assert ["plenté", "plenté"] in groups(page)
    assert page.cssselect(".is-moved")
    assert (edition.kinds(), edition.report.documents) == ([], 2)


def test_a_translation_numbered_by_fives_faces_the_verses_between(edition):
    a = tei("".join(f'<l n="{n}">{line}</l>' for n, line in enumerate(A, 1)))
    b = tei('<l n="1">The king and his knights</l><l n="3">A messenger came</l><l n="5">He armed them</l>')
    assert [row[0] for row in rows(pair(edition, a, b, SET + "align_by = 'n'"))] == [
        f"{A[0]} {A[1]}",
        f"{A[2]} {A[3]}",
        A[4],
    ]


def exported(edition):
    pair(edition)
    result = run("align", edition.source / "a.xml", edition.source / "b.xml")
    assert result.exit_code == 0
    return result.stdout


def test_an_export_is_used_as_it_stands(edition):
    export = exported(edition)
    before = edition.page("parallel/s/index.html")
    edition.write("alignment.xml", export)
    after = pair(edition)
    assert (rows(after), groups(after), edition.kinds()) == (rows(before), groups(before), [])
    corrected = re.sub(r'<link [^>]*n="Li \| Ly"[^>]*>', "", export).replace(
        'a.xml#w2 b.xml#w2"', 'a.xml#w2 b.xml#w1"'
    )
    edition.write("alignment.xml", corrected)
    assert groups(pair(edition))[0] == ["rois", "Ly"]


def test_an_export_needs_no_configuration(edition):
    edition.write("more/lay.xml", exported(edition))
    (edition.source / "bifolium.toml").unlink()
    assert edition.build().ok
    assert ["mais", "maiz"] in groups(edition.page("parallel/lay/index.html"))


def test_a_changed_text_is_reported_and_no_wrong_word_is_linked(edition):
    edition.write("alignment.xml", exported(edition))
    page = pair(edition, verses("Or oez: li bons dus manoit en sa cité", *A[1:]))
    (warning,) = edition.report.warnings
    assert (warning.kind, warning.location.file) == ("stale-alignment", str(edition.source / "alignment.xml"))
    assert groups(page)[0] == ["manoit", "manoit"]
    assert ["mais", "maiz"] in groups(page)
    files = [edition.source / name for name in ("a.xml", "b.xml", "alignment.xml")]
    assert run("align", *files[:2], "--using", files[2], "-o", files[2]).exit_code == 0
    assert edition.build().diagnostics == ()


def test_witnesses_of_one_apparatus_are_versions(edition):
    body = f'<l>{A[0]}</l><l>o <app><lem>grant</lem><rdg wit="#B">mout</rdg></app> plenté</l>'
    edition.write("bifolium.toml", '[[parallel]]\nid = "s"\nversions = ["a.xml#A", "a.xml#B"]')
    edition.publish(tei(body, source=WITNESSES))
    assert rows(edition.page("parallel/s/index.html"))[1] == ["o grant plenté", "o mout plenté"]


def test_plain_text_witnesses(edition):
    edition.write("a.txt", "\r\n\r\n".join(A).encode("cp1252"))
    edition.write("b.txt", "\n".join(B).encode("utf-16"))
    edition.write("bifolium.toml", SET.replace(".xml", ".txt"))
    assert edition.build().ok
    assert rows(edition.page("parallel/s/index.html"))[0] == [A[0], B[0]]


TMX = """<?xml version="1.0" encoding="ISO-8859-1"?><tmx version="1.1"><header/><body>
<tu><tuv lang="FR-paris871"><seg> 1 Li <bpt i="1">&lt;b></bpt>rois<ept i="1">&lt;/b></ept> # manoit[1a]
2 en sa cité 3</seg></tuv><tuv lang="FR-lyon"><seg>1 Ly roys manoit
2 en sa cité</seg></tuv></tu>
<tu><tuv lang="fr-PARIS871"><seg>o grant plenté</seg></tuv></tu></body></tmx>""".encode("latin-1")


def test_a_tmx_file_is_a_parallel_edition_whose_marks_are_not_words(edition):
    edition.write("ovide.tmx", TMX)
    assert edition.build().diagnostics == ()
    page = edition.page("parallel/ovide/index.html")
    assert groups(page) == [
        ["Li", "Ly"],
        ["rois", "roys"],
        *([word] * 2 for word in ("manoit", "en", "sa", "cité")),
    ]
    assert page.xpath("//*[@class='tei-pb']/@data-n") == ["1a"]
    assert page.xpath("//*[@id='r2']//*[@class='bf-line-number']/@data-n") == ["3"]
    assert edition.broken_links() == []


def test_tmx_and_tsv_are_written(edition):
    pair(edition)
    files = edition.source / "a.xml", edition.source / "b.xml"
    tmx = etree.fromstring(run("align", *files, "--to", "tmx").stdout_bytes)
    assert [unit.xpath("tuv/seg/text()") for unit in tmx.iter("tu")][2:4] == [[A[2], B[2]], [A[3]]]
    assert tmx.xpath("//tu[1]/tuv/@xml:lang") == ["und-x-a", "und-x-b"]
    again = run("convert", edition.write("out.tmx", etree.tostring(tmx)), "--to", "tmx")
    assert etree.fromstring(again.stdout_bytes).xpath("//seg/text()") == tmx.xpath("//seg/text()")
    assert "\n3\tword\tmais\tmaiz\tvariant\t" in run("align", *files, "--to", "tsv").stdout


@pytest.mark.parametrize(
    ("config", "line", "cause"),
    [
        (SET.replace("b.xml", "c.xml"), 3, "c.xml is no readable file"),
        (SET.replace(', "b.xml"', ""), 3, "two or more versions"),
        (SET + SET, 5, "another set has the id s"),
        (SET + 'labels = ["A"]', 4, "as many labels"),
        (SET + 'n_pattern = "("', 4, "no regular expression"),
        (SET + 'lexicon = "none.csv"', 4, "no lexicon none.csv"),
    ],
)
def test_a_faulty_set_is_reported_with_its_line(edition, config, line, cause):
    edition.write("bifolium.toml", config)
    edition.write("a.xml", verses(*A))
    edition.write("b.xml", verses(*B))
    (error,) = edition.build().errors
    assert (error.location.line, cause in error.message, edition.site.exists()) == (line, True, False)


@pytest.mark.parametrize(
    ("a", "b", "settings"),
    [
        ('<anchor xml:id="a{0}"/>', '<anchor corresp="a.xml#a{0}"/>', ""),
        ('<anchor xml:id="a{0}"/>', '<anchor corresp="#a{0}"/>', ""),
        ('<anchor corresp="hub.xml#h{0}"/>', '<anchor corresp="hub.xml#h{0}"/>', ""),
        ('<anchor xml:id="a{0}"/>', '<anchor xml:id="b{0}"/><ptr xml:id="p{0}" target="a.xml#a{0}"/>', ""),
        ('<milestone unit="verse" n="{0}"/>', '<milestone unit="verse" n="{0}"/>', "align_by = 'n'"),
        ('<lb n="{0}"/>', '<lb n="{0}"/>', "align_by = 'n'"),
    ],
)
def test_points_in_the_text_can_carry_the_alignment(edition, a, b, settings):
    links = "".join(f'<link target="#b{n} #p{n}"/>' for n in (1, 2) if "ptr" in b)
    first, second = (
        f"<p>{a.format(1)}un deus {a.format(2)}trois</p>",
        f"<p>{b.format(2)}x {b.format(1)}y z</p>",
    )
    page = pair(edition, tei(first), tei(second + links), SET + settings)
    words = [
        [[w.text for w in cell.cssselect("[data-word]")] for cell in row.cssselect("td")]
        for row in page.cssselect("tr[id]")
    ]
    assert (words, edition.kinds()) == ([[["un", "deus"], ["y", "z"]], [["trois"], ["x"]]], [])


def test_verses_added_after_an_export_are_linked(edition):
    edition.write("alignment.xml", exported(edition))
    page = pair(edition, verses(*A, "tot en fu dolenz"), verses(*B, "tout en fu dolens"))
    assert groups(page)[-1] == ["dolenz", "dolens"]


def test_a_corrected_export_is_not_lost_by_exporting_again(edition):
    path = edition.write("alignment.xml", corrected := exported(edition).replace('"variant"', '"same"'))
    result = run("align", edition.source / "a.xml", edition.source / "b.xml", "-o", path)
    assert (result.exit_code, "--using" in result.stderr) == (0, True)
    assert path.with_name("alignment.xml.bak").read_text(encoding="utf-8") == corrected


def test_an_alignment_stored_in_format_1_opens_whole(edition):
    edition.write("alignment.xml", (Path(__file__).parents[3] / "stored/alignment-1.xml").read_bytes())
    page = pair(edition, verses("li rois"), verses("oez!", "ly roys"))
    assert (rows(page), groups(page)) == ([["", "oez!"], ["li rois", "ly roys"]], [["rois", "roys"]])
    assert edition.kinds() == []


def test_a_version_without_text_is_reported(edition):
    edition.write("bifolium.toml", '[[parallel]]\nversions = ["a.xml", "b.xml"]')
    edition.write("b.xml", tei("<p/>"))
    edition.publish(tei("<l>un vers</l>"))
    assert edition.kinds() == ["empty-version"]


def test_a_translation_keeps_its_numbers_and_notes_apart_and_is_no_spelling_variant(edition):
    edition.write("bifolium.toml", '[[parallel]]\nid = "s"\nversions = ["a.xml", "b.xml"]')
    for name, language, text in (("b", "en", "Here is the garden."), ("a", "de", "Hier ist der Garten.")):
        body = f'<ab n="7">{text} {text}<note>{name}</note></ab>'
        edition.write(f"{name}.xml", tei(body, attributes=f'xml:lang="{language}"'))
    assert edition.build().ok
    page = edition.page("parallel/s/index.html")
    assert [one.text for one in page.cssselect("td[data-version='0'] .bf-place")] == ["7", "·"]
    under = page.cssselect(".bf-under-version, .bf-note .tei-note")
    assert [one.text_content().lower() for one in under] == ["a", "a", "b", "b"]
    assert len((edition.site / "parallel/s/variants.csv").read_text(encoding="utf-8").splitlines()) == 1
