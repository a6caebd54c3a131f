import pytest
from editions import run, tei
from hypothesis import example, given
from hypothesis import strategies as st

from bifolium._access import Access
from bifolium._diagnostics import Diagnostics
from bifolium.corpus.variables import value_at, variable_runs
from bifolium.formats.recognise import open_source, require_source
from bifolium.tei.marks import FORMAT
from bifolium.tei.prepare.steps import prepare
from bifolium.tei.text.reading import read
from bifolium.tei.text.tokens import Tokens

FORMATS = ["alceste", "lexico", "sato", "dtm"]
# The first words of the example in Daoust and Marcoux (2006), section 4.
SLEEPER = tei(
    '<pb n="val/1"/><p><lb n="1"/><milestone n="titre" unit="champ"/> Le dormeur du <c>V</c>al </p>'
    '<p><lb n="2"/><milestone n="poème" unit="champ"/> C\'est un trou\n<lb n="3"/>Accrochant</p>',
    title="Le dormeur du val",
)
WRITTEN = {
    "alceste": "**** *champ_titre\nLe dormeur du Val\n\n**** *champ_poème\nC'est un trou\nAccrochant\n",
    "lexico": "<pb=val/1><champ=titre>\nLe dormeur du Val §\n<champ=poème>\nC'est un trou\nAccrochant §\n",
    "sato": (
        "Alphabet fr\nPropriété champ symbolique pour texte titre poème\nTitre Le dormeur du val\n\n"
        "*page=val/1 *champ=titre Le dormeur du \\Val\n\n*champ=poème C'est un trou\nAccrochant\n"
    ),
    "dtm": (
        "****    1;champ=titre\nLe dormeur du Val\n\n****    2;champ=poème\nC'est un trou\nAccrochant\n====\n"
    ),
}


def words(path):
    """Each token with its variables."""
    source = require_source(path, Access(path.parent), Diagnostics())
    prepare(source)
    tokens = Tokens(read(source.root))
    runs = variable_runs(tokens)
    return [
        (form, {name: value for name, own in runs.items() if (value := value_at(own, index))})
        for index, form in enumerate(tokens.forms)
    ]


def convert(path, to, *options):
    result = run("convert", path, "--to", to, *options)
    assert result.exit_code == 0, result.stderr
    return result


@pytest.mark.parametrize("name", FORMATS)
def test_the_paper_s_example_there_and_back(edition, name):
    pivot = edition.write("a.xml", SLEEPER)
    assert convert(pivot, name).stdout == WRITTEN[name]
    corpus = edition.write("a.txt", WRITTEN[name])
    assert words(corpus) == words(pivot)
    again = convert(edition.write("a.xml", convert(corpus, "tei").stdout), name)
    assert again.stderr == ""
    assert again.stdout.split() == WRITTEN[name].split()


def test_other_names_of_the_formats(edition):
    pivot = edition.write("a.xml", SLEEPER)
    assert convert(pivot, "iramuteq").stdout == WRITTEN["alceste"]
    assert convert(pivot, "lexico3").stdout == WRITTEN["lexico"]


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize(
    ("encoding", "line_end"), [("cp1252", "\r\n"), ("utf-16", "\n"), ("utf-8-sig", "\r")]
)
def test_encodings_and_line_ends(edition, name, encoding, line_end):
    saved = edition.write("b.txt", WRITTEN[name].replace("\n", line_end).encode(encoding))
    assert words(saved) == words(edition.write("a.xml", SLEEPER))


def test_alceste_themes_flags_and_numbered_texts(edition):
    text = "**** *year_1862 *draft\n-*war\nOne\n-*voice_the_king\ntwo\n0002 *year_1885\nthree\n"
    corpus = edition.write("a.txt", text)
    assert words(corpus) == [
        ("One", {"year": "1862", "draft": "draft", "theme": "war"}),
        ("two", {"year": "1862", "draft": "draft", "voice": "the_king"}),
        ("three", {"year": "1885"}),
    ]
    assert convert(corpus, "alceste").stdout.split() == text.replace("0002", "****").split()


def test_lexico_values_hold_until_the_next_of_their_key(edition):
    corpus = edition.write("a.txt", "<year=1><who=A>One § <who=B>two §")
    assert words(corpus) == [("One", {"year": "1", "who": "A"}), ("two", {"year": "1", "who": "B"})]
    assert convert(corpus, "text").stdout == "One\ntwo\n"


def test_sato_word_properties_comments_and_quoting(edition):
    text = 'ALPHABET fr\nTITRE Fables\n*page=@crow\n*who="the fox" l\'\\Ami*pos=noun, *{a\nremark} \\*'
    corpus = edition.write("a.txt", text)
    usual = {"text": "crow", "who": "the fox"}
    assert words(corpus) == [("l'", usual), ("Ami", usual | {"pos": "noun"}), (",", usual), ("*", usual)]
    result = convert(corpus, "tei")
    assert "<title>Fables</title>" in result.stdout
    assert "<c>A</c>mi" in result.stdout
    assert "a.txt:4:1: warning: comments" in result.stderr


def test_dtm_answers_are_columns_and_empty_ones_keep_their_place(edition):
    text = "----    1001\nyes\n++++\n++++\nno\n----    1002\n++++\nwell\n++++\n====\n"
    pivot = convert(edition.write("a.txt", text), "tei").stdout
    assert pivot.count("<cb/>") == 4
    assert convert(edition.write("a.xml", pivot), "dtm").stdout == text


