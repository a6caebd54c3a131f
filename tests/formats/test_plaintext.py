import pytest

from bifolium._diagnostics import Diagnostics
from bifolium.formats.plaintext import read_witness


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("101\tMais\n102\tli venz", "101=Mais|102=li venz"),
        ("7\tMais\n31\tli venz", "7=Mais|31=li venz"),
        ("1. a\n2. b\n2a c\n3. d\n4. e", "1=a|2=b|2a=c|3=d|4=e"),
        ("a\n105 b\nc\n\n300 men\ne\nf\n110 g", "104=a|105=b|106=c|107=300 men|108=e|109=f|110=g"),
        ("1066 came William\nand then\n1087 he died", "1=1066 came William|2=and then|3=1087 he died"),
        ("300 men", "1=300 men"),
    ],
)
def test_numbers_that_count_lines_are_no_text(tmp_path, text, expected):
    (path := tmp_path / "a.txt").write_text(text, encoding="utf-8")
    found = "|".join(f"{one.get('n')}={one.text}" for one in read_witness(path, Diagnostics()).iter("{*}l"))
    assert found == expected
