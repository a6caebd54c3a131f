"""Sorts the files that were read into those that are published and those that are passed over."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from bifolium._access import Access
from bifolium._config import Config
from bifolium._diagnostics import Diagnostic, Diagnostics, split_message
from bifolium._file_patterns import key_of
from bifolium._suffixes import XML_SUFFIXES
from bifolium._toml import toml_value
from bifolium.site.engine.runner import JobResult
from bifolium.site.model.passed_over import PassedOver, Reason, Stray
from bifolium.site.model.summary import FileSummary
from bifolium.site.read.discover import is_covered, version_file_names, version_patterns
from bifolium.site.read.sifting import other_xml, strays
from bifolium.site.read.sifting.copies import find_copies


@dataclass
class Sifted:
    passed_over: list[PassedOver] = field(default_factory=list)
    strays: list[Stray] = field(default_factory=list)


def sift(
    results: Mapping[str, JobResult[FileSummary | None]],
    access: Access,
    config: Config,
    diagnostics: Diagnostics,
) -> Sifted:
    """`results` are by file name. Their diagnostics are reported, as far as they concern the edition."""
    sifted, versions = Sifted(), version_file_names(config)
    published = [done.result for done in results.values() if done.result and done.result.documents]
    has_own_texts = any(strays.suspicion_of(file.name) is None for file in published)

    def is_vouched_for(name: str) -> bool:
        if any(key_of(name, pattern) is not None for pattern in version_patterns(config)):
            return True
        return name.rpartition("/")[2] in versions or is_covered(name, config.include)

    for name, done in results.items():
        faults = done.diagnostics
        if file := done.result:
            sifted.passed_over += [PassedOver(part, Reason.INCLUDED, name) for part in file.absorbed]
            if not file.documents:
                sifted.passed_over.append(
                    PassedOver(name, Reason.STAND_OFF if file.annotates else Reason.NO_TEXT)
                )
        else:
            passed_over, faults = _judge(access.path_of(name), access, faults)
            sifted.passed_over.append(passed_over)
            if has_own_texts and not is_vouched_for(name) and (found := strays.suspicion_of(name)):
                faults = [_as_warning(fault, *found) for fault in faults]
        diagnostics.add(*faults)
    copies = find_copies(published)
    named = strays.by_name(published)
    reported = {name for stray in named for name in stray.names}
    for stray in (*named, *(one for one in copies if not reported.issuperset(one.names))):
        if not all(map(is_vouched_for, stray.names)):
            sifted.strays.append(stray)
            strays.warn_of(stray, access, diagnostics)
    return sifted


def _judge(path: Path, access: Access, faults: list[Diagnostic]) -> tuple[PassedOver, list[Diagnostic]]:
    if path.suffix.lower() in XML_SUFFIXES:
        return other_xml.judge(path, access, faults)
    is_unreadable = any(fault.severity == "error" for fault in faults)
    return PassedOver(access.name_of(path), Reason.UNREADABLE if is_unreadable else Reason.PLAIN_TEXT), faults


def _as_warning(fault: Diagnostic, pattern: str, suspicion: str) -> Diagnostic:
    """Tests and templates are often broken on purpose."""
    if fault.severity != "error":
        return fault
    message = (
        f"{split_message(fault.message)[0]}, and the file, which seems to be {suspicion}, "
        f"is passed over; correct it, or add {toml_value(pattern)} to `exclude` in bifolium.toml"
    )
    return Diagnostic(fault.location, "warning", "stray-file", message)
