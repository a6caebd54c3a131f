"""Texts and shorthands for the aligner's tests."""

import numpy as np
from hypothesis import strategies as st

from bifolium.align.model import AlignOptions, Word
from bifolium.align.words.aligner import align_words
from bifolium.tei.text.wordbreak import split_words

# The worked segments of S. Quarteroni, Extension de l'alignement multi-critères (EPFL, 2003), by number.
WORKED = {
    115: (
        "homme doit penser a sauver son ame qui du corps est dame et maistresse",
        "Homs doit penser a sauver s'ame, Qui du corps est maistresse et dame, Et a deservir Paradis.",
    ),
    90: (
        "Beaulx angeles estoient mais maintenant sont laiz et horribles dyables",
        "Angres estoient, or sont dyables Orrible et let, mal et doubtables.",
    ),
    1: (
        "Toutes escriptures soient bonnes et mauvaises sont pour nostre prouffit et doctrine faittes",
        "Se l'escripture ne me ment, Tout est pour nostre enseignement "
        "Quant qu'il a es livres escript, Soient bien ou mal li escript.",
    ),
    2: (
        "Homs doit penser a sauver s'ame Qui du corps est maistrasse et dame, Et a deservir Paradis.",
        "Homs doit penser a sauver s'ame Qui du corps est maistresse et dame, Et a deservir Paradiz.",
    ),
    22: (
        "aucuns qui s'orgueillirent Ou tenebreus enfer cheïrent - Angelz estoient,",
        "aucuns qui s'orgueillirent Ou tenebreux enfer cheïrent Anges estoient,",
    ),
    32: (
        "esté Monstrerent lors leur clarté. Ly soulaus et la lune luirent Qui lors primes apparurent.",
        "esté Monstrerent lors leur clarté. Li solaux et la lune lurent Qui lores primes apparurent.",
    ),
}

POEM = [
    "the miller rose before the sun",
    "and harnessed up his weary mare",
    "he crossed the bridge where waters run",
    "through meadows silent wet and bare",
    "a beggar waited by the gate",
    "who asked him kindly for some bread",
    "good friend he answered you are late",
    "my family must first be fed",
    "then thunder rolled across the hill",
    "and lightning struck the wooden mill",
]
RESPELT = [
    "the myller rose bifore the sonne",
    "and harneised vp his wery mare",
    "he crossed the brigge wher watres ronne",
    "thurgh medowes silent wete and bare",
    "a begger waited at the gate",
    "that axed hym kyndely for som breed",
    "good frend he answerde ye ben late",
    "my familie moste first be fedde",
    "thanne thonder rolled over the hille",
    "and lightnyng strook the wodden mille",
]

segments = st.lists(
    st.sampled_from(["le", "la", "roi", "rois", "reine", "dort", "dormoit", "et", "chante", "a"]).map(Word),
    max_size=7,
)
versions = st.lists(segments, max_size=7)


def segment(text):
    return [Word(form) for form in split_words(text)]


def version(lines):
    return [segment(line) for line in lines]


def linked(a, b, **options):
    """The kind of each link between two segments, by `word/word`."""
    a, b = (segment(side) if isinstance(side, str) else side for side in (a, b))
    return {
        f"{a[one.a].form}/{b[one.b].form}": one.kind
        for one in align_words([(a, b)], AlignOptions(**options))[0]
    }


# A sentence whose words change places in translation, and for each of them its place in English.
LATIN = "hodie puer parvus equum album videt prope flumen"
ENGLISH = "today small boy sees white horse near river"
PLACES = [0, 2, 1, 5, 4, 3, 6, 7]
SENSES = dict(zip(LATIN.split(), PLACES, strict=True)) | {word: n for n, word in enumerate(ENGLISH.split())}


def made_up_vectors(tokens):
    """Each sense has an axis, and the last is for unknown words."""
    return np.eye(9, dtype=np.float16)[[SENSES.get(token, 8) for token in tokens]]
