"""A seeded simulator of copying: a text, a tree of copies, and what the surviving witnesses say.

Every copy makes 4 to 24 changes, which its own copies inherit. Only the leaves survive. Each of them
then gets spelling habits at random, which have nothing to do with descent, and some lose a stretch.
"""

import random
import re
from collections.abc import Sequence
from dataclasses import dataclass

Text = dict[int, list[str]]
"""The words of each verse, by its number."""
Habit = tuple[str, str]
"""A pattern and its replacement, within a verse."""

VERSES, WORDS_IN_A_VERSE, VOCABULARY = 200, 7, 900
FEWEST_CHANGES, MOST_CHANGES = 4, 24
HABITS, CHANCE_OF_HABIT, CONSTANCY = 12, 0.35, (1.0, 1.0, 0.7, 0.3)
CHANCE_OF_LACUNA, LACUNA_SHARES = 0.3, (0.05, 0.35)
CHANGES = {"word": 35, "ending": 15, "omission": 20, "addition": 15, "transposition": 12, "verse": 3}


@dataclass
class Tradition:
    witnesses: dict[str, Text]
    groups: list[frozenset[str]]
    """The witnesses that descend from each lost copy."""


def invented_words(generator: random.Random) -> list[str]:
    """A text with a Zipf vocabulary, in which the commonest words are the shortest."""
    syllables = [one + vowel for one in "bcdfghlmnprstv" for vowel in ("a", "e", "i", "o", "u", "ae")]
    endings = ("", "", "s", "m", "t", "r", "n")
    words = {
        "".join(generator.choices(syllables, k=generator.choice((1, 2, 2, 3, 3, 4))))
        + generator.choice(endings)
        for _ in range(VOCABULARY)
    }
    ranked = sorted(words, key=lambda word: (len(word), word))
    return generator.choices(
        ranked, [1 / (rank + 3) for rank in range(len(ranked))], k=VERSES * WORDS_IN_A_VERSE
    )


def simulate(seed: int, words: Sequence[str] = (), count: int = 12) -> Tradition:
    generator = random.Random(seed)
    words = words[: VERSES * WORDS_IN_A_VERSE] or invented_words(generator)
    starts = range(0, len(words), WORDS_IN_A_VERSE)
    original = {
        number: list(words[start : start + WORDS_IN_A_VERSE]) for number, start in enumerate(starts, 1)
    }
    # Each copy is known by its line of descent.
    copies: dict[tuple[int, ...], Text] = {(): original}
    while len(copies) < count:
        line = generator.choice(sorted(copies))
        model = copies.pop(line)
        copies |= {(*line, side): _copy(model, words, generator) for side in (0, 1)}
    sigla = dict(
        zip(sorted(copies), generator.sample("ABCDEFGHIJKLMNOPQRSTUVWXYZ"[:count], count), strict=True)
    )
    habits = _habits(words, generator)
    witnesses = {
        sigla[line]: _damaged(_respelt(copies[line], habits, generator), generator) for line in sigla
    }
    lost = sorted({line[:depth] for line in copies for depth in range(1, len(line))})
    groups = [frozenset(sigla[line] for line in sigla if line[: len(one)] == one) for one in lost]
    return Tradition(dict(sorted(witnesses.items())), groups)


def _copy(model: Text, words: Sequence[str], generator: random.Random) -> Text:
    text = {number: list(verse) for number, verse in model.items()}
    count = generator.randint(FEWEST_CHANGES, MOST_CHANGES)
    for change in generator.choices(list(CHANGES), list(CHANGES.values()), k=count):
        number = generator.choice([number for number, verse in text.items() if len(verse) > 2])
        verse = text[number]
        place, other = generator.randrange(len(verse) - 1), generator.choice(words)
        if change == "word":
            verse[place] = other
        elif change == "ending":
            verse[place] = verse[place][: max(2, len(verse[place]) - 2)] + other[-2:]
        elif change == "omission":
            del verse[place]
        elif change == "addition":
            verse.insert(place, other)
        elif change == "transposition":
            verse[place : place + 2] = verse[place + 1], verse[place]
        else:
            del text[number]
    return text


def _habits(words: Sequence[str], generator: random.Random) -> list[Habit]:
    """Drawn from the text's own letters, so that no rule for a language can know them."""
    letters = [letter for word in words for letter in word if letter.isalpha()]
    habits = []
    for _ in range(HABITS):
        word = generator.choice([one for one in words if len(one) > 1])
        letter, other = generator.choices(letters, k=2)
        kinds = [
            (letter, other),
            (letter, letter + other),
            (rf"(?<=\w){letter}(?=\w)", letter * 2),
            (rf"(?<=\w){word[-1]}\b", other),
            (rf"\B{word[-2:]}", word[-1]),
            (rf"\b{word}\b", word[0] + other),
            (rf"\b{word} ", word),
        ]
        habits.append(generator.choice(kinds))
    return habits


def _respelt(text: Text, habits: Sequence[Habit], generator: random.Random) -> Text:
    verses = {number: " ".join(verse) for number, verse in text.items()}
    for pattern, replacement in habits:
        if generator.random() < CHANCE_OF_HABIT:
            constancy = generator.choice(CONSTANCY)

            def respell(found: re.Match[str], new: str = replacement, chance: float = constancy) -> str:
                return new if generator.random() < chance else found[0]

            verses = {number: re.sub(pattern, respell, verse) for number, verse in verses.items()}
    return {number: verse.split() for number, verse in verses.items()}


def _damaged(text: Text, generator: random.Random) -> Text:
    if generator.random() >= CHANCE_OF_LACUNA:
        return text
    length = round(len(text) * generator.uniform(*LACUNA_SHARES))
    start = generator.randint(1, len(text) - length)
    return {number: verse for number, verse in text.items() if not start <= number < start + length}
