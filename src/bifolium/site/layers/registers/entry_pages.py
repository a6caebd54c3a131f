"""The view of each entry, with its mentions in their passages.

In a long register, the entries with few mentions share files, each of which shows the entry that its
address names. So the number of files follows the number of mentions, and not that of entries.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, Generic, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.registers.model import EntryWithMentions, PassagesByEntry, Register
from bifolium.site.layers.registers.passages import Passage
from bifolium.site.model.frame import Extra, Frame
from bifolium.site.model.paths import distinct, href, short_hash
from bifolium.site.model.site import Site
from bifolium.site.model.summary import Link
from bifolium.site.render.theme import Theme, theme_for, write_page

P = TypeVar("P")

_SHORT_REGISTER = 200
_MENTIONS_FOR_OWN_FILE = 30
_PASSAGES_PER_PAGE = 250


class Quoted(Struct):
    href: str
    place: str
    """Its reference, and whether it is in a note, a variant or the header."""
    before: str
    name: str
    after: str
    language: str
    is_set_off: bool
    """Whether it needs a language or a direction of its own."""


class EntryView(Struct, Generic[P]):
    listed: EntryWithMentions
    documents: int
    """How many mention it."""
    passages: list[tuple[str, list[P]]]
    """Those on this page, under the name of their document."""


def place_views(register: Register) -> dict[str, list[EntryWithMentions]]:
    """Gives each entry that has more to show than its line a view. Returns them by the path of their file."""
    shown = [listed for listed in register.entries if listed.count or listed.entry.geo]
    is_short = len(shown) <= _SHORT_REGISTER
    names = distinct(one.anchor for one in shown if is_short or one.count >= _MENTIONS_FOR_OWN_FILE)
    weight = sum(2 + listed.count for listed in shown if listed.anchor not in names)
    # By hash and in powers of two, so that a new entry seldom moves the others.
    shared_files = 2 ** (weight // _PASSAGES_PER_PAGE).bit_length()
    files: defaultdict[str, list[EntryWithMentions]] = defaultdict(list)
    for listed in shown:
        listed.is_one_of_many = not is_short
        if listed.anchor in names:
            path = f"registers/{register.name}/entry/{names[listed.anchor]}.html"
            listed.href = href(path)
        else:
            number = int(short_hash(listed.anchor), 16) % shared_files + 1
            path = f"registers/{register.name}/entries/{number}.html"
            listed.href = href(path, listed.anchor)
        files[path].append(listed)
    return dict(files)


def submit_views(
    site: Site, register: Register, files: Mapping[str, list[EntryWithMentions]], passages: PassagesByEntry
) -> None:
    def view(listed: EntryWithMentions, start: int) -> EntryView[Passage]:
        groups = passages.get(id(listed), [])
        if listed.count > _PASSAGES_PER_PAGE:
            groups = list(_between(groups, start, start + _PASSAGES_PER_PAGE))
        return EntryView(replace(listed, mentions=[]), len(listed.mentions), groups)

    for first_path, entries in files.items():
        is_shared = "#" in entries[0].href
        starts = range(0, 1 if is_shared else max(entries[0].count, 1), _PASSAGES_PER_PAGE)
        stem = first_path.removesuffix(".html")
        paths = [first_path, *(f"{stem}~{number}.html" for number in range(2, len(starts) + 1))]
        names = [href(path.rpartition("/")[2]) for path in paths]
        for number, (path, start) in enumerate(zip(paths, starts, strict=True)):
            values = {
                "kind": register.kind,
                "register": Link(href(register.path()), register.title),
                "is_shared": is_shared,
                "pages": names,
                "number": number,
            }
            views = [view(listed, start) for listed in entries]
            site.submit(WriteViews(path, site.frame, site.extras.get(first_path, []), values, views))


def _between(
    groups: list[tuple[str, list[Passage]]], start: int, stop: int
) -> Iterator[tuple[str, list[Passage]]]:
    """The groups, cut to these positions in the sequence of all their passages."""
    for name, passages in groups:
        if start < len(passages):
            yield name, passages[max(start, 0) : stop]
        start, stop = start - len(passages), stop - len(passages)
        if stop <= 0:
            return


class WriteViews(Job[None], frozen=True):
    path: str
    frame: Frame
    extras: list[Extra]
    values: dict[str, Any]
    views: list[EntryView[Passage]]

    def run(self, context: Context) -> None:
        theme, views = theme_for(context), []
        for view in self.views:
            filler = "" if self.values["kind"] == "index" else view.listed.entry.name
            groups = [(name, [_quoted(one, filler, theme) for one in own]) for name, own in view.passages]
            views.append(EntryView(view.listed, view.documents, groups))
        template = "registers/entry.html"
        write_page(context, template, self.path, self.frame, self.extras, views=views, **self.values)


def _quoted(passage: Passage, filler: str, theme: Theme) -> Quoted:
    """`filler` stands for an empty name."""
    place, name = passage.reference.label(theme.texts), passage.name or filler
    if passage.setting:
        place = ", ".join(filter(None, (place, theme.texts[f"register.in_{passage.setting}"])))
    words = passage.before + name + passage.after
    is_set_off = bool(passage.language) or theme.is_bidirectional(words)
    return Quoted(
        passage.href,
        place,
        passage.before,
        name,
        passage.after if words else "→",
        passage.language,
        is_set_off,
    )
