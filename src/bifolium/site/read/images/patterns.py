"""The setting `images.addresses`, which says where the images are that the sources only name."""

import re
from collections.abc import Mapping
from functools import cache

PLACEHOLDER = re.compile(r"\{(\w+)\}")


def mapped_address(written: str, addresses: Mapping[str, str]) -> str:
    """By the first pattern that fits; empty if none does."""
    for pattern, address in addresses.items():
        if found := _compiled(pattern).fullmatch(written):
            return _filled(address, dict(zip(PLACEHOLDER.findall(pattern), found.groups(), strict=True)))
    return ""


def _filled(address: str, values: Mapping[str, str]) -> str:
    return PLACEHOLDER.sub(lambda name: values.get(name[1], name[0]), address)


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    """A placeholder takes no colon, so that a pattern for file names leaves web addresses alone."""
    literals = PLACEHOLDER.split(pattern)[::2]
    return re.compile("([^:]+?)".join(map(re.escape, literals)), re.IGNORECASE)
