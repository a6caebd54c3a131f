"""Checks an ODD's models for the web, and hands the sound ones to the compiler."""

import difflib
import re
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from bifolium._diagnostics import Diagnostics
from bifolium.site.custom.odd.expressions import PREFIXES, PUBLISHER, check, navigates
from bifolium.site.custom.odd.renditions import Renditions
from bifolium.site.custom.odd.sources import MODELS, Odd, default_namespace
from bifolium.site.custom.xslt import base_uri
from bifolium.site.model.customisation import Rules
from bifolium.site.render import saxon
from bifolium.tei.elements import KNOWN
from bifolium.tei.marks.rules import ODD_AFFIXED, ODD_EXPRESSION, ODD_NAME, ODD_UNSUPPORTED, ORIGIN
from bifolium.tei.names import (
    BF,
    TEI,
    XML_BASE,
    Element,
    file_of,
    inherited,
    local_name,
    locate,
    tag_of,
    tei,
)

BEHAVIOURS = {
    name: parameters.split()
    for names, parameters in {
        "block body cell document listItem metadata paragraph row section table text title": "content",
        "alternate": "default alternate",
        "anchor": "id",
        "break": "type label",
        "cit": "content source",
        "figure": "content title",
        "glyph": "uri",
        "graphic": "url width height scale title",
        "heading": "content level",
        "index": "type",
        "inline": "content label",
        "link": "content uri link",
        "list": "content type",
        "note": "content place label",
        "omit": "",
        "pass-through": "content",
    }.items()
    for name in names.split()
}
"""With their parameters: the Guidelines' 26, and one of TEI Publisher's that every ODD of theirs uses."""

_PUBLISHER = f"{{{PUBLISHER}}}"
_IN_MODELS = frozenset(map(tei, ("outputRendition", "param")))
MODULE = "odd.xsl"
_FALLBACK = "the built-in rule is used instead"


