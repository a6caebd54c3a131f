"""The layers of a site."""

from typing import Any

from bifolium.site.layers.agreement.layer import AgreementLayer
from bifolium.site.layers.annotations.layer import AnnotationsLayer
from bifolium.site.layers.citations.layer import CitationsLayer
from bifolium.site.layers.collation.layer import CollationLayer
from bifolium.site.layers.exports.layer import ExportsLayer
from bifolium.site.layers.facsimiles.layer import FacsimilesLayer
from bifolium.site.layers.fonts.layer import FontsLayer
from bifolium.site.layers.layer import Layer
from bifolium.site.layers.maps.layer import MapsLayer
from bifolium.site.layers.parallel.layer import ParallelLayer
from bifolium.site.layers.prose.layer import ProseLayer
from bifolium.site.layers.registers.layer import RegistersLayer
from bifolium.site.layers.search.layer import SearchLayer
from bifolium.site.layers.syntax.layer import SyntaxLayer
from bifolium.site.layers.variables.layer import VariablesLayer
from bifolium.site.layers.variant_filter.layer import VariantFilterLayer

LAYERS: tuple[type[Layer[Any]], ...] = (
    RegistersLayer,
    MapsLayer,
    VariablesLayer,
    AnnotationsLayer,
    SyntaxLayer,
    VariantFilterLayer,
    FacsimilesLayer,
    AgreementLayer,
    ParallelLayer,
    CollationLayer,
    ProseLayer,
    SearchLayer,
    # After the others, whose HTML ids for milestones must not depend on a declaration.
    CitationsLayer,
    ExportsLayer,
    FontsLayer,
)
"""In the order in which they run in each phase, which is also that of their extras on a page."""

MENU_ORDER: tuple[type[Layer[Any]], ...] = (
    ParallelLayer,
    CollationLayer,
    AgreementLayer,
    RegistersLayer,
    MapsLayer,
    VariablesLayer,
    SyntaxLayer,
    ProseLayer,
)
"""The entries of any other layer follow these."""
