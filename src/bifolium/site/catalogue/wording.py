"""Gives every value its words: dates and codes in the interface language, and one name for each person."""

from collections import Counter
from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from bifolium.site.model.catalogue import Item
from bifolium.tei.languages import is_usual_language_name, language_name
from bifolium.tei.metadata.date_labels import date_label
from bifolium.tei.metadata.values import Value


class Wording:
    def __init__(
        self, items: Iterable[Item], language: str, texts: Mapping[str, str], categories: Mapping[str, str]
    ) -> None:
        self._language, self._texts, self._categories = language, texts, categories
        uses = Counter(
            (field, self._key(field, value), value.text)
            for item in items
            for field, values in item.fields.items()
            for value in values
            if value.key and value.text
        )
        self._usual = {(field, key): text for (field, key, text), _ in reversed(uses.most_common())}
        """The commonest words for each key, so that a person or a language is listed once in a facet."""

    def worded(self, field: str, value: Value, is_of_source: bool) -> Value:
        if value.dating:
            text = date_label(value.dating, self._language, self._texts)
            text = self._texts["date.of_source"].replace("{date}", text) if is_of_source else text
            return Value(text, dating=replace(value.dating, is_of_source=is_of_source))
        if field == "language":
            text = self._language_name(self._key(field, value))
        else:
            text = (
                self._usual.get((field, value.key))
                or value.text
                or self._categories.get(value.key, value.key)
            )
            text = self._texts.get(f"material.{text.lower()}", text) if field == "material" else text
        return value if text == value.text else Value(text, value.key, value.dating)

    def _language_name(self, tag: str) -> str:
        """The edition's own name for it, unless that is only the usual name in another language."""
        declared = self._usual.get(("language", tag), "")
        is_own = declared and not is_usual_language_name(declared, tag)
        return declared if is_own else language_name(tag, self._language)

    @staticmethod
    def _key(field: str, value: Value) -> str:
        """A language is the same in any script and region."""
        is_tag = field == "language" and "x-" not in value.key
        return value.key.partition("-")[0] if is_tag else value.key
