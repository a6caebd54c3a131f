"""The job that aligns two versions and prints them."""

from collections.abc import Sequence
from itertools import takewhile

from msgspec.structs import replace

from bifolium._config_tables import ParallelSet
from bifolium.books.facing.rows import SIDES, mark_rows
from bifolium.books.links import linked_id
from bifolium.books.model import Book
from bifolium.books.pdf.flow.model import Flow, Mark, paragraphs_in
from bifolium.books.plan import BookPlan, FrontMatter
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.model.summary import Heading
from bifolium.site.render.theme import theme_for


class WriteFacingBook(Job[None], frozen=True):
    plan: BookPlan
    """Of both versions, with the front matter of the left one."""
    versions: ParallelSet
    alignments: list[str]
    """The other files that may hold the editor's alignment."""
    trees: list[list[str]]
    """For each file of each version, its key in the store."""
    right: FrontMatter
    path: str

    def run(self, context: Context) -> None:
        # Imported late: they need NumPy and Typst.
        from bifolium.books.pdf.printing import manuscript_of, open_press
        from bifolium.formats.parallel import align_set, options_for

        access, diagnostics = context.access, context.diagnostics
        options = options_for(self.versions, context.config.folding, access, diagnostics)
        alignment = align_set(self.versions, self.alignments, options, access, diagnostics)
        marked = mark_rows(alignment, self.trees, context)
        files = [replace(file, tree=marked.get(file.tree, file.tree)) for file in self.plan.files]
        plan = replace(self.plan, files=files)
        with open_press(plan, context, self._credits(context)) as press:
            book, reader = press.render(plan)
            for chapter in book.chapters:
                chapter.opens = ""
            texts = _divided(reader.read(book.chapters))
            manuscript = manuscript_of(book, reader, texts)
            manuscript.contents = _contents(book, texts)
            labels = [version.label for version in alignment.versions]
            is_named = self.versions.labels or all(
                one.witness or one.metadata.siglum for one in alignment.versions
            )
            manuscript.labels = labels if is_named else ["", ""]
            context.write(self.path, press.print(manuscript))

    def _credits(self, context: Context) -> list[str]:
        theme, right = theme_for(context), self.right
        if right.witness:
            return [theme.text("book.facing", name=theme.text("witness_text", siglum=right.witness))]
        if self.trees[0] == self.trees[1]:
            return []
        return [
            theme.text("book.facing", name=", ".join(dict.fromkeys([right.title, *right.metadata.editors])))
        ]


def _divided(flow: Flow) -> list[Sequence[Flow]]:
    """What precedes the versions, the two versions, and all that is left."""
    before = list(takewhile(lambda block: not block.version, flow.blocks))
    rest = flow.blocks[len(before) :]
    left, right, after = ([block for block in rest if block.version == side] for side in (*SIDES, ""))
    texts = ([before], [left, right], [after])
    return [[flow.part(blocks) for blocks in text] for text in texts if any(text)]


def _contents(book: Book, texts: Sequence[Sequence[Flow]]) -> list[Heading]:
    """Those of the right pages would only repeat those of the left."""
    right = (block for text in texts for flow in text[1:] for block in flow.blocks)
    items = (item for paragraph in paragraphs_in(list(right)) for item in paragraph.items)
    left_out = {item.value for item in items if isinstance(item, Mark) and item.kind == "id"}
    left_out |= {chapter.root.get("id", "") for chapter in book.chapters}
    kept = [heading for heading in book.contents if linked_id(heading.href) not in left_out]
    top = min((heading.level for heading in kept), default=0)
    return [replace(heading, level=heading.level - top) for heading in kept]
