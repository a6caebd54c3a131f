import pytest
from editions import tei

from bifolium._access import Access
from bifolium._config_tables import AgreementSettings
from bifolium._diagnostics import Diagnostics
from bifolium.collate.stemma.reading import read_matrix
from bifolium.collate.stemma.tree import infer_tree
from bifolium.formats.recognise import require_source
from bifolium.tei.apparatus.entries import describe_entries
from bifolium.tei.prepare.steps import prepare


def declared(*ids):
    return "".join(f'<witness xml:id="{name}"/>' for name in ids)


def app(*readings):
    """Each reading is "words:sigla", or markup. The first is the lemma, unless it is empty."""
    written = []
    for position, reading in enumerate(readings):
        words, _, sigla = reading.partition(":")
        tag, wit = "rdg" if position else "lem", f' wit="{sigla}"' * bool(sigla)
        written.append(reading if reading[:1] in "<" else f"<{tag}{wit}>{words}</{tag}>")
    return f" <app>{''.join(written)}</app> "


ABCD = declared(*"ABCD")
PAIRS = app("a:A B", "b:C D")


@pytest.fixture
def read(tmp_path):
    def read_body(body, witnesses=ABCD, /, **settings):
        path = tmp_path / "a.xml"
        path.write_text(tei(f"<p>{body}</p>", source=f"<listWit>{witnesses}</listWit>"), encoding="utf-8")
        source = prepare(require_source(path, Access(tmp_path), Diagnostics())).source
        describe_entries(source.root)
        return read_matrix(source, AgreementSettings(**settings))

    return read_body


def rows(matrix):
    return " ".join("".join("?" if one < 0 else str(one) for one in unit.states) for unit in matrix.units)


def said(matrix):
    return {remark.kind: " ".join(remark.names) or remark.count for remark in matrix.remarks}


CASES = {
    "positive, with a witness passed over": (PAIRS + app("c:A", "d:B C"), "0011 011?"),
    "negative": (app("a", "b:B") + app("c", "d:C D", ":A"), "0100 2011"),
    "only the base on the lemma": (
        app("a:A", "b:B") + app("c:A", "d:C") + app("e:A", "f:D"),
        "0100 0010 0001",
    ),
    "negative entry in a positive apparatus": (
        PAIRS + app("c:A", "d:B C") + app("e", "f:A"),
        "0011 011? 100?",
    ),
    "conjecture in the text": (PAIRS + app('<lem resp="#X">c</lem>', "d:A B C", "e:D"), "0011 0001"),
    "conjecture against all": (
        app('<lem source="#X">c</lem>', "d", "e:D") + app("a", "b:A B C"),
        "0001 1110",
    ),
    "omissions left unsaid": (app("", "a:A B") + app("", "b:A", "c:C D"), "1100 2011"),
    "omissions stated": (app("", "a:A B") + app("", "b:A", ":C D"), "00?? 0?11"),
    "nested in the lemma": (
        app(f"<lem>x{app('a', 'b:B')}</lem>", ":C D") + app("c", "d:A"),
        "0011 01?? 1000",
    ),
    "nested in a variant": (app("x", f'<rdg wit="B C D">y{app("a", "b:D")}</rdg>'), "0111 ?001"),
    "spelling of the lemma": (
        app("vita:A", '<rdg wit="B" cause="orthographic">uitta</rdg>', "mors:C D"),
        "0011",
    ),
    "spelling of a variant": (
        app("vita:A B", "mors:C", '<rdg wit="D" type="orthographic">morss</rdg>'),
        "0011",
    ),
    "spelling in a group": (
        app("ab:A B", '<rdgGrp><rdg wit="C">xy</rdg><rdg wit="D" type="orthographic">ac</rdg></rdgGrp>'),
        "0011",
    ),
    "group of spellings": (
        app(
            "though:A",
            '<rdgGrp type="orthographic"><rdg wit="B">thogh</rdg><rdg wit="C">thouh</rdg></rdgGrp>',
            "yet:D",
        ),
        "0001",
    ),
    "subvariants": (
        app("a:A B", '<rdgGrp type="subvariants"><rdg wit="C">b</rdg><rdg wit="D">c</rdg></rdgGrp>'),
        "0011",
    ),
    "plain group": (app("a:A B", '<rdgGrp><rdg wit="C">b</rdg><rdg wit="D">c</rdg></rdgGrp>'), "0012"),
    "numbered forms, and an ambiguous witness": (
        '<app><rdg n="a" wit="A">aaa</rdg><rdg n="b" wit="B">b</rdg>'
        '<rdg n="bf1" type="defective" wit="C">aa</rdg>'
        '<witDetail type="ambiguous" wit="D" target="a b"/></app>',
        "011?",
    ),
    "illegible and lacunose": (
        app("a:A B", '<rdg wit="C"><gap reason="illegible"/></rdg>', '<rdg wit="D" type="lac">lac</rdg>'),
        "00??",
    ),
    "lacuna": (
        app("a", '<rdg wit="B"><lacunaStart/></rdg>', "b:A")
        + app("c", "d:C")
        + app("", '<rdg wit="B"><lacunaEnd/></rdg>')
        + app("e", "f:D"),
        "1?00 0?10 0001",
    ),
    "fragment": (
        app("a", "b:A") + '<witStart wit="D"/>' + app("c", "d:B C") + '<witEnd wit="D"/>' + app("e", "f:C"),
        "100? 0110 001?",
    ),
    "broken off within the lemma": (app("a b:A B", '<rdg wit="C">a<witEnd/></rdg>', "a:D"), "00?1"),
    "corrections in sequence": (
        app('<lem wit="A B" varSeq="2">a</lem>', '<rdg wit="B C D" varSeq="1">b</rdg>'),
        "0111",
    ),
    "a later hand": (app("a:A B", '<rdg wit="B" hand="#m2">b</rdg>', "b:C D"), "0011"),
    "two readings in no order": (app("a:A B", "b:B C D"), "0?11"),
    "double end points that overlap": (
        '<anchor xml:id="x"/>a <anchor xml:id="y"/>b<app from="#y"><rdg wit="A B">c</rdg></app>'
        ' d<app from="#x"><rdg wit="C"/></app> '
        '<anchor xml:id="z"/>e<app from="#z"><rdg wit="D">f</rdg></app>',
        "11?0 0010 0001",
    ),
    "by location": (
        '<l n="1">a b</l><listApp><app loc="1"><lem>b</lem><rdg wit="B C D">c</rdg></app></listApp>',
        "0111",
    ),
}


