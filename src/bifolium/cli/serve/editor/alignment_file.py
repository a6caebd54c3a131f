"""The one file that the editor of a set writes."""

import os
import secrets
import shutil
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from bifolium._diagnostics import Diagnostics
from bifolium.align.texts.alignment import Alignment
from bifolium.align.texts.stored_links import GROUP_TYPES
from bifolium.cli.serve.editor.messages import RefusalError
from bifolium.tei.load.source import Source
from bifolium.tei.names import BF, XML_ID, locate, tei

# What these warnings are about is still there after the file has been written again.
_HARMLESS = ("stale-alignment", "renamed-version", "link-leaves-row")
_WRITTEN = {
    tei("standOff"): {"type", "n"},
    tei("linkGrp"): {"type", "n"},
    tei("link"): {"target", "targets", "type", "subtype", "n", "cert"},
    tei("spanGrp"): {"type", "corresp", "n"},
    tei("span"): {XML_ID, "target"},
}


class AlignmentFile:
    def __init__(self, path: Path, content: bytes | None) -> None:
        """`content` is what the file held when the alignment was read; None if it did not exist."""
        self.path, self._content = path.resolve(), content

    def is_unchanged(self) -> bool:
        try:
            return self.path.read_bytes() == self._content
        except FileNotFoundError:
            return self._content is None
        except OSError:
            return False

    def save(self, content: bytes) -> None:
        """Replace the file in one step, so that a crash leaves the old one or the new one whole."""
        if self._content is not None and b"\r\n" in self._content[:200]:
            content = content.replace(b"\n", b"\r\n")
        partial = self.path.with_name(f".{self.path.name}.{secrets.token_hex(4)}")
        try:
            with partial.open("xb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            if not self.is_unchanged():
                raise RefusalError(
                    f"Not saved: another program has changed {self.path.name}. The page reloads with that "
                    "change in a moment; then make your correction again."
                )
            if self._content is not None:
                if not os.access(self.path, os.W_OK):
                    raise RefusalError(f"Not saved: {self.path.name} is read-only.")
                shutil.copymode(self.path, partial)
            partial.replace(self.path)
        except OSError as error:
            raise RefusalError(f"Not saved: {self.path.name} cannot be written ({error.strerror}).") from None
        finally:
            partial.unlink(missing_ok=True)
        self._content = content


def obstacles(alignment: Alignment, diagnostics: Diagnostics) -> Iterator[str]:
    """What would be lost if the alignment were written over the file that it was read from."""
    if len(alignment.files) > 1:
        names = ", ".join(file.source.name for file in alignment.files)
        yield f"This set has several alignment files: {names}. Merge them with --using, and keep only one."
    for file in alignment.files[:1]:
        name, root = file.source.name, file.source.root
        for found in diagnostics:
            if found.location.file == locate(root).file and found.kind not in _HARMLESS:
                yield f"{name}, line {found.location.line}: {found.message}."
        for listed in file.listed:
            if listed not in file.versions.values():
                yield f"{name} also aligns {listed.name}. Correct it in a set that has all its versions."
        yield from _own_markup(file.source)


def _own_markup(source: Source) -> Iterator[str]:
    """What the editor has added to the file by hand, outside its header, that is no part of the format."""
    name, root = source.name, source.root
    if source.absorbed:
        yield f"{name} includes other files."
    for node in (node for part in root if part.tag != tei("teiHeader") for node in part.iter("*")):
        known = _WRITTEN.get(str(node.tag))
        if known is None or (node.tag == tei("linkGrp") and node.get("type") not in GROUP_TYPES):
            yield f"{name}, line {locate(node).line}: this {etree.QName(node).localname} would be lost."
        elif others := [key for key in map(str, node.attrib) if key not in known and BF not in key]:
            yield f"{name}, line {locate(node).line}: @{etree.QName(others[0]).localname} would be lost."
    data = source.access.read(source.access.path_of(name)).replace(b"\0", b"")
    for sign, what in ((b"<!--", "comment"), (b"<?xml-", "processing instruction")):
        if sign in data:
            line = data[: data.index(sign)].count(b"\n") + 1
            yield f"{name}, line {line}: this {what} would be lost. A note can go in the teiHeader."
