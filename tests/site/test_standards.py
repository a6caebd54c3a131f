import re
import subprocess

import pytest
from editions import tei
from readings import APPARATUS, VIEWS, WITNESSES

AWKWARD = [
    '<p><ref target="#x">a<note>b</note><persName key="K">c</persName></ref></p><p xml:id="x">d</p>',
    "<head>a<list><item>b</item></list></head><div><div><head>c</head></div></div>",
    '<list><head>a</head><pb/><label>b</label><item>c</item><lb/></list><list type="gloss"/><item>d</item>',
    "<table><head>a</head><row><pb/><cell><p>b</p>"
    "</cell>c</row><pb/><row><cell rows='3'/></row></table><cell>d</cell>",
    "<p><del><p>a</p></del><q><lg><l>b</l></lg></q><emph><figure><figDesc>c</figDesc></figure></emph></p>",
    '<p><formula><math xmlns="http://www.w3.org/1998/Math/MathML">'
    "<msqrt><mi>x</mi></msqrt></math></formula></p>",
    r'<p><formula notation="TeX" n="1">$$\boxed{\sum_i x}\begin{cases}a&amp;b\end{cases}$$</formula></p>',
    '<p><graph><node n="a" type="lost"/><arc from="a" to="b" rend="dashed"></arc></graph></p>',
]


def serious_violations(page, node_modules):
    page.add_script_tag(path=node_modules / "axe-core/axe.min.js")
    found = page.evaluate("axe.run({resultTypes: ['violations'], preload: false})")["violations"]
    return [(v["id"], v["nodes"][0]["html"][:200]) for v in found if v["impact"] in ("serious", "critical")]


def test_pages_are_valid_html(sample, edition, node_modules, java):
    for number, body in enumerate([*AWKWARD, *(case[0] for case in (VIEWS | APPARATUS).values())]):
        edition.write(f"{number}.xml", tei(body, source=WITNESSES))
    assert edition.build().ok
    checker = [java, "-jar", node_modules / "vnu-jar/build/dist/vnu.jar", "--errors-only", "--skip-non-html"]
    result = subprocess.run(
        [*checker, sample.site, edition.site], capture_output=True, text=True, check=False
    )
    assert (result.stderr, result.returncode) == ("", 0)


@pytest.mark.parametrize(("scheme", "width"), [("light", 1400), ("dark", 360)])
def test_the_sample_is_accessible_and_fits_its_window(sample, visit, node_modules, scheme, width):
    page = visit(sample.site / "index.html", color_scheme=scheme, viewport={"width": width, "height": 800})
    faults = {}
    # One witness's text and one index of each kind stand for the others.
    paths = sorted(sample.site.rglob("*.html"))
    for path in {
        re.sub(r"\.wit\..*|(?<=registers.).*|(?<=syntax.C).*|(?<=agreement.witness-).*", "", str(path)): path
        for path in paths
    }.values():
        page.goto(path.as_uri())
        found = serious_violations(page, node_modules)
        if page.evaluate("document.documentElement.scrollWidth") > width:
            found.append("too wide")
        if found:
            faults[path.relative_to(sample.site).as_posix()] = found
    assert faults == {}
