"""What a build returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from bifolium._diagnostics import Diagnostic


@dataclass(frozen=True, kw_only=True)
class BuildReport:
    output: Path
    published: bool = False
    """Whether `output` now holds the new site. If not, it is as it was."""
    documents: int = 0
    pages: int = 0
    words: int = 0
    files: int = 0
    size: int = 0
    """Of the published site, in bytes. As in `files`, what you added to its folder yourself is left out."""
    diagnostics: tuple[Diagnostic, ...] = ()
    notices: tuple[str, ...] = ()
    """Remarks that are no fault of the sources, such as that an extra is not installed."""
    unknown_elements: Mapping[str, int] = field(default_factory=dict)
    """Elements that have no rendering rule, with their counts. Their text is kept."""

    @property
    def errors(self) -> list[Diagnostic]:
        return [found for found in self.diagnostics if found.severity == "error"]

    @property
    def warnings(self) -> list[Diagnostic]:
        return [found for found in self.diagnostics if found.severity == "warning"]

    @property
    def ok(self) -> bool:
        return self.published and not self.errors
