"""The parameters that Python gives to the stylesheet, and the template and mode that it names."""

from bifolium.tei.marks import NAMESPACE

PRIVATE_NAMESPACE = f"{NAMESPACE}:private"
"""For the XSLT's own names, with the prefix `bp`. Editions must not use them."""


def _public(name: str) -> str:
    return f"{{{NAMESPACE}}}{name}"


def _private(name: str) -> str:
    return f"{{{PRIVATE_NAMESPACE}}}{name}"


# Parameters of every transformation

LABELS = _public("labels")
"""The interface texts, by key."""
ROOT = _public("root")
"""The relative URL from the page to the site's root, such as "../../"."""
COLUMN = _public("column")
"""If the parts are cells of a parallel text: a name for the version's column. Otherwise empty."""
LINKS = _public("links")
"""For each link key that has a target: its `href`, and maybe a `label`, a `card` and `names_card`."""
PARTS = _public("parts")
"""The parts to render: the `number` of each, and the URL of its `page`."""
IS_COMPACT = _private("is-compact")
"""Whether the shorter markup of xslt/core/compact.xsl may be used."""
HAS_TEXT_RULES = _private("has-text-rules")
"""Set when the stylesheet is compiled: whether it has the rules that match text nodes."""

# Parameters for an edition's ODD

VIEW = _private("view")
"""The view that a page opens in."""
STATIC = _private("static")
"""The URL of each of the edition's static files, by its path."""
PAGES = _private("pages")
"""The URL of each part's page, by the part's number."""
ASKED = _private("asked")
"""For `TREATMENTS`: the positions of elements in document order, from 0."""

# Other names

RENDER_PARTS = _public("render-parts")
"""The template that renders `PARTS`."""
TREATMENTS = _private("treatments")
"""The template that tells what an edition's rules do with the elements of `ASKED`."""
OMISSIONS = _private("omissions")
"""The template that gives the positions of the elements which an edition's rules omit."""
TREATMENT_MODE = _private("treatment")
"""The mode that tells whether an edition's XSLT restyles an element or omits it."""
