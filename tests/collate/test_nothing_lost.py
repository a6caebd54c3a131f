"""Whatever the markup and the changes, each witness can be read back, and the base is as it was."""

import random

from collate.small_witnesses import collate, collate_files, text_in, words_in, write_witnesses
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from bifolium.tei.names import NS

WORDS = [
    "li",
    "rois",
    "Rois",
    "roys",
    "et",
    "e",
    "la",
    "dame",
    "mer",
    "nef",
    "chevaliers",
    "chevalier",
    "de",
    "del",
    "cuer",
    "grant",
    "fu",
    "si",
    "dist",
    "biau",
    "par",
    "tor",
    "l'amor",
    "qu'il",
    "entr'aus",
    "d",
    "中",
    "文",
]
INLINE = [
    "<hi>{}</hi>",
    '<quote xml:id="ID">{}</quote>',
    "<persName>{}</persName>,",
    "<choice><sic>x y</sic><corr>{}</corr></choice>",
    "<subst><del>vieil</del><add>{}</add></subst>",
    "<add>{}</add>",
    "<del>mot</del> {}",
    "{}<note>a note</note>.",
    '{}<lb break="no"/>ez',
    "{} <pb/>",
    '<hi rend="initial">a</hi>{}',
    "‘{}’",
    '{} <gap reason="lost"/>',
    "<w>tot</w><pc>,</pc> {}",
    "<app><lem>{}</lem><rdg>autre</rdg></app>",
]
BLOCKS = [
    "<p>{}</p>",
    "<lg><l>{}</l><l>{}</l></lg>",
    '<lg><l xml:id="ID">{}</l><l n="2">{}</l><l>{}</l></lg>',
    "<sp><speaker>{}</speaker><p>{}</p></sp>",
    "<list><item>{}</item><item>{}</item></list>",
    "<p>{} <quote><l>{}</l></quote></p>",
]


def copy_of(words, chance):
    words = list(words)
    for _ in range(chance.randint(0, 6)):
        start = chance.randint(0, len(words))
        stop = start + chance.choice([1, 1, 1, 2, 3, 7, 25])
        change = chance.choice(["omit", "add", "replace", "reverse", "move", "break off"])
        if change in ("add", "replace"):
            words[start : start if change == "add" else stop] = chance.choices(WORDS, k=chance.randint(1, 6))
        elif change == "reverse":
            words[start:stop] = reversed(words[start:stop])
        elif change == "break off":
            words = words[start:] if chance.random() < 0.5 else words[:start]
        else:
            passage, words[start:stop] = words[start:stop], []
            place = chance.randint(0, len(words))
            words[place:place] = passage * (change == "move")
    return words


def marked_up(words, chance):
    words, blocks = list(words), []

    def line():
        pieces = []
        for _ in range(chance.randint(1, 3)):
            length = chance.randint(1, 3)
            phrase, words[:length] = " ".join(words[:length]), []
            pieces.append(chance.choice(INLINE).format(phrase) if chance.random() < 0.3 else phrase)
        return " ".join(pieces)

    while words or not blocks:
        block = chance.choice(BLOCKS)
        blocks.append(block.format(*(line() for _ in range(block.count("{}")))))
    half = len(blocks) // 2
    body = f"<div>{''.join(blocks[:half])}</div><div>{''.join(blocks[half:])}</div>"
    first, *rest = body.split('"ID"')
    return first + "".join(f'"id{number}"{piece}' for number, piece in enumerate(rest))


def tradition(seed):
    chance = random.Random(seed)
    vocabulary = [*WORDS, *(f"mot{letter}{other}" for letter in "abcdefg" for other in "rstuvx")]
    texts = [chance.choices(vocabulary, k=chance.choice([3, 20, 60, 90]))]
    for _ in range(chance.randint(1, 4)):
        texts.append(copy_of(chance.choice(texts), chance))
    return [marked_up(words, chance) for words in texts]


@settings(max_examples=15)
@given(st.integers(0, 10**6))
def test_each_witness_is_read_back_and_the_base_keeps_its_text_and_ids(tmp_path_factory, seed):
    folder = tmp_path_factory.mktemp("collation")
    root = collate(folder, *tradition(seed))
    assert text_in(folder / "out" / "collation.xml") == text_in(folder / "A.xml")
    ids = root.xpath("//t:body//*[not(self::t:rdg)]/@xml:id", namespaces=NS)
    assert ids == etree.parse(folder / "A.xml").xpath("//@xml:id")


@settings(max_examples=5)
@given(st.integers(0, 10**6))
def test_the_order_of_the_other_witnesses_does_not_matter(tmp_path_factory, seed):
    folder = tmp_path_factory.mktemp("collation")
    base, *others = write_witnesses(folder, *tradition(seed))
    forwards, backwards = (collate_files(folder, base, *order)[0] for order in (others, others[::-1]))
    assert etree.tostring(forwards) == etree.tostring(backwards)


def test_real_manuscripts_are_read_back(tmp_path, corpora):
    paths = sorted(corpora.glob("collation/de-sabbatis/*Ms[BRS].xml"))
    collate_files(tmp_path, *paths, "--sigla", "B,R,S")
    for siglum, path in zip("BRS", paths, strict=True):
        assert words_in(tmp_path / "out" / "collation.xml", siglum) == words_in(path)
