from books.epubs import Epub, convert_to_epub
from editions import tei, verses
from pypdfium2 import PdfDocument

from bifolium.books.downloads import layer
from bifolium.books.job import WriteBook

EPUB_ONLY = '[book]\ndownloads = true\nformats = ["epub"]\n'


def offered(edition, path):
    return [link.rpartition("texts/")[2] for link in edition.page(path).xpath("//main//a[@download]/@href")]


def test_only_the_book_of_a_changed_file_is_made_again(edition, monkeypatch):
    made, run = [], WriteBook.run

    def noting(job, context) -> None:
        made.append(job.path)
        run(job, context)

    monkeypatch.setattr(WriteBook, "run", noting)
    edition.write("bifolium.toml", EPUB_ONLY)
    edition.write("b.xml", tei("<p>other</p>", "B"))
    edition.publish(tei('<p>one <persName key="Ann">Ann</persName></p>', "A"))
    assert offered(edition, "texts/a/index.html") == ["a/a.epub"]
    assert edition.build().ok
    assert made == ["texts/a/a.epub", "texts/b/b.epub"]
    edition.write("b.xml", tei('<p>changed <persName key="Abe">Abe</persName></p>', "B"))
    assert edition.build().ok
    assert made[2:] == ["texts/b/b.epub"]
    assert (edition.site / "texts/a/a.epub").read_bytes() == convert_to_epub(edition.source / "a.xml").data


def test_a_corpus_and_a_document_in_several_files_are_offered_whole(edition):
    edition.write("bifolium.toml", f'{EPUB_ONLY}files = ["!a.xml", "!typo"]\n[[document]]\nfiles = "part*"')
    edition.write("part1.xml", tei("<p>one</p>", "First"))
    edition.write("part2.xml", tei("<p>two</p>", "Second"))
    members = tei("<p>x</p>", "X") + tei("<p>y</p>", "Y")
    edition.write(
        "c.xml", f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0"><teiHeader/>{members}</teiCorpus>'
    )
    edition.publish(tei("<p>a</p>"))
    assert edition.kinds() == ["config"]
    expected = {
        "a/index": [],
        "part1/contents": ["part1/part1.epub"],
        "part2/index": ["part1/part1.epub"],
        "c/index": ["c/c.epub"],
        "c.2/index": ["c.2/c.2.epub"],
    }
    assert {page: offered(edition, f"texts/{page}.html") for page in expected} == expected
    books = (edition.site / f"texts/{name}/{name}.epub" for name in ("part1", "c", "c.2"))
    assert [Epub(path.read_bytes()).text for path in books] == ["one two", "x y", "y"]


def test_without_the_extra_a_notice_says_what_to_install(edition, monkeypatch):
    monkeypatch.setattr(layer, "find_spec", lambda _: None)
    edition.write("bifolium.toml", "[book]\ndownloads = true")
    edition.write("a.xml", tei("<p>a</p>"))
    assert edition.build(strict=True).ok
    assert ["the extra `pdf`" in notice for notice in edition.report.notices] == [True]
    assert offered(edition, "texts/a/index.html") == ["a/a.epub"]


def test_the_sample_offers_both_books(sample):
    assert offered(sample, "texts/critical/index.html") == ["critical/critical.pdf", "critical/critical.epub"]
    assert (sample.site / "texts/critical/critical.pdf").read_bytes().startswith(b"%PDF")


def test_a_parallel_set_offers_its_first_version_facing_each_chosen_other(edition):
    book = '[book]\ndownloads = true\nformats = ["pdf"]\nfiles = ["!b.xml"]\n'
    parallel = '[[parallel]]\nid = "p"\nversions = ["a.xml", "b.xml", "c.xml"]\nlabels = ["A", "B", "C"]'
    edition.write("bifolium.toml", book + parallel)
    for name, word in (("b", "novel"), ("c", "gent")):
        edition.write(f"{name}.xml", verses(f"oiez un conte {word}", "d'un clerc et d'un oisel"))
    edition.publish(verses("oiez un conte bel", "d'un clerc et d'un oisel"))
    (link,) = edition.page("parallel/p/index.html").xpath("//a[@download]")
    assert (link.text, link.get("href")) == ("PDF (A, C)", "../../parallel/p/p-2.pdf")
    pages = [
        page.get_textpage().get_text_range() for page in PdfDocument(edition.site / "parallel/p/p-2.pdf")
    ]
    left = next(number for number, text in enumerate(pages) if "conte bel" in text)
    assert (left % 2, "conte gent" in pages[left + 1]) == (1, True)
