from contextlib import suppress

import pytest
from align.lexicons import lexicon_of
from hypothesis import given
from hypothesis import strategies as st

from bifolium._diagnostics import Diagnostics, InputError
from bifolium.align.lexicon import Level, Lexicon, LexiconIndex
from bifolium.formats.lexicon import lexicon_from_table, read_lexicon, write_lexicon

PAIRS = lexicon_of([("mais", "maiz"), ("été", "esté")])
MEDIEVLEX = """<?xml version="1.0" encoding="{}"?>
<Medlex2><Famille Nom="bon">
  <Categorie Type="Adjectif" Lemme="bon">
    <Morpho><Surface>bon</Surface><Surface>boen</Surface></Morpho>
    <Morpho><Surface>bonne</Surface></Morpho>
  </Categorie>
  <Categorie Type="Nom"><Morpho><Surface>bonté</Surface></Morpho><Sens/></Categorie>
</Famille></Medlex2>"""


def read(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "lexicon"
    path.write_bytes(text.encode(encoding))
    return read_lexicon(path, Diagnostics())


@pytest.mark.parametrize(
    "text",
    [
        "mais,maiz\nété,esté",
        "mais\tmaiz\r\n\r\nété\testé\r\n",
        "sep=;\nForme;Variante\n;\nmais; maiz\nété;esté;\n",
        "Variants, so far\nform,variant\nmais,maiz\nété,esté",
        'id,form,variant,count,places\n1,mais,maiz,2,"1; 7"\n2,été,esté,1,9',
        "# checked\nmais,maiz,12\ne\u0301te\u0301,esté,3",
        "Paris,Genève,count\nmais,maiz,2\nété,esté,1",
    ],
)
def test_tables_as_people_write_them(tmp_path, text):
    assert read(tmp_path, text) == PAIRS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "windows-1252"])
def test_encodings(tmp_path, encoding):
    assert read(tmp_path, "mais,maiz\nété,esté", encoding) == PAIRS


def test_the_forms_of_one_lemma_are_one_group():
    lexicon = lexicon_from_table("form,lemma\nest,estre\nfu,estre\na,avoir", "x")
    assert [group.forms for group in lexicon.groups] == [("est", "estre", "fu"), ("a", "avoir")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n\nseul\n", "x:3:1: error: a row needs two related forms, but has only 'seul'"),
        ("variant,count\nmaiz,3", "x:2:1: error: a row needs two"),
        ("mais maiz", "x:1:1: error: a row needs two"),
        ('mais,maiz\nété,"esté\nor,ore', "x:2:1: error: cannot read this row"),
    ],
)
def test_a_bad_row_is_named(text, message):
    with pytest.raises(InputError, match=message):
        lexicon_from_table(text, "x")


def test_an_unfinished_row_is_skipped_with_a_warning():
    diagnostics = Diagnostics()
    assert lexicon_from_table("form,translation\nmais,maiz\nreine,\nété,esté", "x", diagnostics) == PAIRS
    assert [(found.location.line, "'reine'" in found.message) for found in diagnostics.warnings] == [
        (3, True)
    ]


def test_a_cell_may_list_several_words():
    lexicon = lexicon_from_table('chien,"hound, dog"\nroi,king/monarch\nforêt,"wood; forest"\ndemi,1/2', "x")
    assert [" ".join(group.forms) for group in lexicon.groups] == [
        "chien hound dog",
        "roi king monarch",
        "forêt wood forest",
        "demi 1/2",
    ]


@pytest.mark.parametrize("encoding", ["ISO-8859-1", "UTF-16"])
def test_medievlex_levels(tmp_path, encoding):
    index = LexiconIndex(read(tmp_path, MEDIEVLEX.format(encoding), encoding), str.lower)
    levels = [index.level("bon", other) for other in ("boen", "bonne", "bonté", "mal")]
    assert levels == [Level.MORPHOLOGY, Level.CATEGORY, Level.FAMILY, None]


def test_an_empty_lexicon_is_a_warning(tmp_path):
    (tmp_path / "empty.csv").write_text("form,variant\n")
    diagnostics = Diagnostics()
    assert read_lexicon(tmp_path / "empty.csv", diagnostics) == Lexicon()
    assert [found.kind for found in diagnostics.warnings] == ["lexicon"]


def test_other_xml_is_refused(tmp_path):
    with pytest.raises(InputError, match="not a MedievLex lexicon"):
        read(tmp_path, "<list/>")


def test_no_written_cell_is_a_formula():
    assert write_lexicon([("=1+1", "-ment")]) == "form,variant\n'=1+1,'-ment\n"


forms = st.text("a1=+-@#'\",;|", min_size=1, max_size=4)


@given(st.lists(st.tuples(forms, forms).filter(lambda pair: pair[0] != pair[1])), st.sampled_from(",;\t"))
def test_what_is_written_reads_back(pairs, delimiter):
    text = write_lexicon([(*pair, 3) for pair in pairs], ("form", "variant", "count"), delimiter)
    assert lexicon_from_table(text, "x") == lexicon_of(pairs)


@given(st.lists(st.sampled_from([*'a1,;\t\n"# ', "form", "lemma", "count"])).map("".join))
def test_any_table_gives_a_lexicon_or_a_clear_error(text):
    with suppress(InputError):
        assert all(group.forms for group in lexicon_from_table(text, "x").groups)
