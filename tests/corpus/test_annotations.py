import pytest
from editions import tei
from hypothesis import given
from hypothesis import strategies as st
from tokenised import tokenised

from bifolium.corpus.annotations import read_annotations
from bifolium.corpus.lemmas import token_lemmas
from bifolium.corpus.references import quotation

PLAIN = '<p xml:id="p">one two\n   three four</p>'


def read(stand_off="", body=PLAIN, declarations=""):
    """Each annotation in short, and the kinds of the warnings."""
    header = f"<encodingDesc><fsdDecl>{declarations}</fsdDecl></encodingDesc>"
    source, tokens = tokenised(tei(body, header=header, after=f"<standOff>{stand_off}</standOff>"))
    found = []
    for stretches, (title, text, lemma, pos, features) in read_annotations(source, tokens):
        said = [f"{one.label or one.name}={one.value}{'*' * one.is_default}" for one in features]
        found.append(" | ".join(filter(None, [quotation(tokens, stretches), title, text, lemma, pos, *said])))
    return found, [one.kind for one in source.diagnostics]


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ('lemma="be" pos="V" msd="Tense=Past|Number=Sing"', "was | be | V | Tense=Past | Number=Sing"),
        ('msd="UPosTag=AUX" norm="were"', "was | AUX | norm=were"),
        ('ana="#fs"', "was | verb | tense=past"),
        ('ana="#interp"', "was | style=plain"),
        ('ana="mte:Va-s"', "was | =mte:Va-s"),
        ('lemmaRef="#entry"', "was | be"),
    ],
)
def test_attributes_and_libraries(word, expected):
    libraries = (
        '<fLib><f xml:id="f" name="pos"><symbol value="verb"/></f></fLib>'
        '<fvLib><symbol xml:id="v" value="past"/>'
        '<fs xml:id="fs" feats="#f"><f name="tense" fVal="#v"/></fs></fvLib>'
        '<interpGrp type="style"><interp xml:id="interp">plain</interp></interpGrp>'
        '<entry xml:id="entry"><form><orth>be</orth></form></entry>'
    )
    assert read(libraries, f"<p><w {word}>was</w></p>") == ([expected], [])


@pytest.mark.parametrize(
    ("stand_off", "expected"),
    [
        ('<span value="old" from="#w1" to="#w2"/>', ["one two | old"]),
        (
            '<spanGrp type="t"><span from="#w1" to="#w3">a</span>'
            '<span from="#w2" to="#w4">b</span></spanGrp>',
            ["one two three | t | a", "two three four | t | b"],
        ),
        ('<span target="#w4 #w1">a</span>', ["one … four | a"]),
        ('<span target="#p">a</span>', ["one two three four | a"]),
        ('<span target="#range(w2, w3)">a</span>', ["two three | a"]),
        ('<span from="#string-range(p,4,3)">a</span>', ["two | a"]),
        ('<span xml:id="s" from="#w1" to="#w2"/><interp inst="#s">a</interp>', ["one two | =a"]),
        ('<span target="#w2"><fs><f name="lemma">2</f></fs></span>', ["two | 2"]),
        ('<annotationBlock><span target="#w2"/><fs><f name="pos">N</f></fs></annotationBlock>', ["two | N"]),
        (
            '<fs corresp="#w2"><f name="a"><fs><f name="b"><binary value="1"/></f></fs></f></fs>',
            ["two | a › b=+"],
        ),
        ('<link target="#fs #w3"/><fs xml:id="fs"><f name="a">b</f></fs>', ["three | a=b"]),
        ('<linkGrp targFunc="head argument"><link ana="#p" target="#w1 #w2"/></linkGrp>', []),
        ('<note target="#w2">Why two?</note>', ["two | Why two?"]),
    ],
)
def test_stand_off_on_plain_text(stand_off, expected):
    assert read(stand_off) == (expected, [])


@pytest.mark.parametrize(
    ("stand_off", "expected", "kind"),
    [
        ('<span target="#w1 #w9">a</span>', ["one | a"], "dangling-pointer"),
        ('<note target="#w9">a</note>', [], "dangling-pointer"),
        ('<linkGrp targFunc="token x"><link target="#w1 #no"/></linkGrp>', [], "dangling-pointer"),
        ('<span from="#string-range(p,8,5)">a</span>', ["three | a"], "doubtful-pointer"),
        ('<span from="#w2" to="#w1">a</span>', ["one two | a"], "reversed-span"),
        ('<span target="#element(/1/2)">a</span>', [], "unknown-pointer"),
        ('<fs xml:id="s" corresp="#w1"><f name="a" fVal="#s"/></fs>', ["one | a=…"], "feature-structure"),
    ],
)
def test_faults_are_warnings(stand_off, expected, kind):
    assert read(stand_off) == (expected, [kind])


