"""Word cards: all that is known of a word, from its attributes, stand-off annotation and milestones."""
