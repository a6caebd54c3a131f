"""The tree that the entries are written into: the base as its file has it, as one document."""

from copy import deepcopy

from lxml import etree

from bifolium.align.texts.version import Version
from bifolium.collate.witnesses import free_id
from bifolium.tei.apparatus.readings import readings_of
from bifolium.tei.editing import detach, parent_of, replace
from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.load.pointers.bases import write_bases
from bifolium.tei.marks import BASE, FILE
from bifolium.tei.names import BF, XML_ID, Element, file_of, tags, tei
from bifolium.tei.skeleton import complete_fragment


def base_tree(version: Version) -> Element:
    first, *others = map(_tree_of, version.fascicles)
    if others:
        _join(first, others)
    write_bases(first)
    return first


def _tree_of(version: Version) -> Element:
    source = version.source
    if version.witness or source.written is None:
        # The text of one witness exists only as a prepared tree.
        root = deepcopy(source.root)
        copies = dict(zip(source.root.iter(), root.iter(), strict=True))
    else:
        root, copies = source.written.stream.copy()
    if version.scope in copies:
        _keep_only(copies[version.scope])
    _resolve_entries(version, root, {copy: original for original, copy in copies.items()})
    if version.witness:
        etree.strip_tags(root, f"{{{BF}}}*")
        etree.strip_attributes(root, f"{{{BF}}}*")
        root.set(FILE, file_of(source.root))
    complete_fragment(root, version.metadata.title)
    return root


def _keep_only(scope: Element) -> None:
    """Remove the text around the part of a file that is the base."""
    for node in (scope, *scope.iterancestors()):
        if (parent := node.getparent()) is None:
            continue
        parent.text = node.tail = None
        for sibling in list(parent):
            if sibling is not node and sibling.tag not in tags("teiHeader facsimile standOff"):
                parent.remove(sibling)


def _resolve_entries(version: Version, root: Element, originals: dict[Element, Element]) -> None:
    """Leave the edited text and the notes of an earlier apparatus, whose sigla would mix with the new."""
    apps = list(root.iter(tei("app")))
    if not apps:
        return
    message = (
        f"the base has an apparatus of its own, whose entries ({len(apps):,}) give way to the computed ones; "
        "write the collation to another file, and to keep an earlier witness, name it as FILE#ID"
    )
    version.source.warn(originals[apps[0]], "collation", message)
    for holder in list(root.iter(tei("listApp"), tei("witDetail"))):
        detach(holder)
    for app in reversed(list(root.iter(tei("app")))):
        lemma = next((one for one in readings_of(app) if originals[one].get(BASE)), None)
        named = [one for one in (app, lemma) if one is not None and one.get(XML_ID)]
        anchors = [etree.Element(tei("anchor"), {XML_ID: one.get(XML_ID, "")}) for one in named]
        notes = app.findall(tei("note"))
        for note in notes:
            note.tail = None
        if lemma is not None:
            for remark in list(lemma.iter(*tags("wit witStart witEnd lacunaStart lacunaEnd"))):
                detach(remark)
        text, content = ("", []) if lemma is None else (lemma.text or "", list(lemma))
        replace(app, text, [*content, *anchors, *notes])


def _join(first: Element, others: list[Element]) -> None:
    """The texts of later files follow the first in a `group`, with what their headers declare."""
    taken = set(first.xpath("//@xml:id", smart_strings=False))
    header = first.find(tei("teiHeader"))
    assert header is not None
    holder = etree.Element(tei("text"))
    group = etree.SubElement(holder, tei("group"))
    group.extend(first.findall(tei("text")))
    for root in others:
        known = {etree.tostring(one, with_tail=False) for one in header}
        declarations = [
            one
            for one in root.iterfind(f"{tei('teiHeader')}/*")
            if one.tag in tags("encodingDesc profileDesc")
            and etree.tostring(one, with_tail=False) not in known
        ]
        resources = [one for one in root if one.tag != tei("teiHeader")]
        _rename_ids([*declarations, *resources], taken)
        for declaration in declarations:
            header.insert(len(header) - len(header.findall(tei("revisionDesc"))), declaration)
        for resource in resources:
            resource.set(FILE, file_of(resource))
            (group if resource.tag == tei("text") else first).append(resource)
    if len(group):
        member = next(first.iterchildren(*DOCUMENTS), None)
        first.insert(len(first) if member is None else parent_of(member).index(member), holder)


def _rename_ids(parts: list[Element], taken: set[str]) -> None:
    elements = [element for part in parts for element in part.iter()]
    renamed = {}
    for element in elements:
        if own := element.get(XML_ID):
            element.set(XML_ID, new := free_id(own, taken))
            taken.add(new)
            if new != own:
                renamed[f"#{own}"] = f"#{new}"
    for element in elements if renamed else ():
        for name, value in element.items():
            if "#" in value:
                element.set(name, " ".join(renamed.get(pointer, pointer) for pointer in value.split()))