def test_a_structure_that_doubles_at_each_step_is_cut_short():
    steps = "".join(f'<f xml:id="f{n}" name="a"><fs feats="#f{n + 1} #f{n + 1}"/></f>' for n in range(18))
    found, kinds = read(f'<fs corresp="#w1" feats="#f0"/><fLib>{steps}<f xml:id="f18" name="a">b</f></fLib>')
    assert set(kinds) == {"feature-structure"}
    assert len("".join(found)) < 1000


@given(st.text("#w1p(), :%/\\'[]=-09range", max_size=24), st.sampled_from(["", "#string-range(", "#range("]))
def test_any_pointer_marks_words_of_the_text_or_none(rest, scheme):
    found, _ = read(f'<span from="{scheme}{rest}" to="#w4" ana="{rest}">a</span>')
    assert all(one.split(" | ")[0] in "one two three four" for one in found)


def test_lemmas_of_contractions_and_phrases():
    body = '<p><w>du<w lemma="de"/><w lemma="le"/></w> <w lemma="put">put</w> up</p>'
    spans = '<standOff><span from="#w2" to="#w3" lemma="put up"/></standOff>'
    assert dict(token_lemmas(*tokenised(tei(body, after=spans)))) == {
        0: ["de", "le"],
        1: ["put"],
        2: ["put up"],
    }


def symbols(*names):
    return "".join(f'<symbol value="{name}"/>' for name in names)


@pytest.mark.parametrize(
    ("allowed", "value", "is_in_range"),
    [
        (f"<vAlt>{symbols('a', 'b')}</vAlt>", symbols("b"), True),
        (symbols("a", "b"), "b", True),
        (symbols("a", "b"), symbols("c"), False),
        (symbols("a", "b"), f"<vColl>{symbols('a', 'b')}</vColl>", True),
        (symbols("a", "b"), f"<vAlt>{symbols('a', 'c')}</vAlt>", False),
        ('<numeric value="0" max="9" trunc="true"/>', '<numeric value="9"/>', True),
        ('<numeric value="0" max="9" trunc="true"/>', '<numeric value="2.5"/>', False),
        ('<numeric value="0" max="9"/>', '<numeric value="10"/>', False),
        ('<numeric value="0" max="9"/>', '<numeric value="1/0"/>', False),
        ("<vNot><string/></vNot>", "<string>a</string>", True),
        ("<vNot><string/></vNot>", "<string/>", False),
        ('<binary value="true"/>', '<binary value="1"/>', True),
        ('<fs type="agreement"/>', '<fs type="other"/>', False),
    ],
)
def test_ranges(allowed, value, is_in_range):
    declared = f'<fsDecl type="t"><fDecl name="f"><vRange>{allowed}</vRange></fDecl></fsDecl>'
    _, kinds = read(f'<fs type="t"><f name="f">{value}</f></fs>', declarations=declared)
    assert kinds == ([] if is_in_range else ["feature-range"])


def test_labels_and_defaults_also_inherited_and_conditional():
    declared = (
        '<fsDecl type="base" baseTypes="t"><fDecl name="n"><fDescr>Number</fDescr>'
        f"<vDefault>{symbols('sg')}</vDefault></fDecl></fsDecl>"
        '<fsDecl type="t" baseTypes="base"><fsDescr>Nouns</fsDescr><fDecl name="kind"/><fDecl name="count">'
        f'<vDefault><if><f name="kind">mass</f><then/>{symbols("no")}</if></vDefault></fDecl></fsDecl>'
    )
    structures = (
        '<fs type="t" corresp="#w1"><f name="kind">mass</f><f name="n"><default/></f></fs>'
        '<fs type="t" corresp="#w2"><f name="n">pl</f><f name="typo">x</f></fs>'
    )
    assert read(structures, declarations=declared) == (
        ["one | Nouns | kind=mass | Number=sg* | count=no*", "two | Nouns | Number=pl | typo=x"],
        ["undeclared-feature"],
    )


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('<w lemma="roi" ana="#fs">rois</w>', ["rois | roi", "rois | Declension | case=subject"]),
        ('<phr ana="#fs">li rois</phr>', ["li rois | Declension | case=subject"]),
    ],
)
def test_a_structure_reached_by_ana_keeps_its_heading(body, expected):
    structure = '<fs xml:id="fs" type="noun"><f name="case">subject</f></fs>'
    declared = '<fsDecl type="noun"><fsDescr>Declension</fsDescr></fsDecl>'
    assert read(structure, f"<p>{body}</p>", declared) == (expected, [])
