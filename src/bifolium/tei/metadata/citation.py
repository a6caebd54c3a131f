"""What a reference manager needs beyond the fields: the kind of item, its DOI, and whose surname is which."""

import re
from dataclasses import dataclass

from bifolium.tei.metadata.candidates import compiled
from bifolium.tei.metadata.origins import ACTION, CORRESPONDENTS
from bifolium.tei.metadata.wording import name_of
from bifolium.tei.names import Element, tei
from bifolium.tei.text.reading import plain_text

_FILE = "t:teiHeader/t:fileDesc"
_PEOPLE = (
    f"{_FILE}/t:titleStmt/*[self::t:author or self::t:editor or self::t:principal]"
    f" | {ACTION}/{CORRESPONDENTS}"
)
_LETTER = f"{ACTION} | t:text/t:body[not(t:div[2])]/t:div[@type='letter']"
_PRINTED = f"{_FILE}/t:sourceDesc/*[self::t:biblFull or self::t:biblStruct]"
_NO_SURNAME = (
    "descendant-or-self::*[self::t:orgName or self::t:forename or self::t:addName or self::t:placeName]"
)
KINDS = ("book", "letter", "manuscript")


@dataclass(frozen=True)
class Citation:
    kind: str = "book"
    doi: str = ""
    recipients: tuple[str, ...] = ()
    names: tuple[tuple[str, str, str], ...] = ()
    """Each name whose parts are known, with its surname and its forenames, which may be empty."""

    def divided(self, name: str) -> tuple[str, str] | None:
        """The surname and forenames; None if a reference manager may take the last word for the surname."""
        for whole, surname, forenames in self.names:
            if whole == name:
                return surname, forenames
        if "," in name:
            surname, _, rest = name.partition(",")
            return surname.strip(), rest.strip()
        # Nothing tells Chrétien de Troyes from Jean de La Fontaine, and a whole name is never false.
        has_particle = any(word[0].islower() for word in name.split()[1:])
        return (name, "") if has_particle else None


def read_citation(document: Element, is_edited: bool) -> Citation:
    names = [(name_of(one), *parts) for one in compiled(_PEOPLE)(document) if (parts := _parts(one))]
    recipients = map(name_of, compiled(f"{ACTION}[@type='received']/{CORRESPONDENTS}")(document))
    numbers = compiled(f"{_FILE}/t:publicationStmt/t:idno[translate(@type, 'doi', 'DOI') = 'DOI']")(document)
    doi = re.search(r"10\.\d+/\S+", " ".join(map(plain_text, numbers)))
    return Citation(
        _kind(document, is_edited), doi[0] if doi else "", tuple(filter(None, recipients)), tuple(names)
    )


def _kind(document: Element, is_edited: bool) -> str:
    for stated in compiled("t:text/@type | @type")(document):
        if stated in KINDS:
            return str(stated)
    if compiled(_LETTER)(document):
        return "letter"
    # Only a book has a place for its editor and publisher.
    is_manuscript = compiled(f"{_FILE}/t:sourceDesc/t:msDesc")(document) and not compiled(_PRINTED)(document)
    return "manuscript" if is_manuscript and not is_edited else "book"


def _parts(person: Element) -> tuple[str, str] | None:
    first = person.find(f".//{tei('surname')}")
    if first is None:
        is_whole = compiled(_NO_SURNAME)(person) and "," not in name_of(person)
        return (name_of(person), "") if is_whole else None
    surname = " ".join(map(plain_text, compiled("../t:surname")(first)))
    forenames = " ".join(map(plain_text, compiled("../t:forename | ../t:nameLink")(first)))
    if not compiled("../t:forename")(first):
        forenames = " ".join(name_of(person).replace(surname, "", 1).strip(" ,").split())
    return (surname, forenames) if surname else None
