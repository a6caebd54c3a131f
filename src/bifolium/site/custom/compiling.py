"""Makes one stylesheet of an edition's ODDs and XSLT: the built-in rules, the ODD, the XSLT, the guard."""

import re
from collections.abc import Iterable
from pathlib import Path

from lxml import etree
from msgspec import Struct, field
from msgspec.structs import replace

from bifolium._diagnostics import InputError, Location
from bifolium._resources import resource_folder
from bifolium.site.custom.odd.models import MODULE, Models
from bifolium.site.custom.odd.sources import Odds
from bifolium.site.custom.xslt import XSL, Stylesheets, as_module
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.model.customisation import Rules
from bifolium.site.render import saxon
from bifolium.tei.marks.rules import ORIGIN
from bifolium.tei.names import Element, locate, tei

_FILE_READING_CALL = re.compile(
    r"(?<![\w-])(?:doc|document|doc-available|json-doc|unparsed-text[\w-]*|(?:uri-)?collection)\s*\("
    r"""(?:\s*(?:'([^']*)'|"([^"]*)")\s*[,)])?"""
)


class CompiledRules(Struct):
    rules: Rules = field(default_factory=Rules)
    css: str = ""
    stylesheets: list[str] = []
    """The CSS files that an ODD names."""
    odds: list[str] = []
    """The ODD files, which are not published as documents."""
    odd_candidates: list[str] = []
    odds_used: list[str] = []
    xslt_used: list[str] = []
    data: list[str] = []
    """The files that expressions read."""
    reads_any_file: bool = False
    """Whether an expression computes a file's name, so that it may read any file."""


class CompileRules(Job[CompiledRules], frozen=True):
    odds: list[str]
    """The files that look like ODDs."""
    stylesheets: list[str]
    """The files that look as if they imported the built-in rules."""
    odd: str | None
    xslt: str | None

    def run(self, context: Context) -> CompiledRules:
        from saxonche import PySaxonApiError

        compiled = CompiledRules()
        try:
            imports = [*self._add_odd(context, compiled), *self._add_xslt(context, compiled)]
            if imports:
                compiled.rules.modules[saxon.ENTRY] = as_module(_entry_stylesheet(imports))
                saxon.compiled(compiled.rules)
        except InputError as error:
            context.diagnostics.add(error.diagnostic)
        except PySaxonApiError as error:
            context.diagnostics.add(*saxon.faults(error, compiled.rules))
        # The texts are still read and rendered, so that one run reports their faults too.
        if context.diagnostics.errors:
            return replace(compiled, rules=Rules(), css="", stylesheets=[], data=[], reads_any_file=False)
        return compiled

    def _add_odd(self, context: Context, compiled: CompiledRules) -> list[str]:
        odds, candidates = Odds(context.access, context.diagnostics), list(map(Path, self.odds))
        compiled.odds = self.odds
        if self.odd:
            odd = odds.named(Path(self.odd))
        else:
            # `odd = ""` turns the search off.
            odd = odds.found_among(candidates if self.odd is None else [])
        xml_files = [path for path in candidates if path.suffix != ".odd"]
        compiled.odds = sorted(map(str, odds.not_documents(xml_files)))
        compiled.odd_candidates = list(map(str, odds.with_models(candidates))) if self.odd is None else []
        compiled.odds_used = [locate(root).file for root in odd.roots]
        if not odd.specs:
            return []
        models = Models(compiled.rules, context.diagnostics)
        for root in odd.roots:
            models.renditions.add_declared(root)
            compiled.stylesheets += _linked_css(root, context)
        stylesheet = models.compile(odd)
        for expression in stylesheet.xpath("//*[@xml:base]"):
            origin = compiled.rules.locate(expression.get(ORIGIN))
            _record_files_read(compiled, context, [expression], origin.file)
        compiled.rules.modules[MODULE] = as_module(stylesheet)
        compiled.css = "".join(models.renditions.css)
        return [MODULE]

    def _add_xslt(self, context: Context, compiled: CompiledRules) -> list[str]:
        stylesheets = Stylesheets(compiled.rules, context.access, context.diagnostics)
        if self.xslt is None:
            paths = [Path(name) for name in self.stylesheets]
        else:
            paths = [Path(self.xslt)] if self.xslt else []
        compiled.xslt_used = list(map(str, paths))
        for path in paths:
            stylesheets.add(path)
        for path, root in stylesheets.roots.items():
            _record_files_read(compiled, context, root.iter(), str(path))
        not_imported = [path for path in paths if path not in stylesheets.imported]
        return [stylesheets.names[path] for path in not_imported or paths]


def _entry_stylesheet(imports: list[str]) -> Element:
    folder = resource_folder("xslt") / "custom"
    entry = etree.Element(f"{XSL}stylesheet", version="3.0")
    for url in [*([] if MODULE in imports else [(folder / "base.xsl").as_uri()]), *imports]:
        etree.SubElement(entry, f"{XSL}import", href=url)
    etree.SubElement(entry, f"{XSL}include", href=(folder / "guard.xsl").as_uri())
    return entry


def _linked_css(root: Element, context: Context) -> list[str]:
    paths = []
    for rendition in root.iterfind(f"{tei('teiHeader')}//{tei('rendition')}[@source]"):
        url = rendition.get("source", "").strip()
        if path := context.access.find(url, locate(rendition)):
            paths.append(str(path))
        else:
            message = f"the style sheet {url} is missing; put it beside the ODD"
            context.diagnostics.warn(locate(rendition), "missing-file", message)
    return paths


def _record_files_read(
    compiled: CompiledRules, context: Context, elements: Iterable[Element], file: str
) -> None:
    for element in elements:
        compiled.reads_any_file |= element.tag == f"{XSL}source-document"
        for call in _FILE_READING_CALL.finditer(
            " ".join([*map(str, element.values()), element.text or "", element.tail or ""])
        ):
            url = call[1] or call[2]
            if not url or "collection" in call[0].partition("(")[0]:
                compiled.reads_any_file = True
            elif path := context.access.find(url.partition("#")[0], Location(file)):
                compiled.data.append(str(path))
            else:
                compiled.reads_any_file = True
