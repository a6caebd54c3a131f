import pytest
from editions import run
from lxml import etree

TMX = '<tmx><body><tu><tuv lang="{}"><seg>a</seg></tuv></tu></body></tmx>'


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.dtm", "****    1;mon auteur=Hugo\nUn texte.\n====\n", "mon_auteur"),
        ("a.tmx", TMX.format("FR-manuscrit871"), "FR-x-manuscri-t871"),
        ("a.tmx", TMX.format("Paris 137"), "und-x-Paris-137"),
    ],
)
def test_a_name_that_tei_does_not_allow_is_respelt(edition, name, content, expected):
    result = run("convert", edition.write(name, content), "--to", "tei")
    assert etree.fromstring(result.stdout_bytes).xpath("//@unit | //@xml:lang") == [expected]
    assert f'"{expected}"' in result.stderr


def test_a_fragment_gets_a_header_and_a_body(convert):
    root = etree.fromstring(
        convert('<div xmlns="http://www.tei-c.org/ns/1.0"><p>a</p></div>', "tei").encode()
    )
    assert root.findtext("{*}teiHeader//{*}title") == "a"
    assert root.findtext("{*}text/{*}body/{*}div/{*}p") == "a"
