import json

import pytest

from bifolium._diagnostics import Diagnostics, InputError
from bifolium.syntax.clauses import UnsupportedLanguageError, analyse, load_languages
from bifolium.tei.text.wordbreak import split_tokens

# One small tale, model-written in each language.
SUPPORTED = {
    "en": "The king was old and he had no son. When he died, the people of the town did not know what to do.",
    "fr": "Le roi était vieux et il n'avait pas de fils. "
    "Quand il mourut, les gens de la ville ne savaient que faire.",
    "de": "Der König war alt und hatte keinen Sohn. "
    "Als er starb, wussten die Leute in der Stadt nicht, was zu tun war.",
    "it": "Il re era vecchio e non aveva figli. "
    "Quando morì, la gente della città non sapeva più che cosa fare.",
    "es": "El rey era viejo y no tenía hijos. "
    "Cuando murió, la gente de la ciudad no sabía lo que debía hacer.",
    "fro": "Li reis ert mult vielz et n'ot nul fil. "
    "Quant il fu morz, cil de la cité ne sorent que il deussent faire.",
}
UNSUPPORTED = {
    "la": "Rex senex erat et filium non habebat. Cum mortuus est, cives in urbe quid facerent non sciebant.",
    "nl": "De koning was oud en hij had geen zoon. "
    "Toen hij stierf, wisten de mensen in de stad niet wat te doen.",
    "pt": "O rei era velho e não tinha um filho. "
    "Quando ele morreu, as pessoas da cidade não sabiam o que fazer.",
    "sl": "Kralj je bil star in ni imel sina. "
    "Ko je umrl, ljudje v mestu niso vedeli, kaj naj storijo, da bi se rešili.",
    "el": "Ο βασιλιάς ήταν γέρος και δεν είχε γιο.",
    "none": "12 ... 13",
    "empty": "",
}
# Model-written, and rich in words that a supported language has too.
KINDRED = {
    "ca": "El cavaller va sortir de la ciutat a la nit i es va aturar a la porta del castell, "
    "on el rei i la reina l'esperaven amb els seus fills.",
    "gl": "O cabaleiro saíu de noite para a vila e parou ante a porta, "
    "porque sabía que o rei se atopaba entre os seus homes sen que ninguén o vise.",
    "pt": "A rainha disse que se sentia cansada de esperar por ele, "
    "e que nunca mais o queria ver entre os homens que estavam a servir no castelo.",
    "oc": "Lo cavalièr sortiguèt de la vila a la nuèch e s'arrestèt a la pòrta del castèl, "
    "ont lo rei e la reina l'esperavan amb los enfants.",
    "la": "Tu me de via et de nocte non interrogas, si te a porta et a muro longe esse vides, "
    "cum nos e castris et e silva venimus.",
    "nl": "De ridder en de koning reden al van de stad de heuvel op, "
    "en de vrouw en de kinderen bleven bij de poort van de burcht.",
}
OLDER = {
    "es": "E el rey mandó a los cavalleros que fuessen con él a la villa, e ellos non quisieron yr por el "
    "grand miedo que avían de los moros. E quando lo sopo el conde, dixo que non era bien de fincar.",
    "it": "E lo cavaliere, che era molto savio, disse a la donna che non voleva più stare ne la terra, "
    "però che 'l re de la città li avea fatto grande torto; e così si partì con la sua gente.",
}


def test_each_language_is_a_short_list(languages):
    assert [language.code for language in languages] == sorted(SUPPORTED)
    assert all(language.size <= 400 for language in languages)


@pytest.mark.parametrize(
    ("tag", "code"),
    [("fr-CA", "fr"), ("fra", "fr"), ("FRE", "fr"), ("de_AT", "de"), ("fro", "fro"), ("fro-x-pic", "fro")],
)
def test_choice_by_code(languages, tag, code):
    assert languages.by_code(tag).code == code


@pytest.mark.parametrize("tag", ["la", "frm", "nl-BE", ""])
def test_an_unknown_code_is_refused_with_the_choices(languages, tag):
    with pytest.raises(UnsupportedLanguageError, match=rf'"{tag}"; name one of de \(German\), en'):
        languages.by_code(tag)


@pytest.mark.parametrize("repeats", [1, 5, 100])
@pytest.mark.parametrize("code", SUPPORTED)
def test_diagnosis(languages, code, repeats):
    assert languages.diagnose(split_tokens(SUPPORTED[code]) * repeats).code == code


