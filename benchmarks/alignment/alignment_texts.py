"""Texts for the alignment benchmarks: real witnesses with their verse numbers, and generated ones."""

import random
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from lxml import etree

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.align.model import Segment, Word
from bifolium.align.texts.segmenting import division_starts
from bifolium.align.texts.version import open_version
from bifolium.formats.recognise import require_source
from bifolium.tei.text.wordbreak import split_words

Numbered = list[tuple[str, Segment]]
"""Segments with the numbers that their editors gave them."""


def segment(text: str) -> Segment:
    return [Word(form) for form in split_words(text)]


def _verse_elements(path: Path) -> list[etree._Element]:
    tree = etree.parse(path, etree.XMLParser(resolve_entities=False, collect_ids=False))
    etree.strip_elements(tree, "{*}abbr", "{*}del", "{*}note", "{*}sic", with_tail=False)
    return list(tree.iter("{*}l"))


def martijn(corpora: Path) -> dict[str, Numbered]:
    """The eight witnesses of the Middle Dutch Martijn trilogy, by siglum."""
    witnesses = {}
    for path in sorted((corpora / "alignment/witnesses/martijn").glob("xml_*.xml")):
        verses = [
            (verse.get("n", "").partition("_")[2], segment("".join(verse.itertext())))
            for verse in _verse_elements(path)
        ]
        witnesses[path.stem.removeprefix("xml_")] = [(number, words) for number, words in verses if words]
    return witnesses


def catullus(corpora: Path, version: str) -> Numbered:
    """Perseus' `lat2`, `eng3` (verse) or `eng4` (prose, cut about every five verses), as `poem:verse`."""
    path = corpora / f"tei/perseus-latin/data/phi0472/phi001/phi0472.phi001.perseus-{version}.xml"
    verses = []
    for verse in _verse_elements(path):
        poem = next(div.get("n") for div in verse.iterancestors("{*}div") if div.get("n"))
        verses.append((f"{poem}:{verse.get('n')}", segment("".join(verse.itertext()))))
    return [(number, words) for number, words in verses if words]


def generated_witnesses(model: Sequence[Segment], verses: int) -> tuple[Numbered, Numbered]:
    """A poem drawn from the word pairs of `model`, and a copy with variants, gaps and moved stanzas."""
    chance = random.Random(1)
    followers = defaultdict(list)
    words = [word for verse in model for word in verse]
    for word, following in zip(words, [*words[1:], words[0]], strict=True):
        followers[word].append(following)
    poem: Numbered = []
    for number in range(verses):
        verse = [chance.choice(words)]
        for _ in range(chance.randint(4, 7)):
            verse.append(chance.choice(followers[verse[-1]]))
        poem.append((str(number), verse))

    def copied(word: Word) -> Word:
        draw, cut = chance.random(), chance.randrange(len(word.form))
        if draw < 0.25:
            return Word(word.form[:cut] + chance.choice("aehnsy") + word.form[cut + 1 :])
        return chance.choice(words) if draw < 0.32 else word

    copy = [(number, [copied(word) for word in verse]) for number, verse in poem]
    stanzas = [copy[start : start + 12] for start in range(0, verses, 12) if chance.random() > 0.02]
    for _ in range(len(stanzas) // 100):
        moved = stanzas.pop(chance.randrange(len(stanzas)))
        stanzas.insert(chance.randrange(len(stanzas)), moved)
    return poem, [verse for stanza in stanzas for verse in stanza]


def read_version(path: Path) -> tuple[list[Segment], dict[int, str]]:
    """The segments of a file as a build reads them, and those that open a division, with its number."""
    version = open_version(require_source(path, Access(path.parent), Diagnostics()))
    version.divide()
    return version.for_aligner(), division_starts(version.tokens, version.segments)
