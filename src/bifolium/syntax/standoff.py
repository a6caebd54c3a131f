"""Read the syntax markup of one file. This must happen before the file is prepared."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from bifolium.syntax.dependencies import dependency_groups, explain_relations, read_dependencies
from bifolium.syntax.drafts import ANYWHERE, Draft, Pointers
from bifolium.syntax.inline import embedding_trees, read_embedding_tree
from bifolium.syntax.markup import all_named, discard, id_of, is_empty, name_of, named, scheme_of
from bifolium.syntax.model import Node
from bifolium.syntax.tagsets import Declaration, LabelUse, StandOffLabel, labelled_links, read_declarations
from bifolium.syntax.trees import EXTRA_EDGES, holders, link_by_attributes, read_trees, tree_format_of, walk
from bifolium.tei.load.source import Source
from bifolium.tei.names import NS, Element, add, file_of, has_ancestor, locate, tags

_SIGNS = ("S", "L", "anaChunk", "anaNotes", "anaDecl", "linkGrp", "eTree")
_RUNNING_TEXT = """boolean((.//t:text | .//t:sourceDoc)//text()[normalize-space()][not(ancestor::t:anaDecl
    or ancestor::t:head or ancestor::t:note or ancestor::t:desc or ancestor::t:eTree)][1])"""
_POINTS_OUT = """boolean((//@xml:base | //t:prefixDef | //@target[substring-before(., '#')]
    | //t:eLeaf/@*[substring-before(., '#')])[1])"""


@dataclass(eq=False)
class StandOff:
    drafts: list[Draft] = field(default_factory=list)
    figures: dict[Element, Draft] = field(default_factory=dict)
    """The `eTree`s that point to no word."""
    notes: list[StandOffLabel] = field(default_factory=list)
    """The labels whose node is in another file."""
    declarations: list[Declaration] = field(default_factory=list)
    uses: dict[tuple[str, str, str, str], LabelUse] = field(default_factory=dict)
    markup: list[Element] = field(default_factory=list)
    """The elements that were read. They are not shown on a page."""

    def __bool__(self) -> bool:
        return bool(self.drafts or self.figures or self.uses or self.declarations)

    def use(self, scheme: str, tag: str, value: str, element: Element, file: str) -> None:
        key = (scheme, tag, value, file)
        if key not in self.uses:
            self.uses[key] = LabelUse(*key, [])
        self.uses[key].lines.append(element.sourceline or 1)


def _has_analyses(source: Source) -> bool:
    return next(all_named(source.root, *_SIGNS), None) is not None


def home_of(source: Source) -> str:
    """The file that a pointer means if it names none."""
    return source.name if source.root.xpath(_RUNNING_TEXT, namespaces=NS) else ANYWHERE


def read_standoff(source: Source) -> StandOff:
    found = StandOff()
    if not _has_analyses(source):
        return found
    root, home = source.root, home_of(source)
    nodes: dict[Element, Node] = {}
    for holder in holders(root):
        found.drafts += read_trees(source, holder, home, nodes)
        scheme, file = scheme_of(holder), file_of(holder)
        for element in walk(holder, tree_format_of(holder)):
            for tag, value in nodes[element].tags:
                found.use(scheme, tag, value, element, file)
        found.markup += _markup_in(holder)
    _read_notes(source, nodes, found)
    for draft in found.drafts:
        link_by_attributes(draft.analysis)
    to_nodes = {f"#{own}" for own in map(id_of, nodes) if own}
    found.uses = {key: use for key, use in found.uses.items() if use.value not in to_nodes}
    groups = dependency_groups(root)
    found.drafts += read_dependencies(source, groups, home)
    for tree in embedding_trees(root):
        draft = read_embedding_tree(source, tree, home)
        if draft.leaves or draft.sentence:
            found.drafts.append(draft)
            found.markup += [tree] if has_ancestor(tree, tags("standOff")) else []
        else:
            found.figures[tree] = draft
    found.declarations = [*read_declarations(root), *explain_relations(source, groups)]
    found.markup += [*groups, *all_named(root, "anaGrp", "anaNotes", "anaDecl")]
    return found


def _markup_in(holder: Element) -> list[Element]:
    if name_of(holder) == "anaChunk":
        return [holder]
    edges = [group for group in named(holder, "linkGrp") if group.get("type") in EXTRA_EDGES]
    trees = [*named(holder, "S", "L"), *edges]
    only_trees = len(trees) + len(named(holder, "head", "anaNotes", "anaDecl")) == len(holder)
    return [holder] if only_trees and name_of(holder) == "div" else trees


def _read_notes(source: Source, nodes: dict[Element, Node], found: StandOff) -> None:
    by_id = {id_of(element): node for element, node in reversed(nodes.items())}
    for notes in all_named(source.root, "anaNotes"):
        # Some number their nodes anew in each group.
        group = notes.getparent()
        around = group.iter() if group is not None and name_of(group) in ("anaGrp", "div") else ()
        near = {id_of(element): nodes[element] for element in around if element in nodes}
        pointers, scheme, file = Pointers(source, notes, ANYWHERE), scheme_of(notes), file_of(notes)
        for tag, value, link in labelled_links(notes):
            found.use(scheme, tag, value, link, file)
            for written, target in zip(link.get("target", "").split(), pointers.on(link), strict=True):
                # An `xml:base` that names the text is meant for the leaves, not for the labels.
                is_bare = not written.rpartition("#")[0] and target.id in near
                is_here = is_bare or target.file in (ANYWHERE, source.name)
                if not is_here or (node := near.get(target.id) or by_id.get(target.id)) is None:
                    found.notes.append(
                        StandOffLabel(tag, value, target.file, target.id, scheme, locate(link))
                    )
                elif (tag, value) not in node.tags:
                    node.tags.append((tag, value))


def take_standoff(source: Source) -> StandOff:
    """Read the analyses and take them out of the tree, so that they are not rendered."""
    found = read_standoff(source)
    for element in dict.fromkeys(found.markup):
        while (parent := element.getparent()) is not None:
            discard(element)
            if name_of(parent) != "div" or not is_empty(parent):
                break
            element = parent
    if found.markup and home_of(source) == ANYWHERE:
        # A file with a `standOff` and no text is not published as a document.
        add(source.root, "standOff")
    return found


def files_analysed_by(source: Source) -> Iterator[str]:
    if _has_analyses(source) and (
        home_of(source) == ANYWHERE or source.root.xpath(_POINTS_OUT, namespaces=NS)
    ):
        drafts = read_standoff(source).drafts
        yield from {target.file for draft in drafts for target in (*draft.targets, draft.sentence) if target}
