"""Opens any file that can be published, as TEI. The format is recognised by content."""

from pathlib import Path

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics, InputError, Location
from bifolium._suffixes import XML_SUFFIXES
from bifolium.formats import intertext, textometry, treebanks
from bifolium.formats.interface import TextFormat, XmlFormat
from bifolium.formats.plaintext import read_witness
from bifolium.formats.tmx.reader import is_tmx, read_tmx
from bifolium.formats.treebanks.portable import restore_forms
from bifolium.tei.elements import DOCUMENTS, ENTRIES, RECORDS, SILENT
from bifolium.tei.load.dialects import as_p5
from bifolium.tei.load.source import Source
from bifolium.tei.load.xml_file import load_xml
from bifolium.tei.marks import FORMAT
from bifolium.tei.names import TEI, XML_ID, Element, add, new_root, tag_of, tags, tei

_XML_FORMATS = (
    XmlFormat("tmx", is_tmx, lambda root, path, _: read_tmx(root, path.stem)),
    *treebanks.XML_FORMATS,
    *intertext.XML_FORMATS,
)
_TEXT_FORMATS = (*treebanks.TEXT_FORMATS, *textometry.TEXT_FORMATS)
_PLAIN = TextFormat("text", lambda _: True, read_witness)


def open_source(
    path: Path, access: Access, diagnostics: Diagnostics, plain_text: bool = False
) -> Source | None:
    """None if the file is of no known format. Plain text is taken for a witness only if `plain_text`."""
    absorbed: set[Path] = set()
    if _is_xml(path, access):
        root = _from_xml(load_xml(path, diagnostics, access, absorbed), path, diagnostics)
    else:
        known = (*_TEXT_FORMATS, _PLAIN) if plain_text else _TEXT_FORMATS
        found = next((one for one in known if one.recognises(path)), None)
        root = found and _named(found.read(path, diagnostics), found.name)
    if root is None:
        return None
    return Source(access.name_of(path), root, access, diagnostics, set(map(access.name_of, absorbed)))


def require_source(path: Path, access: Access, diagnostics: Diagnostics) -> Source:
    """Open a file that the user named."""
    if (source := open_source(path, access, diagnostics, plain_text=True)) is None:
        message = "this XML is neither TEI nor another known format; its root should be <TEI>"
        raise InputError(Location(str(path)), message, "unknown-format")
    return source


def own_versions(source: Source) -> list[str]:
    """The versions that one file stands for: a TMX file's languages, or the texts that InterText aligned."""
    if (group := intertext_links(source)) is not None:
        return [pointer.file for pointer in source.pointers(group, "corresp")]
    is_tmx = source.root.get(FORMAT) == "tmx"
    return [f"{source.name}#{member.get(XML_ID)}" for member in source.documents[1:] if is_tmx]


def intertext_links(source: Source) -> Element | None:
    is_intertext = source.root.get(FORMAT) == intertext.ALIGNMENT
    return source.root.find(f".//{tei('linkGrp')}") if is_intertext else None


def is_running_text(path: Path, access: Access) -> bool:
    """Whether the file can be read as it stands, being neither XML nor a treebank."""
    return not _is_xml(path, access) and not any(one.recognises(path) for one in treebanks.TEXT_FORMATS)


def _is_xml(path: Path, access: Access) -> bool:
    if path.suffix.lower() in XML_SUFFIXES:
        return True
    start = access.read(path)[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff \t\r\n")
    return start.startswith((b"<?", b"<!--", b"<!DOCTYPE TEI", b"<TEI", b"<teiCorpus", b"<tmx"))


def _named(root: Element, name: str) -> Element:
    root.set(FORMAT, name)
    return root


def _from_xml(root: Element, path: Path, diagnostics: Diagnostics) -> Element | None:
    if root.tag in DOCUMENTS:
        restore_forms(root)
        return root
    for known in _XML_FORMATS:
        if known.recognises(root):
            return _named(known.read(root, path, diagnostics), known.name)
    return _around_fragment(root, path) if tag_of(root).startswith(f"{{{TEI}}}") else None


def _around_fragment(fragment: Element, path: Path) -> Element:
    """Wrap a fragment, such as a `listPerson` or a `div`, in a TEI document."""
    root = new_root("TEI", str(path))
    declares = fragment.tag in (RECORDS | SILENT) - ENTRIES - tags("msDesc")
    if declares and fragment.tag != tei("teiHeader"):
        holder = add(root, "standOff", type="declarations")
    elif fragment.tag in tags("teiHeader text sourceDoc standOff facsimile"):
        holder = root
    else:
        is_register = fragment.tag in ENTRIES or tag_of(fragment).startswith(tei("list"))
        holder = add(root, "standOff" if is_register else "text")
    holder.append(fragment)
    return as_p5(root)
