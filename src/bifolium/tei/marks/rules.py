"""The marks on an edition's ODD and XSLT, as against those on its texts."""

from bifolium.tei.marks import NAMESPACE

ORIGIN = f"{{{NAMESPACE}}}origin"
"""On an instruction or a model: its file and line, for diagnostics."""
ODD_NAME = f"{{{NAMESPACE}}}name"
"""On an `elementSpec`: the name of its element, as `Q{namespace}name`."""
ODD_EXPRESSION = f"{{{NAMESPACE}}}expression"
"""An element that holds the checked XPath of a model's predicate or parameter."""
ODD_AFFIXED = f"{{{NAMESPACE}}}affixed"
"""Flag on a model whose rendition puts text before or after the element."""
ODD_UNSUPPORTED = f"{{{NAMESPACE}}}unsupported"
"""Flag on a model that cannot be used, so that the built-in rule applies."""
