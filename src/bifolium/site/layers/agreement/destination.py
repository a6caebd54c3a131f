"""Where the pages of one apparatus go, and what stands around them."""

from msgspec import Struct

from bifolium.site.layers.agreement.stemmata import Stemma
from bifolium.site.model.frame import Frame
from bifolium.site.model.summary import Link


class Destination(Struct, frozen=True):
    folder: str
    """It gets `index.html` with the agreement table, `tree.html`, the lists of readings and the downloads."""
    text: Link
    """The text that has the apparatus."""
    frame: Frame
    stemmata: list[Stemma] = []
    """`AgreementLayer.stemmata`, among which the one for these witnesses is sought."""
    stemma: str | None = None
    """The setting that names it instead."""
