"""What an edition's ODD or XSLT omits from the pages is not searched."""

from bifolium.site.read.file_context import FileContext
from bifolium.site.render.theme import theme_for
from bifolium.site.render.transform import omitted_positions
from bifolium.tei.names import Element
from bifolium.tei.pages.parts import serialised


def omitted_elements(file: FileContext) -> set[Element]:
    """With all that is inside them."""
    omitted: set[Element] = set()
    if file.rules.may_omit:
        root = file.source.root
        elements = list(root.iter())
        for position in omitted_positions(serialised(root), theme_for(file.context)):
            if elements[position] not in omitted:
                omitted.update(elements[position].iter())
    return omitted
