"""Decides whether a witness's words are only another spelling of the base's, and says why."""

from bifolium.collate.model import Witness, Words
from bifolium.collate.spelling.rules import Rules


class Judge:
    def __init__(self, rules: Rules) -> None:
        self.rules = rules

    def reason(self, base: Words, own: Words, *scribes: Witness) -> str:
        """Empty for a difference of substance."""
        rules = self.rules
        one, other = ("".join(rules.fold(word.form) for word in words) for words in (base, own))
        if one == other:
            return "word-division" if len(base) != len(own) else "accents"
        return "" if rules.are_distinct(one, other) else rules.rule_for(one, other)
