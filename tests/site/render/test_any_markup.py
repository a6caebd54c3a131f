"""Any nesting of any elements, with pointers that lead anywhere, builds and loses no text."""

import random
import re

import pytest
from editions import tei
from readings import WITNESSES

from bifolium.tei.elements import KNOWN, SILENT
from bifolium.tei.names import TEI

COMMON = "div head p l lg note app lem rdg rdgGrp choice abbr expan hi w pc lb pb anchor ref persName del"
NOT_TEXT = {"TEI", "teiCorpus", "binaryObject", "span", "eTree", "eLeaf", "triangle", "forest", "listForest"}
ALL = sorted({tag.partition("}")[2] for tag in KNOWN - SILENT if TEI in tag} - NOT_TEXT)
POINTERS = [
    "target",
    "from",
    "to",
    "spanTo",
    "ref",
    "facs",
    "corresp",
    "who",
    "ana",
    "rendition",
    "url",
    "copyOf",
    "prev",
]
VALUES = {
    "n": ["1", "5", "", "²", "a b", "-3", "9" * 30],
    "wit": ["#A", "#B #y", "", "Z"],
    "type": ["edition", "apparatus", "ruby", "rt", "verse", ""],
    "place": ["foot", "inline"],
    "break": ["no", "yes"],
    "part": ["I", "F"],
    "loc": ["1", "5.1"],
    "key": ["K", " "],
    "unit": ["character", "voice"],
    "quantity": ["3", "x"],
    "xml:lang": ["ar", "", "x"],
    **{
        name: ["#i1", "#i2", "#i3 #i4", "a0.xml#i5", "#w2", "", "#", "%", "#a%00", "x:y", "http://[", "../"]
        for name in POINTERS
    },
}


def markup(chance, words, depth=0):
    pieces = []
    for _ in range(chance.randint(0, 5 - depth)):
        if chance.random() < 0.4:
            words.append(f"Q{len(words)}Q")
            pieces.append(words[-1] + chance.choice(["", " ", ". ", "\n"]))
            continue
        name = chance.choice(chance.choice([COMMON.split(), COMMON.split(), ALL]))
        attributes = {
            key: chance.choice(VALUES[key]) for key in chance.sample(list(VALUES), chance.randint(0, 4))
        }
        if chance.random() < 0.3:
            attributes["xml:id"] = f"i{chance.randint(1, 8)}"
        written = "".join(f' {key}="{value}"' for key, value in attributes.items())
        is_empty = name in ("lb", "pb", "cb", "gb", "anchor", "milestone", "ptr")
        pieces.append(f"<{name}{written}>{'' if is_empty else markup(chance, words, depth + 1)}</{name}>")
    return "".join(pieces)


@pytest.mark.parametrize("seed", range(4))
def test_random_markup(edition, seed):
    chance, words = random.Random(seed), []
    for number in range(12):
        edition.write(f"a{number}.xml", tei(f"<p>un mot</p>{markup(chance, words)}", source=WITNESSES))
    edition.write("bifolium.toml", '[[parallel]]\nversions = ["a0.xml", "a1.xml", "a2.xml#B"]')
    assert edition.build().errors == []
    pages = (path for path in edition.site.glob("texts/*/*.html") if ".wit." not in path.parent.name)
    shown = set(re.findall(r"Q\d+Q", " ".join(edition.page(path).text_content() for path in pages)))
    assert set(words) - shown == set()
    assert edition.broken_links() == []
