"""What counts as spelling, and why."""

import pytest
from align.lexicons import lexicon_of

from bifolium._config_tables import CollationSettings
from bifolium._spelling import Folding
from bifolium.collate.model import Match, Witness, Word
from bifolium.collate.spelling.judge import Judge
from bifolium.collate.spelling.language import language_called, language_of
from bifolium.collate.spelling.rules import CollateOptions, Rules

SUBSTANCE = ""


def reason(language, base, own, elsewhere="", **options):
    """`elsewhere` has the scribe's other words, as base/own."""
    base, own = (
        [Word(form) for form in one.split()] if isinstance(one, str) else [one] for one in (base, own)
    )
    pairs = [pair.split("/") for pair in elsewhere.split()]
    witness = Witness("B", "B", [Word(pair[-1]) for pair in pairs])
    witness.matches = [Match(n, n + 1, n, n + 1) for n in range(len(pairs))]
    rules = Rules(language_called(language), CollateOptions(**options))
    return Judge(rules, [Word(pair[0]) for pair in pairs], [witness]).reason(base, own, witness)


CASES = {
    "grc": """Πᾶσα/πᾶσα case; καὶ/καί accents; τῷ/τῶι iota-adscript; ἡμέρᾳ/ἡμέραι iota-adscript;
        πίστις/πίστεις itacism; ἐστι/ἐστιν movable-letter; οὕτω/οὕτως movable-letter; ἀλλὰ/ἀλλ’ elision;
        ἐπὶ/ἐφ’ elision; θεοῦ/θυ abbreviation; ἀνθρώπων/ἀνων abbreviation; δώδεκα/ιβʹ numeral;
        οὐκέτι/οὐκ_ἔτι word-division; συγγενής/συνγενής assimilation;
        ἡμεῖς/ὑμεῖς; ἔχομεν/ἔχωμεν; τὸ/τῷ; εἰ/ἢ; λόγος/λόγου; οὐδὲ/οὐδὲν; βάλλω/βαλῶ; ἡ/ὀκτώ""",
    "la": """uita/vita letter-form; caelum/celum diphthong; mihi/michi aspiration; gratia/gracia sound;
        adfero/affero assimilation; dominus/dns abbreviation; duodecim/XII numeral;
        omnibus/oi̅bus abbreviation;
        ad/at; amat/amant; terra/terram; hostium/ostium""",
    "fro": """qui/ki consonant; rois/reis dialect; flor/flur dialect; molt/mout dialect;
        que_il/qil word-division; set/VII numeral; dis/X numeral; roi/rois; le/la""",
    "dum": "ghespan/gespan consonant; daer/dair vowel; sijn/zijn consonant; man/maen; dat/dit",
    "gmh": "daz/das consonant; tac/tag consonant; guot/gut vowel; der/dir",
    "enm": "þat/that letter-form; schal/shal consonant; kynge/king vowel; god/good",
    "und": "Haus/haus case; hall/hal; colour/color",
}


@pytest.mark.parametrize(
    ("language", "pairs", "name"),
    [
        ("gmh", "wîp/weip sîn/sein mîn/mein zît/zeit hûs/haus ûf/auf", "diphthong"),
        ("und", "תהו/תוהו בהו/בוהו חשך/חושך היתה/הייתה כל/כול דוד/דויד", "vowel"),
    ],
)
def test_rules_that_need_a_habit(language, pairs, name):
    first, elsewhere = pairs.split(maxsplit=1)
    assert reason(language, *first.split("/")) == SUBSTANCE
    assert reason(language, *first.split("/"), elsewhere) == name


@pytest.mark.parametrize("language", CASES)
def test_rules(language):
    expected = {pair: "".join(name) for pair, *name in map(str.split, CASES[language].split(";"))}
    assert {pair: reason(language, *pair.replace("_", " ").split("/")) for pair in expected} == expected


def test_a_habit_is_learnt_from_other_words_but_explains_no_ending():
    habit = "honoured/honored laboured/labored favourite/favorite savoury/savory"
    assert reason("und", "coloured", "colored", habit) == "habit"
    plurals = "cat/cats dog/dogs pig/pigs hen/hens"
    assert reason("und", "cow", "cows", plurals) == SUBSTANCE


def test_an_ending_that_sounds_alike_is_spelling_in_a_scribe_who_often_errs_so():
    habit = "πίστις/πήστις κόσμος/κώσμος χάριν/χάρην ζωή/ζοή εἰρήνη/ἰρήνη"
    assert reason("grc", "ἔχομεν", "ἔχωμεν", habit) == "itacism"
    assert reason("grc", "ἡμεῖς", "ὑμεῖς", habit) == SUBSTANCE


def test_what_the_edition_says():
    assert reason("und", "night", "nite", folding=Folding().extended({"ight": "ite"})) == "edition"
    lexicon = lexicon_of([("gaol", "jail"), ("dog", "cur")])
    assert [reason("und", *pair, lexicon=lexicon) for pair in (("gaol", "jail"), ("dog", "cur"))] == [
        "lexicon",
        "",
    ]
    settings = CollationSettings(spelling=(("roi", "rois"),), substance=(("qui", "ki"),))
    assert [reason("fro", *pair, settings=settings) for pair in (("Roi", "rois"), ("qui", "ki"))] == [
        "editor",
        "",
    ]


def test_lemmas():
    def word(form, lemma, morphology=""):
        return Word(form, lemma=lemma, morphology=morphology)

    assert reason("fro", word("cuens", "conte", "nom"), word("quons", "conte", "nom")) == "lemma"
    assert reason("fro", word("cuens", "conte", "nom"), word("conte", "conte", "obl")) == SUBSTANCE
    assert reason("fro", word("mes", "mon"), word("mais", "mais")) == SUBSTANCE


@pytest.mark.parametrize(
    ("tag", "text", "name"),
    [
        ("", "ἐν ἀρχῇ ἦν ὁ λόγος", "Greek"),
        ("en", "sed ut enim cum quod autem", "Latin"),
        ("fr", "li rois estoit molt ki fu", "Old French"),
        ("fr", "le roi est très grand et il ne dit rien", "any language"),
        ("la", "arma virumque cano", "Latin"),
    ],
)
def test_the_language_is_stated_or_found(tag, text, name):
    assert language_of(tag, text.split()).name == name
