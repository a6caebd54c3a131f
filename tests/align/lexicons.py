"""Small lexicons for tests."""

from bifolium.align.lexicon import Group, Lexicon


def lexicon_of(pairs):
    return Lexicon(tuple(map(Group, pairs)))
