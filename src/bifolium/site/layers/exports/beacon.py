"""The BEACON file, which tells other sites for which GND numbers this one has a page."""

from collections.abc import Iterable

from bifolium.site.layers.exports.addresses import absolute
from bifolium.site.layers.exports.authorities import GND, authority_uris
from bifolium.site.layers.registers.model import EntryWithMentions
from bifolium.site.model.edition import Edition

BEACON = "beacon.txt"


def beacon(edition: Edition, people: Iterable[EntryWithMentions]) -> str:
    """Empty if nobody has a number. Each link has the count of mentions as its annotation."""
    config = edition.config
    links = sorted(
        f"{uri.removeprefix(GND)}|{person.count or ''}|{absolute(config, person.href)}"
        for person in people
        if person.entry.urls
        for uri in authority_uris(person.entry.urls)
        if uri.startswith(GND)
    )
    stated = config.exports
    fields = {
        "FORMAT": "BEACON",
        "PREFIX": GND,
        "NAME": edition.title,
        "DESCRIPTION": config.description,
        "INSTITUTION": stated.publisher,
        "CONTACT": f"{stated.editor} <{stated.email}>" if stated.editor and stated.email else stated.email,
        "FEED": absolute(config, BEACON),
        "TIMESTAMP": stated.date,
    }
    head = [f"#{name}: {' '.join(value.split())}" for name, value in fields.items() if value.strip()]
    return "\n".join([*head, "", *links, ""]) if links else ""
