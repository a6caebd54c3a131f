from editions import tei


def segment(name, target, content=""):
    return f'<seg xml:id="{name}" corresp="{target}">{content}</seg>'


def chosen(reading):
    feature = f'<f name="interpretation"><string>{reading}</string></f>'
    return f'<fs type="morph"><f name="disamb"><fs type="tool_report">{feature}</fs></f></fs>'


def test_layers_lead_down_to_the_text(edition):
    layers = {
        "segments.xml": segment("s1", "a.xml#string-range(ab,0,3)")
        + segment("s2", "a.xml#string-range(ab,4,2)"),
        "words.xml": segment("m1", "segments.xml#s1", chosen("Ala:subst:sg"))
        + segment("m2", "segments.xml#s2", chosen("mieć:fin"))
        + segment("m3", "segments.xml#gone", chosen("kot:subst"))
        + segment("m4", "#m4", chosen("kot:subst")),
        "names.xml": '<seg><fs><f name="kind">person</f></fs><ptr target="words.xml#m1"/></seg>',
    }
    for name, layer in layers.items():
        edition.write(name, tei(f"<p><s>{layer}</s></p>"))
    edition.publish(tei('<ab xml:id="ab">Ala ma kota.</ab>'))
    cards = (edition.site / "texts/a/index.cards.js").read_text(encoding="utf-8")
    assert [one in cards for one in ('"Ala","subst"', '"mieć","fin"', '"person"', '"kot"')] == [1, 1, 1, 0]
    assert (edition.report.documents, edition.kinds()) == (1, ["dangling-pointer"])