def test_members_of_a_corpus_are_named_texts(edition):
    members = tei("<p>a</p>", attributes='xml:id="x"') + tei("<lg><l>b</l><l>c</l></lg>", title="Y")
    corpus = edition.write("a.xml", f'<teiCorpus xmlns="http://www.tei-c.org/ns/1.0">{members}</teiCorpus>')
    assert convert(corpus, "alceste").stdout == "**** *text_x\na\n\n**** *text_Y\nb\nc\n"


def test_a_word_is_not_cut_by_a_break_inside_it(edition):
    pivot = edition.write("a.xml", tei('<p>ri<pb n="2" break="no"/>ver, flows</p>'))
    assert convert(pivot, "lexico").stdout == "<div=1>\nriver, <pb=2>flows §\n"


def test_losses_are_reported(edition):
    body = (
        '<p><milestone unit="a_b" n="x y"/><hi>2 * 3</hi><note>n</note><pb/><cb/> '
        '<milestone unit="a_b" n="x_y"/>z</p>'
    )
    result = convert(edition.write("a.xml", tei(body)), "alceste")
    assert result.stdout == "**** *a-b_x_y_2\n2 3\n\n**** *a-b_x_y\nz\n"
    for loss in ("<note> (1)", "<hi> (1)", "no title", "no pages", "no columns", "sign *", '"x y"', '"a_b"'):
        assert loss in result.stderr


def test_the_encoding_to_write(edition):
    pivot = edition.write("a.xml", tei("<p>œ</p>"))
    assert convert(pivot, "alceste", "--encoding", "windows-1252").stdout_bytes == b"****\n\x9c\n"
    for encoding, cause in (("latin-1", "has no œ"), ("runes", "is unknown")):
        result = run("convert", pivot, "--to", "alceste", "--encoding", encoding)
        assert (result.exit_code, cause in result.stderr) == (1, True)


@pytest.mark.parametrize(
    "text",
    [
        "Read me\n****\nfirst",
        "**** NOTICE ****\n",
        "Titre du livre\nPage une",
        "----\nnotes\n----\n",
        "1 a\n",
        "",
    ],
)
def test_ordinary_text_is_no_corpus(edition, text):
    assert open_source(edition.write("a.txt", text), Access(edition.source), Diagnostics()) is None


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("alceste", "**** *who_a\n"),
        ("alceste", "****\none\n**** *who_a\n"),
        ("alceste", "0001 *who_a\n----\n"),
        ("lexico", "<who=a>\n----\n"),
        ("sato", "Alphabet fr\n----\n"),
        ("dtm", "****\n"),
        ("dtm", "A title\n---- 1\n"),
        ("dtm", "----\n<who=a>\n"),
        ("dtm", "****    *a\n"),
    ],
)
def test_a_last_line_of_equals_signs_does_not_outweigh_other_markup(edition, name, start):
    corpus = edition.write("a.txt", f"{start}word\n====\n")
    assert require_source(corpus, Access(edition.source), Diagnostics()).root.get(FORMAT) == name


def test_corpora_in_the_source_folder_are_published(edition):
    for name in FORMATS:
        edition.write(f"{name}.txt", WRITTEN[name])
    assert edition.build(strict=True).documents == len(FORMATS)
    assert edition.broken_links() == []
    for name in FORMATS:
        assert "Accrochant" in edition.page(f"texts/{name}/index.html").text_content()


_WORDS = st.sampled_from(["un", "Été", "c'est", "fin.", "12", "----", "====", "a-b", "«", "山", "\\", "nil"])
_EVENTS = st.one_of(
    _WORDS,
    st.sampled_from(["</p><p>", "<lb/>", "<pb/>", "<c>A</c>b"]),
    st.builds(
        '<milestone unit="{}" n="{}"/>'.format,
        st.sampled_from(["who", "année", "text"]),
        st.sampled_from(["a", "é_1", "1", "who", "1.5", ""]),
    ),
)


@pytest.mark.parametrize("name", FORMATS)
@given(st.lists(_EVENTS, max_size=25))
@example(["===="])
@example(["----", "<lb/>", "===="])
@example(['<milestone unit="who" n="a"/>', "===="])
def test_round_trips_keep_words_and_variables(tmp_path_factory, name, events):
    folder = tmp_path_factory.mktemp("trip")
    pivot, corpus = folder / "a.xml", folder / "a.txt"
    pivot.write_text(tei(f"<p>{' '.join(events)}</p>"), encoding="utf-8")
    convert(pivot, name, "-o", corpus)
    assert require_source(corpus, Access(folder), Diagnostics()).root.get(FORMAT) == name
    assert words(corpus) == words(pivot)


_SIGNS = [
    "****",
    "----",
    "++++",
    "====",
    "-*",
    "*",
    "*a=",
    "*page=@",
    "*{",
    "}",
    "<",
    "=",
    ">",
    "§",
    "\\",
    '"',
]


@pytest.mark.parametrize("name", FORMATS)
@given(st.lists(st.sampled_from([*_SIGNS, "a", "_", ";", " ", "\n", "\x01"]), max_size=30))
def test_damaged_corpora_are_read_without_losing_words(tmp_path_factory, name, pieces):
    corpus = tmp_path_factory.mktemp("damaged") / "a.txt"
    corpus.write_text(WRITTEN[name] + "".join(pieces) + "\nlast\n", encoding="utf-8")
    # A hyphen at the end of the damage joins it to the last word.
    assert convert(corpus, "text").stdout.split()[-1].endswith("last")
    assert "last" in convert(corpus, name).stdout


@pytest.mark.parametrize("name", FORMATS)
def test_a_real_corpus_through_each_format(tmp_path, corpora, name):
    original = corpora / "textometry/rainette/inst/extdata/manifeste_pc.txt"
    convert(original, name, "-o", tmp_path / "a.txt")
    assert words(tmp_path / "a.txt") == words(original)
