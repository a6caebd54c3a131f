"""What becomes of the names that no list has, and of the headings of `index` elements."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

from bifolium.site.layers.registers.entries import RegisterEntry
from bifolium.site.layers.registers.matching import Match, normalised_url
from bifolium.site.layers.registers.model import EntryWithMentions
from bifolium.site.layers.registers.name_markup import bare_identifier, has_proper_name, is_code
from bifolium.site.layers.registers.names import Mention, RegisterFacts
from bifolium.site.layers.registers.passages import Passage
from bifolium.site.model.edition import Edition
from bifolium.site.model.paths import href
from bifolium.site.model.summary import Document, Link


class NamedDocuments:
    """Finds the document that a name or a reference means by its file's name or its id."""

    def __init__(self, edition: Edition) -> None:
        self._edition = edition

    @cached_property
    def _by_name(self) -> dict[str, list[Document]]:
        found: defaultdict[str, list[Document]] = defaultdict(list)
        for file in self._edition.files:
            for position, document in enumerate(file.documents):
                names = {document.id, *(() if position else (file.name, bare_identifier(file.name)))}
                for name in filter(None, names):
                    found[name].append(document)
        return found

    def link_for(self, mention: Mention) -> Link | None:
        if (mention.is_remote and not mention.is_based) or not (mention.pointer or mention.location):
            return None
        path, _, fragment = mention.pointer.partition("#")
        names = (fragment,) if fragment else (path, f"{path}.xml", mention.identifier)
        for name in names:
            # A number in a key is not the name of letter 12.
            if len(documents := self._by_name.get(name, [])) == 1 and not name.isdecimal():
                return Link(href(documents[0].path), documents[0].name)
        return None


def identity(mention: Mention) -> str:
    """The same for all names of one thing. `#p1` is that in every file, as if one list had it."""
    if mention.is_remote:
        return normalised_url(mention.pointer)
    return mention.identifier


def is_regular_name(key: str) -> bool:
    """A key is often the name in its regular form, but as often a code."""
    return any(word[0].isupper() for word in key.split()) and not is_code(key)


def add_unlisted(
    edition: Edition, matches: list[Match], kinds_with_list: set[str], documents: NamedDocuments
) -> Iterator[EntryWithMentions]:
    """Gives entries to the names that should have one of their own, and yields these."""
    groups: defaultdict[tuple[str, str], list[Match]] = defaultdict(list)
    for match in matches:
        if match.listed is None and match.mention.kind:
            groups[match.mention.kind, identity(match.mention)].append(match)
    for (kind, _), group in groups.items():
        first = next((match.mention for match in group if match.mention.location), None)
        if first is None:
            continue
        wordings: Counter[str] = Counter()
        for match in group:
            wordings.update(match.mention.wordings)
        document = documents.link_for(first)
        geo = next(filter(None, (match.mention.geo for match in group)), None)
        is_named = is_regular_name(first.key) or (first.is_remote and has_proper_name(wordings))
        wanted = edition.config.registers.of(kind).unlisted
        if not (wanted if wanted is not None else kind not in kinds_with_list or is_named or document or geo):
            continue
        commonest = max(wordings, key=lambda text: (wordings[text], len(text)), default=first.identifier)
        name = first.key if is_regular_name(first.key) else commonest
        entry = RegisterEntry(kind, "", name, urls=[first.pointer] if first.is_remote else [], geo=geo)
        if document:
            entry.name, entry.href = document.label, document.href
        else:
            entry.heading = next(filter(None, (match.mention.headings.get(name) for match in group)), "")
        listed = EntryWithMentions(entry)
        for match in group:
            match.listed, match.rule = listed, "unlisted"
        yield listed


def index_entries(
    facts: Mapping[str, RegisterFacts],
) -> tuple[dict[str, list[EntryWithMentions]], list[tuple[EntryWithMentions, Iterable[Passage]]]]:
    """The entries of each index by its `@indexName`, and the passages of each mark."""
    indexes: defaultdict[str, dict[tuple[str, ...], EntryWithMentions]] = defaultdict(dict)
    passages: list[tuple[EntryWithMentions, Iterable[Passage]]] = []
    for mark in (mark for file in facts.values() for mark in file.index_marks):
        entries = indexes[mark.index]
        terms: tuple[str, ...] = ()
        for level in mark.levels:
            terms = (*terms, level.term)
            if terms not in entries:
                entry = RegisterEntry("index", "", ", ".join(terms), heading=level.term, broader=terms[:-1])
                entries[terms] = EntryWithMentions(entry)
            entries[terms].entry.sort_key = entries[terms].entry.sort_key or level.sort_key
        passages.append((entries[terms], [mark.passage]))
    return {name: list(entries.values()) for name, entries in sorted(indexes.items())}, passages
