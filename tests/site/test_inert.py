from xml.sax.saxutils import escape

from editions import tei

ATTACK = """'"></script></title><img src=x onerror=window.ran=1><script>window.ran=1</script>"""
TEXT = escape(ATTACK, {'"': "&quot;"})
LINK = " JaVa&#9;Script:window.ran=1"

BODY = f"""<div n="{TEXT}" type="{TEXT}"><pb n="{TEXT}" facs="javascript:window.ran=1"/>
<l n="{TEXT}" rend="{TEXT}" xml:lang="{TEXT}" xml:id="{TEXT}" onclick="window.ran=1">un mot {TEXT}</l>
<p style="background:url(http://example.org/x); color: red; position:fixed"
   xmlns:bf="urn:x-bifolium" bf:link="javascript:window.ran=1">
<ref target="javascript:window.ran=1">a</ref><ref target="{LINK}">b</ref><ptr target="data:text/html,x"/>
<persName key="{TEXT}" ref="javascript:window.ran=1">{TEXT}</persName><note n="{TEXT}">{TEXT}</note>
<graphic url="javascript:window.ran=1"/><milestone unit="{TEXT}" n="{TEXT}"/><w lemma="{TEXT}">mot</w>
<app><lem>a</lem><rdg wit="{TEXT}">{TEXT}</rdg></app>
<svg xmlns="http://www.w3.org/2000/svg" onload="window.ran=1"><script>top.ran=1</script></svg>
<script xmlns="http://www.w3.org/1999/xhtml">window.ran=1</script>
<iframe xmlns="http://www.w3.org/1999/xhtml" srcdoc="{TEXT}"/>
<math xmlns="http://www.w3.org/1998/Math/MathML">
<mi href="javascript:window.ran=1" onclick="window.ran=1">x</mi></math>
</p></div>"""

TMX = f"""<tmx><body><tu><tuv xml:lang="{TEXT}"><seg>un {TEXT}</seg></tuv>
<tuv xml:lang="en"><seg>one {TEXT}</seg></tuv></tu></body></tmx>"""

ACTIVE = """() => [...document.querySelectorAll("*")].flatMap((element) => [...element.attributes]
  .filter(({ name, value }) => name.startsWith("on")
    || (/^(href|src)$/.test(name) && /^\\s*(javascript|data:text)/i.test(value)))
  .map(({ name }) => `${element.tagName}/${name}`))"""


def test_script_in_a_source_stays_text(edition, visit):
    edition.write("a.xml", tei(BODY, title=TEXT))
    edition.write("b.tmx", TMX)
    assert edition.build().ok
    page = visit(edition.site / "texts/a/index.html")
    assert page.inner_text("h1") == ATTACK
    assert page.get_attribute(".bf-text .tei-p", "style") == "color: red"
    for selector in (".tei-ref", ".tei-persName", ".bf-call", ".tei-lem", "mi"):
        page.locator(f".bf-text {selector}").first.dispatch_event("click")
    assert page.evaluate("window.ran") is None

    for path in [*edition.site.rglob("*.html"), *edition.site.glob("sources/*.txt")]:
        page.goto(path.as_uri())
        assert (path, page.evaluate("window.ran"), page.evaluate(ACTIVE)) == (path, None, [])
    assert not (edition.site / "sources/a.xml").exists()
    assert page.blocked == []
