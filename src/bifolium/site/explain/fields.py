"""Where the titles, dates and languages of a collection came from, and where else they might."""

from collections.abc import Iterator

from bifolium._wording import counted
from bifolium.site.explain.origins import place_of, quoted, summary, values_at
from bifolium.site.model.catalogue import CONFIGURED, Choice, Collection, Verdict
from bifolium.site.model.edition import Edition
from bifolium.site.model.explanation import Finding, Setting, nested_setting
from bifolium.tei.metadata.candidates import OTHER_TITLES
from bifolium.tei.metadata.origins import PREVAILING_LANGUAGE, TRUST

_EXAMPLES = {"title": "(//head)[1]", "date": "(//body//date)[1]", "language": "'la'"}
"""The fields that are explained, each with an XPath to start from if nothing was found."""
_REASONS: dict[Verdict, str] = {
    "configured": "as the configuration says",
    "first": "as the best of the usual places",
    "fallback": "where the better places have none",
}
_OBJECTIONS: dict[Verdict, str] = {
    "shared": "most documents share its value",
    "contradicted": "it often differs from the language of the text itself",
    "rare": "too few documents have it",
    "source": "it only dates the book from which the text was taken",
}
_MAY_BE_TITLES = (OTHER_TITLES, "shelfmark", "heading", "number")
_MOST_OTHER_TITLES = 3
_FILE_STEM = "replace($file, '^.*/|[.][^.]*$', '')"


def explain_fields(edition: Edition, collection: Collection) -> Iterator[Finding]:
    for field in _EXAMPLES if collection.own else ():
        yield _Field(edition, collection, field).finding()
        if field == "title":
            yield from _names(collection)


class _Field:
    def __init__(self, edition: Edition, collection: Collection, name: str) -> None:
        self._edition, self._collection, self._name = edition, collection, name
        self._items = collection.own
        self._choices = [choice for choice in collection.choices if choice.field == name]

    def finding(self) -> Finding:
        origins = {choice.xpath: self._account(choice) for choice in self._choices}
        used = [choice.xpath for choice in self._choices if choice.used]
        settings = [] if CONFIGURED in origins else [self._present_setting(used)]
        if self._name == "title":
            origins |= self._other_titles()
        for number, xpath in enumerate(origins, 1):
            if xpath != CONFIGURED and [xpath] != used:
                settings.append(self._setting(f"To use only ({number})", xpath))
        if self._name == "title" and len({item.text("title") for item in self._items}) < len(self._items):
            settings.append(self._setting("To use the file names", _FILE_STEM))
        details = [f"({number}) {account}" for number, account in enumerate(origins.values(), 1)]
        return Finding(self._statement(), details, settings)

    def _statement(self) -> str:
        found, total = sum(choice.used for choice in self._choices), len(self._items)
        statement = f"{self._name.capitalize()}: found in {found:,} of {counted(total, 'document')}"
        if self._collection.children:
            statement += " outside the collections below, which inherit a setting made here"
        has_file_names = self._name == "title" and found < total
        return f"{statement}.{' The others go by their file names.' if has_file_names else ''}"

    def _account(self, choice: Choice) -> str:
        place = f"`fields.{self._name}`" if choice.xpath == CONFIGURED else place_of(choice.xpath)
        if choice.used:
            verdict = f"used for {choice.used:,}, {_REASONS[choice.verdict]}"
        elif choice.xpath == CONFIGURED:
            verdict = "finds nothing"
        else:
            verdict = f"not used, since {_OBJECTIONS.get(choice.verdict, 'one above comes first')}"
        return f"{place}: {verdict}. {summary(values_at(self._items, self._name, choice.xpath))}"

    def _other_titles(self) -> dict[str, str]:
        """By XPath, what at least half of the documents have, and not all alike."""
        total, accounts = len(self._items), {}
        offered = dict.fromkeys(
            (field, xpath)
            for field in _MAY_BE_TITLES
            for item in self._items
            for xpath in item.candidates.get(field, ())
            if xpath != CONFIGURED and all(xpath != choice.xpath for choice in self._choices)
        )
        for field, xpath in offered:
            values = values_at(self._items, field, xpath)
            if 2 * values.total() >= total and (len(values) > 1 or total == 1):
                accounts[xpath] = f"{place_of(xpath)}: might serve too. {summary(values)}"
        return dict(list(accounts.items())[:_MOST_OTHER_TITLES])

    def _present_setting(self, used: list[str]) -> Setting:
        if not used:
            return self._setting("To give one, write an XPath, such as", _EXAMPLES[self._name])
        xpath = used[0]
        if len(used) > 1:
            # A title and a date take the first value of a sequence, but there may be several languages.
            xpath = f"({', '.join(used)}){'[1]' if self._name == 'language' else ''}"
        # As settings, these would date the text by its printed source, or count text that is not read.
        is_inexact = PREVAILING_LANGUAGE.xpath in used or any(TRUST[one] == "source" for one in used)
        changes_nothing = not is_inexact and not self._collection.children
        return self._setting("To take it from elsewhere, edit", xpath, is_proposed=changes_nothing)

    def _setting(self, purpose: str, xpath: str, is_proposed: bool = False) -> Setting:
        position = self._collection.position
        within = () if position is None else ("collection", position)
        is_folder = position is None and self._collection.parent is not None
        folder = None if is_folder else self._edition.folder
        return nested_setting(purpose, folder, ["fields"], {self._name: xpath}, within, is_proposed)


def _names(collection: Collection) -> Iterator[Finding]:
    if choices := [choice for choice in collection.choices if choice.field == "name"]:
        details = [
            f"{'A field of yours' if one.xpath == CONFIGURED else place_of(one.xpath)}: "
            f"used for {one.used:,}, such as {quoted(one.commonest)}"
            for one in choices
        ]
        yield Finding("Some documents share a title, and their names add what tells them apart.", details)