class Models:
    def __init__(self, rules: Rules, diagnostics: Diagnostics) -> None:
        self._rules, self._diagnostics = rules, diagnostics
        self._count = 0
        self.renditions = Renditions(diagnostics)

    def compile(self, odd: Odd) -> Element:
        """The XSLT for an ODD. Instructions carry `@bf:origin`."""
        schema = etree.Element(tei("schemaSpec"), nsmap={None: TEI, "bf": BF})
        for name, spec in odd.specs.items():
            if not re.fullmatch(r"\{[^{}]*\}[^\W\d][\w.-]*", name):
                self._diagnostics.error(
                    locate(spec), "odd", "@ident must be the name of one element; correct it"
                )
                continue
            self._warn_of_misspellings(name, spec)
            checked = self._add(schema, spec, {ODD_NAME: f"Q{name}"})
            for model in _for_the_web(spec):
                self._add_model(checked, model, name.rpartition("}")[2])
            if not len(checked):
                schema.remove(checked)
        tree = saxon.processor().parse_xml(
            xml_text=etree.tostring(schema, encoding="unicode"), encoding="utf-8"
        )
        compiler = saxon.built_in("odd/compile.xsl")
        return etree.fromstring(compiler.apply_templates_returning_string(xdm_value=tree, encoding="utf-8"))

    def _warn_of_misspellings(self, name: str, spec: Element) -> None:
        slips = [(spec, name, KNOWN)] if spec.get("mode") != "add" else []
        slips += [(child, tag_of(child), _IN_MODELS) for model in spec.iter(tei("model")) for child in model]
        for element, tag, known in slips:
            names = sorted(one.rpartition("}")[2] for one in known) if tag not in known and TEI in tag else []
            written = tag.rpartition("}")[2]
            if close := difflib.get_close_matches(written, names, n=1, cutoff=0.85):
                self._diagnostics.warn(
                    locate(element), "odd", f"`{written}` is unknown; did you mean `{close[0]}`?"
                )

    def _add(self, parent: Element, original: Element, attributes: dict[str, str]) -> Element:
        origin = {ORIGIN: self._rules.origin(locate(original))}
        return etree.SubElement(parent, original.tag, attributes | origin)

    def _add_model(self, parent: Element, model: Element, name: str) -> None:
        checked = self._add(parent, model, {})
        predicate = model.get("predicate", "").strip()
        if predicate and not self._add_expression(checked, model, predicate, "the model is not used"):
            parent.remove(checked)
        elif model.tag == tei("modelSequence"):
            for member in _for_the_web(model):
                self._add_model(checked, member, name)
        elif self._is_supported(model) and self._add_parameters(checked, model):
            checked.set("behaviour", model.get("behaviour", "").strip())
            checked.set("useSourceRendition", inherited(model, "useSourceRendition").strip())
            checked.set(
                "cssClass", " ".join([*model.get("cssClass", "").split(), *self.renditions.add(model, name)])
            )
            if model.xpath("*[@scope = 'before' or @scope = 'after']"):
                checked.set(ODD_AFFIXED, "yes")
        else:
            checked.set(ODD_UNSUPPORTED, "yes")

    def _is_supported(self, model: Element) -> bool:
        behaviour = model.get("behaviour", "").strip()
        names = (*map(tag_of, model), *map(str, model.attrib))
        if extension := next((name for name in names if name.startswith(_PUBLISHER)), ""):
            self._warn_of_extension(model, f"pb:{extension.removeprefix(_PUBLISHER)}", _FALLBACK)
        elif behaviour == "webcomponent":
            self._warn_of_extension(model, "a web component", _FALLBACK)
        elif behaviour not in BEHAVIOURS:
            close = difflib.get_close_matches(behaviour, BEHAVIOURS, n=1)
            fault = f"there is no behaviour `{behaviour}`" if behaviour else "the model has no @behaviour"
            advice = f"; did you mean `{close[0]}`?" if close else ""
            self._diagnostics.warn(locate(model), "odd", f"{fault}, and {_FALLBACK}{advice}")
        return not extension and behaviour in BEHAVIOURS

    def _add_parameters(self, checked: Element, model: Element) -> bool:
        known = BEHAVIOURS[model.get("behaviour", "").strip()]
        given = {
            parameter.get("name", "").strip(): parameter for parameter in model.iterchildren(tei("param"))
        }
        for name, parameter in given.items():
            value = parameter.get("value", parameter.text or "").strip() or "()"
            if name in known and not self._add_expression(checked, parameter, value, _FALLBACK, name):
                return False
            # Other names are let be: they serve other outputs, or are left from an earlier behaviour.
            if name not in known and (close := difflib.get_close_matches(name, known, n=1, cutoff=0.75)):
                message = f"the behaviour has no parameter `{name}`; did you mean `{close[0]}`?"
                self._diagnostics.warn(locate(parameter), "odd", message)
        return True

    def _add_expression(
        self, checked: Element, holder: Element, text: str, otherwise: str, name: str = ""
    ) -> bool:
        prefixes = PREFIXES | {prefix: namespace for prefix, namespace in holder.nsmap.items() if prefix}
        if fault := check(text, prefixes):
            if fault.is_extension:
                self._warn_of_extension(holder, fault.cause, otherwise)
            else:
                message = f"`{' '.join(text.split())}` is not valid XPath ({fault.cause}); correct it"
                self._diagnostics.error(locate(holder), "xpath", message)
            return False
        self._count += 1
        attributes = {
            "n": str(self._count),
            "name": name,
            "navigates": "yes" if navigates(text) else "",
            ORIGIN: self._rules.origin(locate(holder)),
            XML_BASE: base_uri(Path(file_of(holder)), MODULE),
        }
        used = {prefix: namespace for prefix, namespace in prefixes.items() if f"{prefix}:" in text}
        expression = etree.SubElement(
            checked, ODD_EXPRESSION, {key: value for key, value in attributes.items() if value}, used
        )
        expression.set("namespace", default_namespace(holder))
        expression.text = text
        return True

    def _warn_of_extension(self, element: Element, what: str, otherwise: str) -> None:
        message = f"{what} works only in TEI Publisher, and {otherwise}; write this in XPath or XSLT"
        self._diagnostics.warn(locate(element), "odd-extension", message)


def _for_the_web(holder: Element) -> Iterator[Element]:
    """The models and sequences, with groups opened."""
    for child in holder.iterchildren(*MODELS):
        if local_name(child) == "modelGrp":
            yield from _for_the_web(child)
        elif {"web", "html"} & set(inherited(child, "output").split() or ["web"]):
            yield child
