import pytest
from editions import tei
from pdf_reading import Printed

VERSES = range(100, 150)
LONG = "and this verse is so much longer than its original that it must be turned over"


def poem(verse):
    return "".join(f'<l n="{number}">{verse(number)}</l>' for number in VERSES)


def latin(number):
    return f"latin{number}" + ("<app><lem> uox</lem><rdg>nox</rdg></app>" if number == 140 else "")


def test_the_versions_of_a_set_keep_in_step(print_book):
    files = {
        "a.xml": tei(poem(latin), "Carmen"),
        "b.xml": tei(poem(lambda n: f"english{n} {LONG if n % 4 == 0 else ''}"), "Song"),
        "c.xml": tei(poem(lambda n: f"french{n}"), "Chant"),
        "bifolium.toml": '[[parallel]]\nid = "poem"\nversions = ["b.xml", "a.xml", "c.xml"]\nalign_by = "n"',
    }
    result = print_book(files, "--facing", "poem")
    assert "leaves out c.xml" in result.stderr
    book = Printed(result.pdf)
    for number in VERSES:
        (left, original), (right, translation) = (
            book.place_of(f"{stem}{number}") for stem in ("latin", "english")
        )
        assert left % 2 == 1 and right == left + 1 and original.baseline == translation.baseline
    assert book.page_with("latin100") < book.page_with("latin140") == book.page_with("140 uox] nox")
    assert "On the facing pages: Song" in book.texts[0]
    assert book.overprinted() == []


IN_ONE_FILE = tei(
    '<div><p>Preface.</p></div><div type="edition"><p>Arma uirumque cano.</p></div>'
    '<div type="translation"><p>Arms and the man I sing.</p></div><div><p>Commentary.</p></div>'
)


@pytest.mark.parametrize("options, pages", [((), [2, 3, 4, 5]), (("--facing", "none"), [2, 2, 2, 2])])
def test_a_translation_in_the_same_file_faces_its_original(print_book, options, pages):
    book = Printed(print_book({"a.xml": IN_ONE_FILE}, *options).pdf)
    assert [book.page_with(word) for word in ("Preface", "uirumque", "Arms", "Commentary")] == pages


@pytest.mark.parametrize("value, message", [("b.xml", "neither a file nor the id"), ("a.xml", "face itself")])
def test_a_version_that_cannot_face_the_file(print_book, value, message):
    result = print_book({"a.xml": tei("<p>a</p>")}, "--facing", value)
    assert result.exit_code == 1 and message in result.stderr
