"""The counts in the browser against counts made from the sources, with none of Bifolium's code."""

import random
import re
import shutil
import unicodedata
from collections import Counter
from fnmatch import fnmatchcase

from editions import tei
from lxml import etree

from bifolium.corpus.concordance import postings
from bifolium.site.layers.search import dividing, volume

TEI = "{http://www.tei-c.org/ns/1.0}"
LANG = "{http://www.w3.org/XML/1998/namespace}lang"
WORDS = "vnd und Und ſo so Sô iaer Jaer yaer cœur coeur roi roy Rois mer amer la terre Éte ete dieu"


def folded(word):
    letters = unicodedata.normalize("NFKD", word).lower().replace("œ", "oe").replace("æ", "ae")
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return plain.translate(str.maketrans("vjy", "uii"))


def made_up_text(generator):
    def word():
        one, other = generator.choices(WORDS.split(), k=2)
        rare = [
            f"<choice><orig>{other}</orig><reg>{one}</reg></choice>",
            f'{one[:1]}<lb break="no"/>{one[1:]}',
            f"<hi>{one[:1]}</hi>{one[1:]},",
            f"{one}<note>{other} {one}</note>",
            f'<foreign xml:lang="la">{one}</foreign>',
            f'<milestone unit="voice" n="{generator.choice(["king", "fool"])}"/>{one}',
            "".join(generator.choices("abdeklmnor", k=5)),
        ]
        return generator.choice(rare) if generator.random() < 0.35 else one

    verses = (" ".join(word() for _ in range(7)) for _ in range(120))
    return tei("".join(f"<l>{verse}</l>" for verse in verses), attributes='xml:lang="fr"')


def passages_in(path):
    """The text and each note, as lists of words. A word has readings, and values to filter by."""
    passages, state = [], {"document": path.stem, "var.voice": ""}

    def gather(element, letters, kind, language):
        name, language = element.tag.removeprefix(TEI), element.get(LANG, language)
        if name == "milestone":
            state[f"var.{element.get('unit')}"] = element.get("n")
        known = {"kind": kind, "language": language, "document": path.stem} | (
            state if kind == "text" else {}
        )
        if name == "choice":
            letters.append(("ǂ", known | {"readings": {folded(side.text) for side in element}}))
            return
        letters += [(letter, known) for letter in " " * (name in ("l", "head", "p")) + (element.text or "")]
        for child in element:
            if child.tag == f"{TEI}note":
                read(child, "notes", language)
            else:
                gather(child, letters, kind, language)
            known = known | (state if kind == "text" else {})
            letters += [(letter, known) for letter in child.tail or ""]

    def read(element, kind, language):
        gather(element, letters := [], kind, language)
        found = re.finditer(r"[^\W_]+", "".join(letter for letter, _ in letters))
        passages.append([{"readings": {folded(word[0])}} | letters[word.start()][1] for word in found])

    root = etree.parse(path, etree.XMLParser(remove_comments=True, remove_pis=True)).getroot()
    read(root.find(f"{TEI}text"), "text", root.get(LANG))
    return passages


def count(passages, query, filters):
    patterns = folded(query).split()
    return sum(
        all(words[start].get(name) == value for name, value in filters.items())
        and all(
            any(fnmatchcase(reading, pattern) for reading in word["readings"])
            for word, pattern in zip(words[start:], patterns, strict=False)
        )
        for words in passages
        for start in range(len(words) - len(patterns) + 1)
    )


def test_counts_over_many_volumes_and_shards(edition, search, monkeypatch):
    for name, size in (("_FEWEST_SLOTS", 375), ("_USUAL_SLOTS", 400), ("_LARGE_EDITION", 0)):
        monkeypatch.setattr(dividing, name, size)
    monkeypatch.setattr(volume, "_LARGE_BLOCK_BYTES", 1500)
    monkeypatch.setattr(postings, "_SHARD_SLOTS", 100)
    generator = random.Random(5)
    paths = [edition.write(f"{name}.xml", made_up_text(generator)) for name in "abcde"]
    assert edition.build().ok
    assert len(list(edition.site.glob("search/data/*/head.js"))) == 3
    passages = [passage for path in paths for passage in passages_in(path)]
    searcher = search(edition)
    queries = [
        "und",
        "SO",
        "jaer",
        "coeur",
        "roi*",
        "*mer",
        "d*",
        "*o*r*",
        "vnd so",
        "la * roy",
        "* terre ete",
    ]
    cases = [(query, {}) for query in queries] + [
        (query, filters)
        for query in ("und", "ro* so")
        for filters in (
            {"document": "d"},
            {"language": "la"},
            {"kind": "notes"},
            {"var.voice": "fool"},
            {"var.voice": "king", "document": "b", "language": "fr"},
        )
    ]
    expected = [count(passages, *case) for case in cases]
    assert all(expected)
    assert [searcher.ask(query, **filters) for query, filters in cases] == expected


def test_counts_in_a_real_edition(corpora, edition, search):
    source = min((corpora / "tei/perseus-latin").glob("**/*lat2.xml"))
    shutil.copy(source, edition.source)
    assert edition.build().ok
    passages = passages_in(source)[-1:]
    searcher = search(edition)
    common = Counter(reading for word in passages[0] for reading in word["readings"]).most_common(400)
    cases = [(word, {}) for word, _ in common[::40]] + [("lesbi*", {}), ("odi et amo", {}), ("*que", {})]
    cases.append(("et", {"var.meter": "Elegiac"}))
    expected = [count(passages, *case) for case in cases]
    assert all(expected)
    assert [searcher.ask(query, kind="text", **filters) for query, filters in cases] == expected
