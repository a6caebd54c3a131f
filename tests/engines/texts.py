"""Texts for what the sample edition does not show, or not in a form that stays as it is."""

from editions import tei

SIGNS = """
<p xml:id="signs"><unclear>faint</unclear> <hi rend="underline">once</hi>
<hi rend="double-underline">twice</hi>
<hi rend="strikethrough">struck</hi> <hi rend="overline">over</hi> <sic>teh</sic> <damage>torn</damage>
<hi style="text-decoration: wavy overline red" xml:id="styled">styled</hi>
<app><lem wit="#A">king</lem><rdg wit="#B">queen</rdg></app> <supplied>lost</supplied></p>
<p xml:id="lines">first <del>wrong</del><add>right</add> <lb/>second
<choice><abbr>Dr</abbr><expan>Doctor</expan></choice></p>
"""
WITNESSES = '<listWit><witness xml:id="A"/><witness xml:id="B"/></listWit>'

TEXTS = {"signs.xml": tei(SIGNS, "Signs", source=WITNESSES)} | {
    f"beast-{number}.xml": tei(f"<p>The {word} is a zebrine beast.</p>", f"Bestiary {number}")
    for number, word in enumerate(("okapi", "Quágga"), 1)
}
