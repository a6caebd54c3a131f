"""The temporary folder in which Typst runs. It reads nothing else, and gets the text only as JSON."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

import msgspec
import typst

from bifolium._diagnostics import InputError, Location
from bifolium._resources import resource_folder
from bifolium.books.pdf.flow.styles import Face

T = TypeVar("T")

TEMPLATES = "books/pdf"
_PLACE = re.compile(r"([\w-]+\.typ):(\d+):(\d+)")


class Workspace:
    def __init__(self, folder: Path, source: Location, overrides: Mapping[str, tuple[str, str]]) -> None:
        """`overrides` has the path and the text of the edition's own templates, by name."""
        self.folder, self._source = folder, source
        self._faces: dict[Face, int] = {}
        self._fonts = typst.Fonts(include_system_fonts=False)
        self._overrides: dict[str, str] = {}
        for path in (resource_folder("templates") / TEMPLATES).glob("*.typ"):
            (folder / path.name).write_bytes(path.read_bytes())
        (folder / "default-design.typ").write_bytes((folder / "design.typ").read_bytes())
        for name, (origin, text) in overrides.items():
            if name.endswith(".typ"):
                (folder / name).write_bytes(text.encode())
                self._overrides[name] = origin

    def use_fonts(self, folders: Sequence[Path]) -> None:
        self._fonts = typst.Fonts(False, True, list(folders))

    def describe(self, book: object) -> None:
        self._write("book.json", book)

    def add_file(self, content: bytes) -> str:
        """Returns its name, which says nothing of its format."""
        name = f"file-{hashlib.sha256(content).hexdigest()[:20]}"
        (self.folder / name).write_bytes(content)
        return name

    def number_of(self, face: Face) -> int:
        return self._faces.setdefault(face, len(self._faces))

    def ask(self, kind: str, items: Sequence[object], answer: type[T]) -> T:
        """See questions.typ."""
        self._write("question.json", {"kind": kind, "faces": list(self._faces), "items": items})
        try:
            found = self._compiler("questions.typ").query("<answer>", field="value", one=True)
            return msgspec.json.decode(found, type=answer)
        except msgspec.ValidationError as error:
            raise self._fault(error) from None
        except RuntimeError as error:
            # A query does not say where it failed, and compiling does.
            self._compile("questions.typ")
            raise self._fault(error) from None

    def draw(self, pages: Sequence[object]) -> bytes:
        self._write("pages.json", {"faces": list(self._faces), "pages": pages})
        return self._compile("pages.typ")[0]

    def draw_outlines(self, pages: Sequence[object]) -> list[bytes]:
        """An SVG for each page, in which letters are shapes."""
        self._write("pages.json", {"faces": list(self._faces), "pages": pages})
        return self._compile("outlines.typ", "svg")

    def draw_syllables(self, words: Sequence[tuple[str, str]]) -> bytes:
        """As SVG. Each word is given with its language."""
        self._write("words.json", words)
        return self._compile("syllables.typ", "svg")[0]

    def _compile(self, name: str, output: str = "pdf") -> list[bytes]:
        try:
            # Tags would describe each line as a paragraph of its own, which misleads more than it helps.
            drawn = self._compiler(name).compile(format=output, pdf_tags=False)
        except RuntimeError as error:
            raise self._fault(error) from None
        return [drawn] if isinstance(drawn, bytes) else list(drawn)

    def _write(self, name: str, value: object) -> None:
        (self.folder / name).write_bytes(msgspec.json.encode(value))

    def _compiler(self, name: str) -> Any:
        return typst.Compiler(self.folder / name, root=self.folder, font_paths=self._fonts)

    def _fault(self, error: Exception) -> InputError:
        """At the innermost line of the edition's own templates that led to it."""
        report = getattr(error, "diagnostic", "") or str(error)
        cause = re.sub("^.*?error: ", "", report.strip().partition("\n")[0])
        location = Location(next(iter(self._overrides.values()))) if self._overrides else self._source
        for name, line, column in _PLACE.findall(report):
            if name in self._overrides:
                location = Location(self._overrides[name], int(line), int(column) + 1)
                break
        remedy = "correct the template" if self._overrides else "the book cannot be printed"
        return InputError(location, f"Typst fails ({cause}); {remedy}", "typst")
