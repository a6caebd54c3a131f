"""Finds the formulas of a file, and marks each with the MathML to show."""

import re

from lxml import etree

from bifolium.tei.formulas.core import CoreWriter
from bifolium.tei.formulas.tex import TexError, is_delimited, tex_to_mathml
from bifolium.tei.load.source import Source
from bifolium.tei.marks import CLASS, MATH, is_aside, is_block
from bifolium.tei.names import MATHML, Element, local_name, tag_of, tei

_TEX = re.compile(r"(?i)(?<![a-z])(ams|la)*tex(?![a-z])")
_DISPLAYED = {"rend-block", "rend-display", "rend-displayed", "rend-center"}
_ANY_MATHML = f"{{{MATHML}}}*"
# Saxon's parser refuses more than 100 levels.
_MOST_LEVELS = 90


def mark_formulas(source: Source) -> None:
    """Renditions must have been marked."""
    for element in source.root.iter(tei("formula"), _ANY_MATHML):
        if next(element.iterancestors("{*}egXML", _ANY_MATHML), None) is not None:
            continue
        if element.tag != tei("formula"):
            if not any(holder.get(MATH) for holder in element.iterancestors(tei("formula"))):
                _mark_mathml(source, element)
        elif _holds_loose_mathml(element):
            _mark_mathml(source, element)
        elif (unqualified := element.find(tei("math"))) is not None:
            _mark_mathml(source, unqualified)
        else:
            _mark_tex(source, element)


def _holds_loose_mathml(formula: Element) -> bool:
    """Whether the formula itself stands for the `math` element."""
    return len(formula) > 0 and all(
        tag_of(child).startswith(f"{{{MATHML}}}") and local_name(child) != "math" for child in formula
    )


def _is_displayed(element: Element) -> bool:
    formula = next(element.iterancestors(tei("formula")), element)
    return is_block(formula) or not _DISPLAYED.isdisjoint(formula.get(CLASS, "").split())


def _mark_mathml(source: Source, element: Element) -> None:
    writer = CoreWriter()
    if local_name(element) in ("math", "formula"):
        math = writer.math(element, _is_displayed(element))
    else:
        math = writer.fragment(element)
    _store(source, element, math)
    for fault in dict.fromkeys(writer.faults):
        source.warn(element, "formula", f"{fault}; check the formula, and write it in MathML Core")


def _mark_tex(source: Source, formula: Element) -> None:
    text = (formula.text or "") + "".join(child.tail or "" for child in formula)
    notation = formula.get("notation")
    if not text.strip() or not (_TEX.search(notation) if notation else is_delimited(text)):
        return
    try:
        if any(not is_aside(child) and "".join(child.itertext()).strip() for child in formula):
            raise TexError("part of it is inside elements")
        writer = CoreWriter()
        math = writer.math(tex_to_mathml(text), _is_displayed(formula))
        if writer.faults:
            raise TexError(writer.faults[0])
    except (TexError, RecursionError) as error:
        message = (
            f"the TeX formula is shown as its source, because {_cause(error)}; correct it, or use MathML"
        )
        source.warn(formula, "formula", message)
        return
    math.set("alttext", " ".join(text.split()))
    _store(source, formula, math)


def _cause(error: Exception) -> str:
    return str(error) if isinstance(error, TexError) else "it is nested too deeply"


def _store(source: Source, element: Element, math: Element) -> None:
    if math.find("/".join("*" * _MOST_LEVELS)) is None:
        element.set(MATH, etree.tostring(math, encoding="unicode"))
    else:
        source.warn(element, "formula", "the formula is nested too deeply to be set; divide it")
