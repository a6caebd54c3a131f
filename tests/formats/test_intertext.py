from editions import run, squeezed, tei

LINKS = """<linkGrp toDoc='en.xml' fromDoc='la.xml'>
<link type='2-1' xtargets='1:1 1:2;1:1' status='man'/>
<link type='0-1' xtargets=';1:2' status='man'/>
<link type='1-1' xtargets='1:3;1:3' status='auto'/>
<link xtargets='1:4'/>
</linkGrp>"""
LATIN = '<p><s id="1:1">Veni et vidi.</s> <s id="1:2">Tacui.</s> <s id="1:3">Vici.</s></p>'
ENGLISH = '<p id="1"><s id="1:1">I came.</s> <s id="1:2">I <b>saw</b>.</s> <s id="1:3">I won.</s></p>'


def test_xtargets_make_the_rows_of_a_set(edition):
    links = edition.write("pair.xml", LINKS)
    edition.write("en.xml", f'<doc language="en">{ENGLISH}</doc>')
    edition.publish(tei(LATIN), "la.xml")
    rows = edition.page("parallel/pair/index.html").cssselect(".bf-parallel > tbody > tr")
    assert [[squeezed(cell.text_content()) for cell in row.cssselect(".bf-text")] for row in rows] == [
        ["Veni et vidi.", "I came. I saw."],
        ["Tacui."],
        ["Vici.", "I won."],
    ]
    assert [(one.kind, one.location.line) for one in edition.report.diagnostics] == [("unusable-link", 5)]
    assert "2\tsegment\tTacui.\t\tgap\t1.00" in run("align", links, "--to", "tsv").stdout


def test_a_missing_text_is_reported(edition):
    edition.write("pair.xml", LINKS)
    edition.publish(tei(LATIN), "la.xml")
    assert "missing-version" in edition.kinds()
