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

LEAVES = "".join(f'<pb facs="scan-{n}.svg"/><p xml:id="on-{n}">{"mot " * 900}</p>' for n in (1, 2, 3))
SCAN = '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="600"/>'

TEXTS = {
    "signs.xml": tei(SIGNS, "Signs", source=WITNESSES),
    "beast-1.xml": tei("<p>The okapi is a zebrine beast.</p>", "Bestiary 1"),
    "beast-2.xml": tei("<p>The Quágga is a zebrine beast.</p>", "Bestiary 2"),
    "leaves.xml": tei(LEAVES, "Leaves"),
    **{f"scan-{n}.svg": SCAN for n in (1, 2, 3)},
}
