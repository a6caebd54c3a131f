"""The apparatus of a page on which the verse numbers begin again."""

from editions import tei
from pdf_reading import Printed


def poem(*verses):
    variant = "<app><lem>{}</lem><rdg>x</rdg></app> ".format
    return "".join(f'<l n="{n}">Odi et amo {"".join(map(variant, words))}</l>' for n, words in verses)


def test_an_entry_names_its_poem_unless_that_is_the_first_of_the_page(print_book):
    body = (
        f'<div type="poem" n="84">{poem((1, []), (3, []), (2, ["a"]))}</div>'
        f'<div type="poem" n="85">{poem((1, []), (2, ["b", "c"]), (3, ["d"]))}</div>'
        f"<div><head>Ad Lesbiam</head>{poem((1, []), (2, ['e']))}</div>"
        f"<div><lg>{poem((1, []), (2, ['f']))}</lg></div>"
    )
    book = Printed(print_book({"a.xml": tei(body)}).pdf)
    entries = "2 a] x ‖ 85,2 b] x ‖ c] x ‖ 3 d] x ‖ Ad Lesbiam,2 e] x ‖ "
    assert entries in book.texts[book.page_with("a] x")]
    assert ",2 f] x" in book.texts[book.page_with("a] x")]
