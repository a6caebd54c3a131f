from pathlib import Path

import pytest
from editions import tei
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from bifolium._access import Access
from bifolium._config import Config
from bifolium._diagnostics import Diagnostics
from bifolium.tei.load.source import Source
from bifolium.tei.marks import MATH
from bifolium.tei.names import MATHML
from bifolium.tei.pages.display import mark_for_display
from bifolium.tei.prepare.steps import prepare

X, Y = "<mi>x</mi>", "<mi>y</mi>"
SUM = "<apply><plus/><ci>a</ci><ci>b</ci></apply>"


def marked(formula):
    """The MathML that is shown, if any, and the warnings."""
    source = Source("a.xml", etree.fromstring(tei(f"<p>{formula}</p>")), Access(Path()), Diagnostics())
    mark_for_display(prepare(source), Config())
    found = [etree.fromstring(one.get(MATH)) for one in source.root.iter() if one.get(MATH)]
    return next(iter(found), None), [one.message for one in source.diagnostics]


def mathml(markup):
    return marked(f'<formula><math xmlns="{MATHML}">{markup}</math></formula>')


def tex(text):
    return marked(f'<formula notation="TeX">{text.replace("&", "&amp;").replace("<", "&lt;")}</formula>')


def linear(element):
    """The text, with the name of each element that is more than a row or a token."""
    name = etree.QName(element).localname
    if name in ("math", "mrow") or not len(element):
        return (element.text or "") + "".join(map(linear, element))
    return f"{name}<{' '.join(map(linear, element))}>"


@pytest.mark.parametrize(
    ("markup", "shown"),
    [
        (f"<mn>2</mn><mfenced><mrow>{X}<mo>+</mo>{Y}</mrow></mfenced>", "2(x+y)"),
        (f'<mfenced open="[" close="" separators="; |">{X}{Y}{X}{Y}</mfenced>', "[x;y|x|y"),
        (f'<menclose notation="top">{X}</menclose>', "mover<x ‾>"),
        (f"<semantics><msqrt>{X}</msqrt><annotation>\\sqrt x</annotation></semantics>", "msqrt<x>"),
        (
            f'<semantics>{SUM}<annotation-xml encoding="MathML-Presentation">{X}'
            "</annotation-xml></semantics>",
            "x",
        ),
        (f'<maction selection="2">{X}{Y}</maction>', "y"),
        ('<mstyle mathvariant="fraktur"><mi>C</mi><mi>g</mi></mstyle>', "mstyle<ℭ 𝔤>"),
        ('<mi mathvariant="double-struck">R</mi><mi fontweight="bold">α</mi><ms>a</ms>', 'ℝ𝛂"a"'),
        (
            f"<mtable><mlabeledtr><mtd>(1)</mtd><mtd>{X}</mtd></mlabeledtr></mtable>",
            "mtable<mtr<mtd<x> mtd<(1)>>>",
        ),
        (f"<mmultiscripts>{X}<mprescripts/><none/>{Y}</mmultiscripts>", "mmultiscripts<x   y>"),
        (f"<apply><times/><cn>2</cn>{SUM}</apply>", "2⋅(a+b)"),
        (f"<apply><minus/><ci>c</ci>{SUM}</apply>", "c−(a+b)"),
        (f"<apply><power/><cn>-1</cn>{SUM}</apply>", "msup<(-1) a+b>"),
        ("<apply><root/><degree><cn>3</cn></degree><pi/></apply>", "mroot<π 3>"),
    ],
)
def test_mathml_keeps_its_meaning(markup, shown):
    math, warnings = mathml(markup)
    assert (linear(math), warnings) == (shown, [])


@pytest.mark.parametrize(
    ("markup", "shown", "cause"),
    [
        ("<apply><int/><bvar><ci>x</ci></bvar><ci>y</ci></apply>", "int(bvar(x),y)", "<int>"),
        (f"<mfrac>{X}</mfrac>", "x", "<mfrac> needs 2 parts"),
        (f'<menclose notation="phasorangle">{X}</menclose>', "x", "phasorangle"),
        ("<script>a</script>", "a", "<script>"),
    ],
)
def test_what_has_no_notation_keeps_its_content_and_warns(markup, shown, cause):
    math, [warning] = mathml(markup)
    assert linear(math) == shown
    assert cause in warning


def test_only_the_attributes_of_layout_pass():
    fraction = f'<mfrac linethickness="0" href="a" style="b" mathcolor="url(c)">{X}{Y}</mfrac>'
    math, _ = mathml(f'{fraction}<mspace width="thinmathspace"/>')
    assert [dict(child.attrib) for child in math] == [{"linethickness": "0"}, {"width": "0.167em"}]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        (r"\frac{a}{2}<\alpha % a remark", "mfrac<a 2><α"),
        ("$a$, $b$", "a,\xa0b"),
        (r"\text{<b>\&}\mathbf{ab}", "<b>&𝐚𝐛"),
        (r"\begin{aligned}a&=b\label{c}\end{aligned}", "mtable<mtr<mtd<a> mtd< = b>>>"),
    ],
)
def test_tex(text, shown):
    math, warnings = tex(text)
    assert (linear(math), warnings) == (shown, [])


@pytest.mark.parametrize(
    "text", [r"\foo{x}", r"\frac{1}", r"\frac{1}{2", "x^", "a & b", r"\begin{cd}x\end{cd}", r"\text{if $x$}"]
)
def test_tex_that_fails_is_not_converted(text):
    math, [warning] = tex(text)
    assert math is None
    assert "shown as its source" in warning


def test_without_a_notation_only_delimiters_mean_tex():
    assert marked("<formula>a^2</formula>") == (None, [])
    assert marked("<formula>$$a^2$$</formula>")[0].get("display") == "block"


PIECES = (
    r"x 1 { } ^ _ & \\ $ \frac \sqrt \left( \right) \text \href \color \begin{array} \end{array} \over [ ]"
)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES.split()), min_size=1, max_size=8))
def test_any_tex_is_converted_or_reported(pieces):
    math, warnings = tex(" ".join(pieces))
    assert (math is None) == bool(warnings)
