"""The endings of the file names by which sources and fonts are known."""

XML_SUFFIXES = frozenset({".xml", ".tei", ".tmx", ".tig"})
TEXT_SUFFIXES = frozenset({".txt", ".conllu", ".conll", ".sat", ".sato", ".dtm"})
SOURCE_SUFFIXES = XML_SUFFIXES | TEXT_SUFFIXES
FONT_SUFFIXES = frozenset({".woff2", ".woff", ".ttf", ".otf"})
