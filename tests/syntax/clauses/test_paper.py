"""The worked examples of Jacques Vergne, "Une méthode pour l'analyse descendante et calculatoire de
corpus multilingues" (TALN 2002), section 4."""

import pytest

from bifolium.syntax.clauses.evidence import weigh_verbs
from bifolium.syntax.clauses.protoclauses import Case, case_of, proto_clauses
from bifolium.syntax.clauses.roles import mark_roles
from bifolium.syntax.clauses.sentence import TaggedSentence
from bifolium.tei.text.wordbreak import split_tokens


@pytest.mark.parametrize(
    ("code", "text", "expected"),
    [
        ("fr", "Il a fourni à l'Europe une protection très forte", [Case.COMPLETE]),
        ("de", "Jetzt übt er sich im Verschenken", [Case.SEEK_VERB]),
        ("en", "One factor restraining previous military action was an emphasis", [Case.SEEK_SUBJECT]),
        ("it", "Questo tema rischia di essere la questione sociale", [Case.SEEK_BOTH]),
        ("fr", "La protection que nous voulons assurer est une protection", [Case.SEEK_BOTH, Case.CUT]),
    ],
)
def test_the_five_cases(languages, code, text, expected):
    sentence = TaggedSentence(split_tokens(text), languages.by_code(code))
    mark_roles(sentence)
    weigh_verbs(sentence)
    assert [case_of(sentence, proto) for proto in proto_clauses(sentence)] == expected


@pytest.mark.parametrize(
    ("code", "text", "expected"),
    [
        (
            "fr",
            "Il a fourni à l'Europe une protection très forte contre une multitude d'événements",
            "Il > a fourni",
        ),
        ("de", "Jetzt übt er sich im Verschenken", "er > übt"),
        (
            "en",
            "One factor restraining previous military action was an emphasis on zero casualties",
            "One factor > was",
        ),
        ("fr", "L'euro rend déjà d'éminents services", "L'euro > rend"),
        ("fr", "Dans les deux cas ces systèmes d'armes disposent de radars", "ces systèmes > disposent"),
        ("es", "La Bolsa de Tokio cerró ayer a su nivel más bajo en 17 años", "La Bolsa > cerró"),
        ("it", "Questo tema rischia di essere la questione sociale del futuro", "Questo tema > rischia"),
        (
            "en",
            "But the Pentagon move represents the first significant federal call-up",
            "the Pentagon move > represents",
        ),
        ("en", "The costs mount rapidly,", "The costs > mount"),
        (
            "de",
            "Das Sternbild nämlich steht in dieser Jahreszeit besonders tief am Himmel",
            "Das Sternbild > steht",
        ),
        (
            "de",
            "Bis Ende Oktober schließt sich der Reigen in Connecticut, Massachusetts und Rhode Island",
            "der Reigen > schließt",
        ),
        (
            "fr",
            "dont ne disposent pas les moyens civils actuellement en service",
            "les moyens civils > ne disposent",
        ),
    ],
)
def test_standard_process(pairs, code, text, expected):
    assert pairs(code, text) == [expected]


def test_cut_at_coordinator_and_determiner(pairs, clauses):
    text = "Toutes ces personnes ont reçu un traitement et aucune n'a développé la maladie."
    assert pairs("fr", text) == ["Toutes ces personnes > ont reçu", "aucune > n'a développé"]
    assert clauses("fr", text)[1] == ("et aucune n'a développé la maladie.", None)


def test_cut_at_comma_and_determiner(pairs, clauses):
    text = (
        'Several thousand reservists with "specialized skills" could be called up in the next few days, '
        "the official said."
    )
    assert pairs("en", text) == ["Several thousand reservists > could be called", "the official > said"]
    assert clauses("en", text)[1] == ("the official said.", None)


def test_cut_between_quotation_and_inverted_clause(pairs, clauses):
    quotation = '" Avec des frappes comme celles-ci, les taliban sont rassurés "'
    report = "a ironisé le commandant Djan Akhamat, numéro deux des forces militaires du Nord."
    text = f"{quotation} {report}"
    assert pairs("fr", text) == ["les taliban > sont rassurés", "le commandant Djan Akhamat > a ironisé"]
    assert clauses("fr", text) == [(quotation, None), (report, None)]


def test_ping_pong_around_a_relative_clause(pairs, clauses):
    text = "Eine junge Südafrikanerin, die 1969 ein neues Herz erhielt, überlebte damit zwölf Jahre."
    assert pairs("de", text) == ["Eine junge Südafrikanerin > überlebte", "die > erhielt"]
    assert clauses("de", text) == [
        ("Eine junge Südafrikanerin, … überlebte damit zwölf Jahre.", None),
        ("die 1969 ein neues Herz erhielt,", 0),
    ]


def test_cut_then_ping_pong(pairs, clauses):
    text = "La protection que nous voulons assurer est une protection d'ensemble."
    assert pairs("fr", text) == ["La protection > est", "nous > voulons"]
    assert clauses("fr", text) == [
        ("La protection … est une protection d'ensemble.", None),
        ("que nous voulons assurer", 0),
    ]
