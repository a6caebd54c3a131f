"""The index of the letters in the Correspondence Metadata Interchange Format."""

import uuid
from calendar import monthrange

from lxml import etree
from lxml.builder import ElementMaker

from bifolium._config import Config
from bifolium._textfile import NOT_XML
from bifolium.site.engine.jobs import Context, Job
from bifolium.site.layers.exports.addresses import absolute
from bifolium.site.layers.exports.authorities import authority_uris
from bifolium.site.layers.exports.letters import Action, Doubt, Letter, Name
from bifolium.site.layers.exports.statement import Statement
from bifolium.tei.metadata.dates import Dating, Day
from bifolium.tei.names import NS, XML_ID, Element

CMIF = "cmif.xml"
# The convention of correspSearch, which asks for both parties.
_UNKNOWN = {"ref": "http://correspSearch.net/unknown"}
_E = ElementMaker(namespace=NS["t"], nsmap={None: NS["t"]})


class WriteCmif(Job[None], frozen=True):
    title: str
    statement: Statement
    letters: list[Letter]

    def run(self, context: Context) -> None:
        config, root = context.config, absolute(context.config, "")
        source = _source_id(root)
        edition = _E.bibl(
            f"{_printable(self.title)}, ", _E.ref(root, target=root), {"type": "online", XML_ID: source}
        )
        description = _E.fileDesc(self._titles(config), self._publication(config), _E.sourceDesc(edition))
        letters = (_letter(letter, source, root) for letter in self.letters)
        index = _E.TEI(_E.teiHeader(description, _E.profileDesc(*letters)), _E.text(_E.body(_E.p())))
        context.write(CMIF, etree.tostring(index, encoding="UTF-8", xml_declaration=True, pretty_print=True))

    def _titles(self, config: Config) -> Element:
        editors = [_E.editor(_printable(name)) for name in self.statement.editors or [""]]
        if email := config.exports.email:
            # The address may not be that of the first of several.
            if len(editors) > 1:
                editors.append(_E.editor())
            editors[-1].text = f"{editors[-1].text} " if editors[-1].text else None
            editors[-1].append(_E.email(_printable(email)))
        return _E.titleStmt(_E.title(_printable(self.title)), *editors)

    def _publication(self, config: Config) -> Element:
        statement, when = self.statement, config.exports.date
        terms = _E.licence(statement.licence, target=statement.licence)
        return _E.publicationStmt(
            _E.publisher(_printable(statement.publisher)),
            _E.idno(absolute(config, CMIF), type="url"),
            _E.date(when=when) if when else _E.date(notBefore=statement.earliest),
            _E.availability(terms) if statement.licence else _E.availability(_E.p(), status="unknown"),
        )


def _source_id(root: str) -> str:
    """A UUID that stays the same for the edition's address, and begins with a letter as an id must."""
    made = uuid.uuid5(uuid.NAMESPACE_URL, root)
    while not str(made)[0].isalpha():
        made = uuid.uuid5(made, root)
    return str(made)


def _letter(letter: Letter, source: str, root: str) -> Element:
    actions = _action("sent", letter.sent), _action("received", letter.received)
    key = {"key": letter.key} if letter.key else {}
    return _E.correspDesc(*actions, key, ref=root + letter.href, source=f"#{source}")


def _action(kind: str, action: Action) -> Element:
    parties = [_name(one) for one in action.parties if one.text or authority_uris(one.urls)]
    places = [_name(one) for one in action.places if one.text or authority_uris(one.urls)]
    limits = _limits(action.dating) if action.dating else {}
    dates = [_E.date(limits, _doubt(action.doubt))] if limits else []
    return _E.correspAction(*(parties or [_E.persName("Unknown", _UNKNOWN)]), *places, *dates, type=kind)


def _name(name: Name) -> Element:
    uris = authority_uris(name.urls)
    identified = {"ref": uris[0]} if uris else {}
    return _E(name.tag, name.text, identified, _doubt(name.doubt))


def _doubt(doubt: Doubt) -> dict[str, str]:
    conjecture = {"evidence": "conjecture"} if doubt.is_conjecture else {}
    return conjecture | ({"cert": "low"} if doubt.is_uncertain else {})


def _limits(dating: Dating) -> dict[str, str]:
    """A date without a year is left out, like an unknown one."""
    start, end = (_written(day) if day and day.year else "" for day in (dating.start, dating.end))
    if start == end:
        return {"when": start} if start else {}
    names = ("from", "to") if dating.kind == "lasting" else ("notBefore", "notAfter")
    return {name: day for name, day in zip(names, (start, end), strict=True) if day}


def _written(day: Day) -> str:
    """The schema knows no 29 February 1700, which Julian dates have."""
    exists = not day.day or day.day <= monthrange(2000 + day.year % 400, day.month)[1]
    return str(day if exists else Day(day.year, day.month))


def _printable(text: str) -> str:
    """A setting may hold control characters, which XML does not allow."""
    return NOT_XML.sub("", " ".join(text.split()))
