import pytest
from editions import tei

STANZA = '<p><lb n="1"/>Le val<lb/>Où il dort,<lb/>« Pâle »<lb/><hi>Dans</hi> son lit.</p>'


@pytest.mark.parametrize(
    ("division", "lines"),
    [
        (f"<div>{STANZA * 2}</div>", 8),
        (f"<div>{STANZA}</div>", 1),
        (f'<div type="prose">{STANZA * 2}</div>', 2),
        (f"<div>{STANZA * 2}<p>Il a<lb/>deux trous.</p></div>", 3),
        (f"<div><p>{'HIC IACET<lb/>' * 8}</p></div>", 1),
    ],
)
def test_paragraphs_whose_lines_all_begin_with_a_capital_keep_them(convert, division, lines):
    assert len(convert(tei(division), "text").strip().splitlines()) == lines
