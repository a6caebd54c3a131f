"""The endings of the file names that may be sources."""

XML_SUFFIXES = frozenset({".xml", ".tei", ".tmx", ".tig"})
TEXT_SUFFIXES = frozenset({".txt", ".conllu", ".conll", ".sat", ".sato", ".dtm"})