def test_diagnosis_of_capitals(languages):
    assert languages.diagnose(split_tokens(SUPPORTED["fr"].upper())).code == "fr"


@pytest.mark.parametrize("repeats", [1, 5, 100])
@pytest.mark.parametrize("code", UNSUPPORTED)
def test_diagnosis_does_not_guess(languages, code, repeats):
    with pytest.raises(UnsupportedLanguageError, match="no language that the clause analyser knows"):
        languages.diagnose(split_tokens(UNSUPPORTED[code]) * repeats)


@pytest.mark.parametrize("code", KINDRED)
def test_a_kindred_language_is_refused(languages, code):
    with pytest.raises(UnsupportedLanguageError, match="no language that the clause analyser knows"):
        languages.diagnose(split_tokens(KINDRED[code]))


@pytest.mark.parametrize("code", OLDER)
def test_older_spelling_is_not_taken_for_a_kindred_language(languages, code):
    assert languages.diagnose(split_tokens(OLDER[code])).code == code


def test_a_kindred_language_with_a_file_is_diagnosed(dutch_folder):
    tokens = split_tokens("De koning is in het kasteel met de vrouw van de ridder, die hij kent.")
    assert load_languages(Diagnostics(), dutch_folder).diagnose(tokens).code == "nl"


@pytest.mark.parametrize("code", SUPPORTED)
def test_diagnosis_of_real_passages(languages, corpora, code):
    with (corpora / "clauses" / f"{code}.jsonl").open(encoding="utf-8") as lines:
        texts = [json.loads(line)["text"] for line in lines][:200]
    passages = [split_tokens(" ".join(texts[start : start + 10])) for start in range(0, 200, 10)]
    assert {languages.diagnose(passage).code for passage in passages} == {code}


def test_a_file_adds_a_language(dutch_folder):
    dutch = load_languages(Diagnostics(), dutch_folder).by_code("nld")
    found = analyse(split_tokens("De koning hoort dat hij naar het kasteel komt."), dutch)
    assert [(clause.subject, clause.verb) for clause in found] == [
        (range(2), range(2, 3)),
        (range(4, 5), range(8, 9)),
    ]


def test_a_file_replaces_a_built_in_language_under_all_its_codes(tmp_path):
    (tmp_path / "mine.toml").write_text('name = "Mine"\ncodes = ["fr"]\nwords.prepositions = "de"\n')
    languages = load_languages(Diagnostics(), tmp_path)
    assert languages.by_code("fra").name == "Mine"
    assert len(list(languages)) == 6


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ('"Dutch"', "Dutch", 1, "not valid TOML"),
        ('name = "Dutch"', "", 1, "needs a name"),
        ('["nl", "nld", "dut"]', '"nl"', 2, "needs a list of codes"),
        ("verb_last = true", 'verb_last = "yes"', 6, "true or false"),
        ("prepositions", "prepositons", 11, 'unknown key "prepositons"; use prepositions'),
        ("pronouns.singular", "pronouns.dual", 12, 'unknown key "dual"; use singular, plural'),
        ('"dat omdat"', '"dat, omdat"', 13, '"dat," is not one word'),
        ('"is was"', "3", 14, "must be one string"),
        ('"-en"', '"en"', 18, '"en" is not an ending'),
    ],
)
def test_a_faulty_file_is_reported_with_its_line(dutch_folder, old, new, line, cause):
    path = dutch_folder / "nl.toml"
    path.write_text(path.read_text().replace(old, new))
    with pytest.raises(InputError, match=cause) as raised:
        load_languages(Diagnostics(), dutch_folder)
    location = raised.value.diagnostic.location
    assert (location.file, location.line) == (str(path), line)


def test_all_faulty_files_are_reported(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.toml").write_text("")
    diagnostics = Diagnostics()
    with pytest.raises(InputError, match=r"a\.toml"):
        load_languages(diagnostics, tmp_path)
    assert [error.location.file for error in diagnostics.errors] == [str(tmp_path / "b.toml")]


@pytest.mark.parametrize(("name", "cause"), [(".", "holds no language file"), ("missing", "cannot read")])
def test_a_useless_folder_is_reported(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        load_languages(Diagnostics(), tmp_path / name)
