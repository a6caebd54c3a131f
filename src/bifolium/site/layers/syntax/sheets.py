"""Writes a page of analyses, and the same drawings as data for the panel beside the text."""

from markupsafe import Markup
from msgspec import Struct

from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.syntax.facts import Sheet
from bifolium.site.layers.syntax.figures import figures_of
from bifolium.site.model.frame import Frame
from bifolium.site.model.paths import href
from bifolium.site.render.theme import Theme, data_script, theme_for, write_page
from bifolium.syntax.model import Tag
from bifolium.syntax.sentences import Sentence
from bifolium.syntax.tagsets import Declaration, TagSets


class SheetContent(Struct, frozen=True):
    """The sentences of a sheet, with the labels that other files give their nodes."""

    path: str
    title: str
    stored: str
    notes: dict[str, list[Tag]]

    def sentences(self, context: Context) -> list[Sentence]:
        sentences = context.fetch(self.stored, list[Sentence])
        analyses = (analysis for sentence in sentences for analysis in sentence.analyses)
        for node in (node for analysis in analyses if self.notes for node in analysis.nodes):
            node.tags += [tag for tag in self.notes.get(node.key, ()) if tag not in node.tags]
        return sentences


class WriteSheet(Job[None], frozen=True):
    sheet: Sheet
    content: SheetContent
    position: int
    total: int
    """Among the sheets of its document."""
    declarations: list[Declaration]
    frame: Frame

    def cost(self) -> int:
        return 100 * self.sheet.size

    def run(self, context: Context) -> None:
        theme, glossary, path = theme_for(context), TagSets(self.declarations), self.sheet.path
        drawn = [
            (sentence, _drawn(sentence, glossary, theme)) for sentence in self.content.sentences(context)
        ]
        names = [f"syntax-{number + 1}.html" for number in range(self.total)]
        values = {"sheet": self.sheet, "drawn": drawn, "names": names, "position": self.position}
        write_page(context, "syntax/sheet.html", path, self.frame, **values)
        data = {f"s{sentence.number}": str(html) for sentence, html in drawn}
        name = href(path).rpartition("/")[2].removesuffix(".html")
        context.write(f"{path.removesuffix('.html')}.js", data_script(name, data))


def _drawn(sentence: Sentence, glossary: TagSets, theme: Theme) -> Markup:
    values = {"sentence": sentence, "figures": figures_of(sentence, glossary, theme)}
    return Markup(theme.page("syntax/sentence.html", "", Frame(""), [], values).strip())
