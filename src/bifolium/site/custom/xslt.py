"""Reads an edition's XSLT under the access policy, and adapts it to the guard stylesheet."""

import re
from pathlib import Path

from lxml import etree

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium.site.model.customisation import Module, Rules
from bifolium.site.render.saxon import SIGNATURE
from bifolium.tei.editing import slot_before
from bifolium.tei.load.parse import parse_xml
from bifolium.tei.marks.rules import ORIGIN
from bifolium.tei.marks.stylesheet import TREATMENT_MODE
from bifolium.tei.names import TEI, XML_BASE, Element

XSL = "{http://www.w3.org/1999/XSL/Transform}"
BUILT_IN = "bifolium.xsl"

_IMPORTS = (f"{XSL}import", f"{XSL}include")
_SELF_REFERENCE = re.compile(r"""\bdoc(ument)?\(\s*(''|"")\s*\)""")
_UNPREFIXED_NAME = re.compile(r"(^|[/|])\s*[^\W\d][\w.-]*\s*($|[/|\[])")


class Stylesheets:
    def __init__(self, rules: Rules, access: Access, diagnostics: Diagnostics) -> None:
        self._rules, self._access, self._diagnostics = rules, access, diagnostics
        self.names: dict[Path, str] = {}
        """The module that each file has become."""
        self.imported: set[Path] = set()
        self.roots: dict[Path, Element] = {}

    def add(self, path: Path) -> None:
        """Add the file to the rules, with all that it imports."""
        if path in self.names:
            return
        self.names[path] = f"own-{len(self.names) + 1}.xsl"
        root = self.roots[path] = parse_xml(path, self._access, self._diagnostics)
        if root.tag not in (f"{XSL}stylesheet", f"{XSL}transform"):
            raise InputError(
                Location(str(path)), "this is not XSLT; its root should be <xsl:stylesheet>", "xslt"
            )
        for element in root.iter():
            element.set(ORIGIN, self._rules.origin(_location(path, element)))
            if reference := _SELF_REFERENCE.search(select := element.get("select", "")):
                element.set("select", select.replace(reference[0], f"doc('{path.absolute().as_uri()}')"))
        for declaration in list(root):
            if declaration.tag in _IMPORTS:
                self._follow(path, declaration)
                continue
            declaration.set(XML_BASE, declaration.get(XML_BASE, base_uri(path, self.names[path])))
            if _is_rendering_rule(declaration):
                self._check_namespace(path, declaration)
                declaration.addnext(_guard_rule(declaration))
        _silence_ambiguous_matches(root)
        for message in root.iter(f"{XSL}message"):
            etree.SubElement(message, f"{XSL}text").text = SIGNATURE + message.get(ORIGIN, "")
        self._rules.modules[self.names[path]] = as_module(root)

    def _follow(self, path: Path, declaration: Element) -> None:
        url, location = declaration.get("href", ""), _location(path, declaration)
        root = self.roots[path]
        if url.rpartition("/")[2] == BUILT_IN:
            # It is imported once, under all modules, or a second import would undo the rules before it.
            root.remove(declaration)
            for instruction in root.iter(f"{XSL}apply-imports"):
                instruction.tag = f"{XSL}next-match"
        elif imported := self._access.find(url, location):
            self.imported.add(imported)
            self.add(imported)
            declaration.set("href", self.names[imported])
        else:
            message = f"{url} is missing or remote; put it in the source folder, or map it under [catalog]"
            raise InputError(location, message, "xslt")

    def _check_namespace(self, path: Path, rule: Element) -> None:
        is_declared = rule.xpath("ancestor-or-self::*/@xpath-default-namespace")
        if not is_declared and _UNPREFIXED_NAME.search(re.sub(r"\[.*?\]", "", rule.get("match", ""))):
            message = (
                f'this rule matches no TEI element; add xpath-default-namespace="{TEI}" to the stylesheet'
            )
            self._diagnostics.warn(_location(path, rule), "xslt", message)


def base_uri(path: Path, module: str) -> str:
    """A URI in the user's folder, for `doc()`, but with the module's name, for Saxon's errors."""
    return path.absolute().with_name(module).as_uri()


def as_module(root: Element) -> Module:
    """Serialising moves lines, so the origins are taken off the elements and kept by their new lines."""
    origins = [element.attrib.pop(ORIGIN, "") for element in root.iter()]
    # XSLT ignores white space between instructions, so each can have a line of its own.
    for element in root.xpath("*/descendant-or-self::*[not(ancestor::*/@xml:space = 'preserve')]"):
        slot = slot_before(element)
        slot.set(slot.get() or "\n")
    text = etree.tostring(root, encoding="unicode")
    lines = (element.sourceline or 1 for element in etree.fromstring(text).iter())
    origin_by_line: dict[int, str] = {}
    for line, origin in zip(lines, origins, strict=True):
        if origin:
            origin_by_line.setdefault(line, origin)
    return Module(text, origin_by_line)


def _location(path: Path, element: Element) -> Location:
    return Location(str(path), element.sourceline or 1)


def _is_rendering_rule(declaration: Element) -> bool:
    modes = set(declaration.get("mode", "#default").split())
    return (
        declaration.tag == f"{XSL}template"
        and "match" in declaration.attrib
        and bool(modes & {"#default", "#unnamed"})
    )


def _silence_ambiguous_matches(root: Element) -> None:
    """Of two equal rules the later one wins. Stop Saxon from warning of that for every page."""
    declared = {mode.get("name") for mode in root.iterchildren(f"{XSL}mode")}
    for rule in root.findall(f"{XSL}template"):
        for name in rule.get("mode", "").split():
            if name not in declared and not name.startswith("#"):
                declared.add(name)
                root.append(etree.Element(f"{XSL}mode", {"name": name}, rule.nsmap))
    for mode in root.iterchildren(f"{XSL}mode"):
        mode.set("warning-on-multiple-match", "no")


def _guard_rule(rule: Element) -> Element:
    """A rule with the same pattern, which tells the guard if its elements are restyled or omitted."""
    kept = {name: value for name, value in rule.attrib.items() if name not in ("name", "as", "visibility")}
    guard_rule = etree.Element(rule.tag, kept | {"mode": f"Q{TREATMENT_MODE}"}, rule.nsmap)
    has_body = len(rule) or (rule.text or "").strip()
    treatment = "'restyled'" if has_body else "'omitted'"
    etree.SubElement(guard_rule, f"{XSL}sequence", select=treatment)
    return guard_rule
