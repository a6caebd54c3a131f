"""What an apparatus means when an entry does not name a witness."""

from collections.abc import Sequence

from bifolium.tei.apparatus.readings import has_type, has_words, only_says_omitted, readings_of, sigla
from bifolium.tei.marks import STAND_OFF
from bifolium.tei.names import Element, tei


def lemma_of(app: Element) -> Element | None:
    return next((one for one in readings_of(app) if one.tag == tei("lem")), None)


def reading_of_the_rest(app: Element) -> Element | None:
    """The reading that names nobody; `app` itself if that is the text outside a stand-off entry."""
    lemma = lemma_of(app)
    if lemma is None and app.get(STAND_OFF) is not None and (app.get(STAND_OFF) or app.get("loc")):
        return app
    for reading in (*([] if lemma is None else [lemma]), *readings_of(app)):
        is_conjecture = reading.get("source") or reading.get("resp") or has_type(reading, "conj", "emend")
        # A collation may list a numbered reading that none of its witnesses has.
        is_unattested = reading.get("wit") is not None or (reading is not lemma and reading.get("n"))
        if not (sigla(reading) or is_conjecture or is_unattested):
            return reading
    return None


class Conventions:
    """Inferred from all entries, since one entry cannot show them."""

    def __init__(self, apps: Sequence[Element], setting: str, is_computed: bool) -> None:
        lemmas = [lemma for app in apps if (lemma := lemma_of(app)) is not None]
        open_entries = sum(reading_of_the_rest(app) is not None for app in apps)
        self.has_lemmas = 2 * len(lemmas) >= len(apps)
        self.is_negative = 2 * open_entries > len(apps) or (
            self.has_lemmas and _names_only_base(apps, lemmas)
        )
        if setting != "infer" or is_computed:
            self.is_negative = setting == "lemma"
        self.is_strict = setting == "missing"
        self.omits_silently = not (self.has_lemmas or is_computed) and _omits_silently(apps)

    def is_omission(self, app: Element) -> bool:
        """Whether the witnesses that an entry without a lemma does not name are those without its words."""
        if self.is_strict or lemma_of(app) is not None:
            return False
        return self.omits_silently or self.is_negative or (self.has_lemmas and _is_lone(app))


def _names_only_base(apps: Sequence[Element], lemmas: Sequence[Element]) -> bool:
    """Some editors name the base manuscript on each lemma, and otherwise only those that differ."""
    on_lemmas = {name for lemma in lemmas for name in sigla(lemma)}
    named = [{name for reading in readings_of(app) for name in sigla(reading)} for app in apps]
    everyone = set().union(*named)
    return len(on_lemmas) <= 1 and sum(map(len, named)) < 0.7 * len(apps) * len(everyone)


def _is_lone(app: Element) -> bool:
    readings = list(readings_of(app))
    return len(readings) == 1 and has_words(readings[0])


def _omits_silently(apps: Sequence[Element]) -> bool:
    """CollateX writes no empty reading, so an addition is an entry with one reading."""
    for app in apps:
        for reading in readings_of(app):
            is_empty = not (len(reading) or has_words(reading) or has_type(reading, "lac"))
            if sigla(reading) and (is_empty or only_says_omitted(reading)):
                return False
    return any(map(_is_lone, apps))
