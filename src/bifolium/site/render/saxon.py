"""Starts Saxon once in each process, and turns its errors and messages into diagnostics."""

import re
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

from bifolium._diagnostics import Diagnostic, Location
from bifolium._resources import resource_folder
from bifolium.site.model.customisation import Rules
from bifolium.tei.marks.stylesheet import HAS_TEXT_RULES

ENTRY = "edition.xsl"
"""The module of an edition's rules that imports all others."""
SIGNATURE = "\ue000"
"""Stands in an `xsl:message` between its text and its origin."""

_LOCATION = re.compile(r"line (\d+)(?: column \d+)? of (?:\S*/)?([\w-]+\.xsl)|([\w-]+\.xsl)#(\d+)")
_CAUSE = re.compile(r"^  +(?:\S*[A-Z]{4}\d{4}|\S+:\S+)? +(\S.*(?:\n  (?!   ).*)*)", re.MULTILINE)


@cache
def processor() -> Any:
    # Imported late: the main process of a large build never needs it.
    from saxonche import PySaxonProcessor

    saxon = PySaxonProcessor(license=False)
    saxon.set_configuration_property("http://saxon.sf.net/feature/suppressXPathWarnings", "true")
    return saxon


@cache
def built_in(name: str, has_text_rules: bool = True) -> Any:
    return _compile(resource_folder("xslt") / name, has_text_rules)


_compiled: list[tuple[Rules, Any]] = []


def compiled(rules: Rules, needs_text_rules: bool = False) -> Any:
    """The stylesheet for an edition. Only the last is cached, since the preview compiles many."""
    if not rules.modules:
        return built_in("bifolium.xsl", needs_text_rules)
    if not _compiled or _compiled[0][0].modules != rules.modules:
        with tempfile.TemporaryDirectory(prefix="bifolium-") as folder:
            for name, module in rules.modules.items():
                Path(folder, name).write_bytes(module.text.encode())
            _compiled[:] = [(rules, _compile(Path(folder, ENTRY)))]
    return _compiled[0][1]


def _compile(path: Path, has_text_rules: bool = True) -> Any:
    compiler = processor().new_xslt30_processor()
    if not has_text_rules:
        compiler.set_parameter(HAS_TEXT_RULES, processor().make_boolean_value(False))
    return compiler.compile_stylesheet(stylesheet_file=str(path))


def faults(error: Exception, rules: Rules) -> list[Diagnostic]:
    """Each of Saxon's errors, at the innermost line of the edition's own code that led to it."""
    diagnostics = []
    for report in re.split(r"\n(?=(?:Type error|Static error|Error)\b)", str(error).strip()):
        cause = _CAUSE.search(report)
        origins = (
            rules.modules[name].origins.get(int(match[1] or match[4]))
            for match in _LOCATION.finditer(report)
            if (name := match[2] or match[3]) in rules.modules
        )
        origin = next(filter(None, origins), "")
        message = " ".join((cause[1] if cause else report).split()).rstrip(".")
        location = rules.locate(origin) if origin else Location(rules.files[0])
        diagnostics.append(Diagnostic(location, "error", "xslt", f"this rule fails ({message}); correct it"))
    return diagnostics


def messages(stylesheet: Any, rules: Rules) -> list[Diagnostic]:
    """The output of `xsl:message` since the last call."""
    output = stylesheet.get_xsl_messages()
    texts = (
        [output.item_at(index).get_string_value("utf-8") for index in range(output.size)] if output else []
    )
    stylesheet.clear_xsl_messages()
    signed = (text.rpartition(SIGNATURE) for text in dict.fromkeys(texts))
    return [
        Diagnostic(rules.locate(origin), "warning", "rule-message", " ".join(text.split()))
        for text, signature, origin in signed
        if signature
    ]
