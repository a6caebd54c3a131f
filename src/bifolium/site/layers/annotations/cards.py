"""The data behind a page's cards, which its script loads when a reader first needs it."""

import msgspec
from msgspec import Struct

from bifolium.corpus.references import Reference
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.render.theme import data_script, theme_for

Features = tuple[tuple[str, str, str, bool], ...]
"""Name, value, label, and whether the value is a default."""


class Cards(Struct):
    """Tokens are counted from the first of the page."""

    forms: list[str]
    references: list[tuple[int, Reference]]
    variables: dict[str, list[tuple[int, int, str]]]
    analyses: list[tuple[str, str, str, str, Features]]
    """Title, text, lemma, part of speech and features. Equal analyses are listed once."""
    words: list[tuple[int, int]]
    """A token and one of its analyses."""
    passages: list[tuple[list[tuple[int, int]], int, str]]
    """Stretches of tokens, their analysis, and the passage's first words."""
    in_notes: int = 0
    """How many of `forms`, at their end, are the encoded words of the page's notes."""

    def packed(self) -> "PackedCards":
        fields = msgspec.structs.asdict(self)
        references = fields.pop("references")
        return PackedCards(references, {name: msgspec.json.encode(value) for name, value in fields.items()})


class PackedCards(Struct):
    references: list[tuple[int, Reference]]
    """They are worded when the script is written."""
    as_json: dict[str, bytes]
    """The other fields."""


class PageFacts(Struct):
    script: str
    passages: list[tuple[str, str]]
    """The label and first words of each annotated passage that is listed on the page."""
    passage_count: int


class CardFacts(Struct):
    key: str
    """The store's key for the `PackedCards` of each script."""
    pages: dict[str, PageFacts]


class WriteCards(Job[None], frozen=True):
    key: str
    pages: int

    def cost(self) -> int:
        return 5_000 * self.pages

    def run(self, context: Context) -> None:
        texts = theme_for(context).texts
        for script, cards in context.fetch(self.key, dict[str, PackedCards]).items():
            data: dict[str, object] = {name: msgspec.Raw(json) for name, json in cards.as_json.items()}
            data["references"] = [(start, reference.label(texts)) for start, reference in cards.references]
            context.write(script, data_script("tokens", data))