@pytest.mark.parametrize(("body", "expected"), CASES.values(), ids=CASES)
def test_states(read, body, expected):
    assert rows(read(body)) == expected


def test_groups_hands_and_editions_are_no_witnesses(read):
    witnesses = (
        f'<listWit xml:id="x">{declared("A", "B")}</listWit>'
        f'<witness xml:id="M"><listWit>{declared("Mac", "Mpc")}</listWit></witness>'
        f'<witness xml:id="y"><listWit>{declared("P", "Pc")}</listWit></witness>{declared("lost")}'
        f'<listWit xml:id="editions">{declared("Aldus")}</listWit>'
    )
    body = app("a:x M Aldus", "b:y") + app("c:x Mpc P", "d:B Mac Pc") + app("e:A* M y", "f:Ac B")
    matrix = read(body, witnesses)
    assert (matrix.ids, rows(matrix)) == (["A", "B", "M", "P", "Pc"], "00011 01101 01000")
    assert said(matrix) == {
        "out_edition": "Aldus",
        "out_group": "y",
        "out_hand": "A* Ac Mac Mpc",
        "out_uncited": "lost",
    }
    chosen = read(body, witnesses, witnesses=("M", "Mpc", "Aldus"))
    assert (chosen.ids, rows(chosen)) == (["Aldus", "M", "Mpc"], "000 ?10 ?00")


def test_a_witness_cited_now_and_then_is_left_out_but_a_fragment_is_not(read):
    entries = [app(f"a:A B{' D' * (n < 2)}", f"b:C{' E' * (n in (3, 9))}") for n in range(12)]
    matrix = read("".join(entries), declared(*"ABCDE"))
    assert matrix.ids == list("ABCD")
    assert said(matrix) == {"out_occasional": "E", "silence_missing": 10}


def test_what_is_inferred_is_said_and_can_be_overruled(read):
    body = app("a", "b:B", '<rdg wit="C" type="orthographic">á</rdg>') + app(
        "c", '<rdg wit="D" type="slip">d</rdg>'
    )
    assert said(read(body)) == {"silence_lemma": 2, "spellings": 1, "never_named": "A"}
    assert rows(read(body)) == "0100 0001"
    assert rows(read(body, spelling_types=("slip",))) == "0120 0000"
    assert rows(read(body, without=("A", "B"))) == "00 01"
    assert rows(read(body, silence="missing")) == "10? ??0"
    assert rows(read(PAIRS + app("c:A B", "d:C"), silence="lemma")) == "0011 0010"


def test_a_moved_passage_is_one_change(read):
    body = app("a:A B", '<rdg wit="C D" xml:id="x"/>') + app(":A B", '<rdg wit="C D" prev="#x">a</rdg>')
    assert rows(read(body)) == "0011 0011"
    assert infer_tree(read(body)).informative == 1
    assert infer_tree(read(body.replace("#x", "other.xml#x"))).informative == 2


def test_a_corrected_reading_is_in_the_matrix_but_no_evidence_for_the_tree(read):
    matrix = read(
        app("a:A B", "b:Bac C") + app("c:A Dac", '<rdg wit="D" type="orthographic">ć</rdg>', "d:B C")
    )
    assert rows(matrix) == "011? 0110"
    assert [unit.states for unit in infer_tree(matrix).units] == [[0, -1, 1, -1], [0, 1, 1, 0]]


def test_the_order_of_witnesses_and_readings_does_not_matter(read):
    one = read(app("a:A", "b:B", "c:C D"), ABCD)
    assert one == read(app("a:A", "c:D C", "b:B"), declared(*"DBCA"))
