import pytest
from editions import run
from lxml import etree

# What TMX 1.4b requires of the elements that Bifolium writes.
RULES = """<!ELEMENT tmx (header, body)> <!ATTLIST tmx version CDATA #FIXED "1.4">
<!ELEMENT header EMPTY> <!ATTLIST header creationtool CDATA #REQUIRED creationtoolversion CDATA #REQUIRED
  segtype (block|paragraph|sentence|phrase) #REQUIRED o-tmf CDATA #REQUIRED adminlang CDATA #REQUIRED
  srclang CDATA #REQUIRED datatype CDATA #REQUIRED>
<!ELEMENT body (tu*)> <!ELEMENT tu (tuv+)> <!ATTLIST tu tuid CDATA #IMPLIED srclang CDATA #IMPLIED>
<!ELEMENT tuv (note*, seg)> <!ATTLIST tuv xml:lang CDATA #REQUIRED>
<!ELEMENT note (#PCDATA)> <!ELEMENT seg (#PCDATA)>"""


def tmx(*units):
    header = '<header srclang="fr" segtype="paragraph"/>'
    return f'<tmx version="1.4">{header}<body>{"".join(units)}</body></tmx>'


def unit(english, french="Oui", attributes=""):
    sides = {"en": english, "fr": french}
    variants = "".join(f'<tuv xml:lang="{name}"><seg>{text}</seg></tuv>' for name, text in sides.items())
    return f"<tu {attributes}>{variants}</tu>"


@pytest.mark.parametrize(
    ("segment", "expected"),
    [
        ('Hello,<ph type="lb">x</ph>world', "Hello, world"),
        ('<bpt i="1"/>a<ept i="1"/><ph type="pb"/><hi>b</hi>', "a b"),
        ("a.<ph>&lt;br/&gt;</ph>B", "a. B"),
        ("a.<ut>\\line </ut>B", "a. B"),
        ('extra<ph type="fnote">{<sub>A note</sub>}</ph>ordinary', "extraordinary"),
        ('a<ph type="image"/>b', "a b"),
        ("50 % of a + b *is* @home", "50 % of a + b *is* @home"),
        ("@ Se ne ment[5a] * +Avoir %Toutes # a+b", "Se ne ment Avoir Toutes a+b"),
    ],
)
def test_the_text_of_a_segment(convert, segment, expected):
    assert convert(tmx(unit(segment)), "text").splitlines()[0] == expected


def test_signs_are_written_back(convert):
    text = "@ Se ne ment[5a] * +Avoir %Toutes #"
    assert f"<seg>{text}</seg>" in convert(tmx(unit(text)), "tmx")


UNITS = tmx(
    unit("Good day<ph><sub>Formal</sub></ph>", "Bonjour", 'tuid="greeting-1"'),
    "<tu/>",
    unit("Thanks", "Merci", 'srclang="en"'),
    unit("Yes", "Oui", 'tuid="2"'),
)


@pytest.mark.parametrize("way", ["convert", "by TEI", "align"])
def test_the_source_language_and_the_ids_are_kept(convert, edition, way):
    if way == "align":
        written = run("align", edition.write("a.tmx", UNITS), "--to", "tmx").stdout
    else:
        written = convert(UNITS, *["tei"] * (way == "by TEI"), "tmx")
        assert "<note>Formal</note>" in written
    root = etree.fromstring(written.encode())
    assert (root[0].get("srclang"), root[0].get("segtype")) == ("fr", "paragraph")
    assert [dict(one.attrib) for one in root[1]] == [{"tuid": "greeting-1"}, {"srclang": "en"}, {"tuid": "2"}]
    etree.DTD(str(edition.write("tmx.dtd", RULES))).assertValid(root)
