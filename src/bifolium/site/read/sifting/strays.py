"""TEI that seems to be no part of the edition: tests, templates, schemas and copies.

A name is weak evidence, so such files are still published, with a warning.
"""

import glob
import re
from collections.abc import Sequence

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics, Location
from bifolium._toml import toml_value
from bifolium._wording import counted
from bifolium.site.model.passed_over import Stray
from bifolium.site.model.summary import FileSummary

_FOLDERS = {
    "test data": "tests?|testing|test[-_]?(?:data|files|suite|cases)|fixtures|xspec|sandbox",
    "templates": r"(?:\w+[-_])?templates?|vorlagen?|gabarits?|plantillas?",
    "schemas or their documentation": "schemas?|schemata|odds?",
    "examples": "examples?|samples?|beispiele?|exemples?",
    "discarded or saved copies": "back-?ups?|bak|old|trash|tmp|deprecated|obsolete",
    "the output of a program": "_?build|dist|target|_site",
    "part of other software": "vendor|third[-_]?party",
}
_FOLDER_PATTERNS = {suspicion: re.compile(names, re.IGNORECASE) for suspicion, names in _FOLDERS.items()}
_TEMPLATE = re.compile(r"(?<![^\W\d_])(?i:template|boilerplate|vorlage)(?![a-z])|(?<=[a-z])Template")


def suspicion_of(name: str) -> tuple[str, str] | None:
    """The pattern that covers a file, and what its name or its folder's suggests."""
    *folders, file = name.split("/")
    for depth, folder in enumerate(folders, 1):
        for suspicion, pattern in _FOLDER_PATTERNS.items():
            if pattern.fullmatch(folder):
                return folder_pattern("/".join(folders[:depth])), suspicion
    return (glob.escape(name), "a template") if _TEMPLATE.search(file) else None


def folder_pattern(folder: str) -> str:
    """A bare name would match folders of that name at any depth."""
    return f"{glob.escape(folder)}/*"


def by_name(files: Sequence[FileSummary]) -> list[Stray]:
    """None if there is nothing else: then these are the edition."""
    strays: dict[str, Stray] = {}
    for file in files:
        schema = (glob.escape(file.name), "a schema") if file.defines_schema else None
        if found := suspicion_of(file.name) or schema:
            strays.setdefault(found[0], Stray(found[0], [], found[1])).names.append(file.name)
    return list(strays.values()) if sum(len(one.names) for one in strays.values()) < len(files) else []


def warn_of(stray: Stray, access: Access, diagnostics: Diagnostics) -> None:
    subject = "this file is published but seems"
    if stray.pattern.endswith("/*"):
        verbs = "is published but seems" if len(stray.names) == 1 else "are published but seem"
        subject = f"{counted(len(stray.names), 'file')} in {stray.pattern[:-1]} {verbs}"
    pattern = toml_value(stray.pattern)
    message = (
        f"{subject} to be {stray.suspicion}; "
        f"add {pattern} to `exclude` in bifolium.toml, or to `include` if this is wrong"
    )
    diagnostics.warn(Location(str(access.path_of(stray.names[0]))), "stray-file", message)
