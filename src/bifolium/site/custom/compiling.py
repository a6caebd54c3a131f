"""Makes one stylesheet of an edition's ODDs and XSLT: the built-in rules, the ODD, the XSLT, the guard."""

import re
from collections.abc import Iterable
from pathlib import Path

from lxml import etree
from msgspec import Struct, field

from bifolium._diagnostics import InputError, Location
from bifolium._resources import resource_folder
from bifolium.site.custom.odd.models import MODULE, Models
from bifolium.site.custom.odd.sources import Odds
from bifolium.site.custom.xslt import ORIGIN, XSL, Stylesheets, as_module
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.model.customisation import Rules
from bifolium.site.render import saxon
from bifolium.tei.names import Element, locate, tei

_READING = re.compile(
    r"(?<![\w-])(?:doc|document|doc-available|json-doc|unparsed-text[\w-]*|(?:uri-)?collection)\s*\("
    r"""(?:\s*(?:'([^']*)'|"([^"]*)")\s*[,)])?"""
)


class Compiled(Struct):
    rules: Rules = field(default_factory=Rules)
    css: str = ""
    stylesheets: list[str] = []
    """The CSS files that an ODD names."""
    odds: list[str] = []
    """Files that are no documents."""
    data: list[str] = []
    """The files that expressions read."""
    reads_any_file: bool = False
    """Whether an expression works out which file to read."""


class CompileRules(Job[Compiled], frozen=True):
    odds: list[str]
    """The files that look like ODDs."""
    stylesheets: list[str]
    """The files that look as if they imported the built-in rules."""
    odd: str | None
    xslt: str | None

    def run(self, context: Context) -> Compiled:
        from saxonche import PySaxonApiError

        compiled = Compiled()
        try:
            imports = [*self._add_odd(context, compiled), *self._add_xslt(context, compiled)]
            if imports:
                compiled.rules.modules[saxon.ENTRY] = as_module(_entry(imports))
                saxon.compiled(compiled.rules)
        except InputError as error:
            context.diagnostics.add(error.diagnostic)
        except PySaxonApiError as error:
            context.diagnostics.add(*saxon.faults(error, compiled.rules))
        # The texts are still read and rendered, so that one run reports their faults too.
        return Compiled(odds=compiled.odds) if context.diagnostics.errors else compiled

    def _add_odd(self, context: Context, compiled: Compiled) -> list[str]:
        odds, candidates = Odds(context.access, context.diagnostics), list(map(Path, self.odds))
        compiled.odds = self.odds
        odd = (
            odds.named(Path(self.odd))
            if self.odd
            else odds.found_among(candidates if self.odd is None else [])
        )
        compiled.odds = sorted(
            map(str, odds.not_documents([path for path in candidates if path.suffix != ".odd"]))
        )
        if not odd.specs:
            return []
        models = Models(compiled.rules, context.diagnostics)
        for root in odd.roots:
            models.renditions.add_declared(root)
            compiled.stylesheets += _linked_css(root, context)
        stylesheet = models.compile(odd)
        for expression in stylesheet.xpath("//*[@xml:base]"):
            origin = compiled.rules.locate(expression.get(ORIGIN))
            _note_reading(compiled, context, [expression], origin.file)
        compiled.rules.modules[MODULE] = as_module(stylesheet)
        compiled.css = "".join(models.renditions.css)
        return [MODULE]

    def _add_xslt(self, context: Context, compiled: Compiled) -> list[str]:
        own = Stylesheets(compiled.rules, context.access, context.diagnostics)
        paths = list(map(Path, [self.xslt] if self.xslt else self.stylesheets if self.xslt is None else []))
        for path in paths:
            own.add(path)
        for path, root in own.roots.items():
            _note_reading(compiled, context, root.iter(), str(path))
        return [own.names[path] for path in [one for one in paths if one not in own.imported] or paths]


def _entry(imports: list[str]) -> Element:
    folder = resource_folder("xslt") / "custom"
    entry = etree.Element(f"{XSL}stylesheet", version="3.0")
    for address in [*([] if MODULE in imports else [(folder / "base.xsl").as_uri()]), *imports]:
        etree.SubElement(entry, f"{XSL}import", href=address)
    etree.SubElement(entry, f"{XSL}include", href=(folder / "guard.xsl").as_uri())
    return entry


def _linked_css(root: Element, context: Context) -> list[str]:
    found = []
    for rendition in root.iterfind(f"{tei('teiHeader')}//{tei('rendition')}[@source]"):
        address = rendition.get("source", "").strip()
        if path := context.access.find(address, locate(rendition)):
            found.append(str(path))
        else:
            message = f"the style sheet {address} is missing; put it beside the ODD"
            context.diagnostics.warn(locate(rendition), "missing-file", message)
    return found


def _note_reading(compiled: Compiled, context: Context, elements: Iterable[Element], file: str) -> None:
    for element in elements:
        compiled.reads_any_file |= element.tag == f"{XSL}source-document"
        for call in _READING.finditer(
            " ".join([*map(str, element.values()), element.text or "", element.tail or ""])
        ):
            address = call[1] or call[2]
            if not address or "collection" in call[0].partition("(")[0]:
                compiled.reads_any_file = True
            elif path := context.access.find(address.partition("#")[0], Location(file)):
                compiled.data.append(str(path))
            else:
                compiled.reads_any_file = True
