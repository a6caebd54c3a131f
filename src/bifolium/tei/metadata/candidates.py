"""What one document offers for each field. Which of it is used is decided for a whole collection."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import Any

from lxml import etree

from bifolium.tei.languages import language_tag
from bifolium.tei.metadata.origins import ORIGINS, PREVAILING_LANGUAGE, SHELFMARK_AS_TITLE, TITLES, Origin
from bifolium.tei.metadata.values import Value, Values, values_of
from bifolium.tei.metadata.wording import label_text
from bifolium.tei.names import NS, XML_ID, XML_LANG, Element, tei
from bifolium.tei.text.reading import plain_text

Candidates = dict[str, dict[str, Values]]
"""By field, then by the XPath of the origin, best first."""

OTHER_TITLES = "other titles"
"""No field: the further titles, which may tell documents of one title apart."""

# For the other fields the first origin that has a value is always taken.
_JUDGED = ("date", "language")
_KEEPERS = (
    "t:teiHeader/t:fileDesc/t:publicationStmt/t:publisher"
    " | t:teiHeader//t:msDesc/t:msIdentifier/*[self::t:repository or self::t:institution]"
)
_MOST_WORDS_IN_A_LANGUAGE_NAME = 4


@cache
def compiled(path: str) -> etree.XPath:
    return etree.XPath(path, namespaces=NS, smart_strings=False)


def find_candidates(document: Element) -> Candidates:
    """`document` is a prepared `TEI` or `teiCorpus`."""
    candidates: Candidates = {}
    for field, origins in ORIGINS.items():
        for origin in origins:
            if field in candidates and (field not in _JUDGED or origin is PREVAILING_LANGUAGE):
                continue
            if (selected := _select(origin, document)) and (values := values_of(field, selected)):
                candidates.setdefault(field, {})[origin.xpath] = named(field, values, document)
    if "shelfmark" in candidates and _names_the_keeper(first_text(candidates, "title"), document):
        candidates["title"] = {SHELFMARK_AS_TITLE.xpath: first_values(candidates, "shelfmark")}
    if others := dict(_other_titles(document, first_text(candidates, "title"))):
        candidates[OTHER_TITLES] = others
    return candidates


def _names_the_keeper(title: str, document: Element) -> bool:
    """Some catalogues put the library's name where the title of a record belongs."""
    names = (name for keeper in compiled(_KEEPERS)(document) for name in label_text(keeper).split(";"))
    return bool(title) and title in map(str.strip, names)


def first_values(candidates: Candidates, field: str) -> Values:
    return next(iter(candidates.get(field, {}).values()), ())


def first_text(candidates: Candidates, field: str) -> str:
    return next((value.text for value in first_values(candidates, field)), "")


def named(field: str, values: Values, document: Element) -> Values:
    """With the names that the headers give to languages and categories."""
    if all(value.text or not value.key for value in values):
        return values
    names = _language_names(document) if field == "language" else category_names(document)
    return tuple(Value(one.text or names.get(one.key, ""), one.key, one.dating) for one in values)


def category_names(document: Element) -> dict[str, str]:
    """By id, from the taxonomies of the document and of the corpus that holds it."""
    names = {}
    for category in compiled("ancestor-or-self::*/t:teiHeader//t:category[@xml:id]")(document):
        terms = compiled("t:catDesc/t:term | t:gloss")(category) or compiled("t:catDesc | t:desc")(category)
        if terms and (name := label_text(terms[0])):
            names[category.get(XML_ID)] = name
    return names


def shared_categories(root: Element) -> dict[str, str]:
    """The categories of a file that classes nothing itself, and so keeps them for others."""
    if compiled("t:teiHeader/t:profileDesc/t:textClass")(root) or not compiled("t:teiHeader//t:taxonomy")(
        root
    ):
        return {}
    return category_names(root)


def _language_names(document: Element) -> dict[str, str]:
    """Longer words describe the language rather than name it."""
    names: dict[str, str] = {}
    for language in compiled("ancestor-or-self::*/t:teiHeader//t:langUsage/t:language")(document):
        code, name = language.get("ident", ""), label_text(language).rstrip(".")
        if len(name.split()) <= _MOST_WORDS_IN_A_LANGUAGE_NAME and name != code:
            names.setdefault(language_tag(code) or code, name)
    return names


def _select(origin: Origin, document: Element) -> list[Any]:
    return (
        _prevailing_language(document) if origin is PREVAILING_LANGUAGE else compiled(origin.path)(document)
    )


def _prevailing_language(document: Element) -> list[str]:
    """The header's language is often declared for the whole file, and the text's on each paragraph."""
    sizes: Counter[str] = Counter()
    outermost = (
        "t:text/t:body/descendant-or-self::*/@xml:lang"
        "/parent::*[not(ancestor::*[ancestor::t:body][@xml:lang])]"
    )
    for element in compiled(outermost)(document):
        sizes[element.get(XML_LANG)] += len(plain_text(element))
    whole = len(plain_text(document.find(f"{tei('text')}/{tei('body')}"))) if sizes else 0
    return [code for code, size in sizes.most_common(1) if 2 * size > whole]


def _other_titles(document: Element, title: str) -> Iterator[tuple[str, Values]]:
    seen = set()
    for position, element in enumerate(compiled(f"{TITLES}/t:title")(document), 1):
        kind = element.get("type", "")
        step = f"@type='{kind}'" if kind.replace("-", "_").isidentifier() else str(position)
        if step not in seen and (text := label_text(element)) not in ("", title):
            yield Origin(f"{TITLES}/t:title[{step}]").xpath, (Value(text),)
        seen.add(step)
