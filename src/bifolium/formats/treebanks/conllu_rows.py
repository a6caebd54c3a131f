"""One word line of CoNLL-U, with its columns in the form that Universal Dependencies requires."""

import re
import unicodedata
from dataclasses import dataclass

from bifolium.syntax.markup import CONLLU
from bifolium.syntax.model import SyntacticWord
from bifolium.tei.names import Element, tei

NO_SPACE = "SpaceAfter=No"

_UNIVERSAL = re.compile("ADJ|ADP|ADV|AUX|CCONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SCONJ|SYM|VERB|X")
_FEATURE_NAME = re.compile(r"[A-Z][A-Za-z0-9]*(?:\[[a-z0-9]+\])?")
_FEATURE_VALUE = re.compile(r"[A-Z0-9][A-Za-z0-9]*")


@dataclass
class Row:
    id: str
    form: str
    lemma: str = ""
    upos: str = ""
    xpos: str = ""
    feats: str = ""
    head: str = ""
    deprel: str = ""
    deps: str = ""
    misc: str = ""

    @property
    def is_spaced(self) -> bool:
        return NO_SPACE not in self.misc.split("|")

    def set_spaced(self, is_spaced: bool) -> None:
        if is_spaced != self.is_spaced:
            others = [one for one in self.misc.split("|") if one not in ("", NO_SPACE)]
            self.misc = "|".join(others if is_spaced else [*others, NO_SPACE])

    def __str__(self) -> str:
        """Only FORM, LEMMA and MISC may hold a space."""
        tags = (self.upos, self.xpos, self.feats, self.head, self.deprel, self.deps)
        cells = (self.id, self.form, self.lemma, *("_".join(tag.split()) for tag in tags), self.misc)
        return "\t".join(tidied(cell) or "_" for cell in cells)


def tidied(text: str) -> str:
    """In NFC, with single spaces. A no-break space inside a word stays."""
    return unicodedata.normalize("NFC", re.sub(r"\s{2,}|[^\S\xa0\u202f]", " ", text).strip())


def kept(element: Element | None, name: str) -> str:
    return "" if element is None else element.get(f"{{{CONLLU}}}{name}", "")


def row_of(number: str, word: SyntacticWord, element: Element | None, was_conllu: bool) -> Row:
    """The columns that the word's own element gives."""
    row = Row(number, word.form, upos=word.pos)
    if element is None:
        return row
    row.lemma, row.feats = element.get("lemma", ""), element.get("msd", "")
    row.xpos, row.head, row.deprel, row.deps, row.misc = (
        kept(element, name) for name in ("xpos", "head", "deprel", "deps", "misc")
    )
    if not was_conllu:
        _fit_tags(row, element)
    elif all(child.tag == tei("w") for child in element):
        row.form = element.text or word.form
    return row


def _fit_tags(row: Row, element: Element) -> None:
    """Tags that are not universal go to XPOS, and features that are not go to MISC."""
    features = row.feats
    if features.lower().startswith("upostag="):
        row.xpos, features = element.get("pos", ""), features.partition("|")[2]
    if not _UNIVERSAL.fullmatch(row.upos):
        row.upos, row.xpos = "PUNCT" if element.tag == tei("pc") else "", row.upos
    if "=" not in features:
        row.xpos, features = ".".join(filter(None, (row.xpos, features))), ""
    row.xpos = row.xpos or element.get("ana", "").replace("#", ":").rpartition(":")[2]
    universal: dict[str, set[str]] = {}
    others = [row.misc] if row.misc else []
    for pair in filter(None, map(str.strip, re.split(r"\||[\s;]+(?=[^\s=|;]+=)", features))):
        name, _, values = pair.partition("=")
        if _FEATURE_NAME.fullmatch(name) and all(map(_FEATURE_VALUE.fullmatch, values.split(","))):
            universal.setdefault(name, set()).update(values.split(","))
        else:
            others.append(pair)
    pairs = (f"{name}={','.join(sorted(values, key=str.lower))}" for name, values in universal.items())
    row.feats, row.misc = "|".join(sorted(pairs, key=str.lower)), "|".join(others)
