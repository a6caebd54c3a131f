"""`outputRendition` as a style sheet."""

import re
from collections import Counter

from bifolium._diagnostics import Diagnostics
from bifolium.tei.names import XML_ID, Element, locate, tei

_QUOTED = re.compile(r""""(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|/\*.*?\*/""", re.DOTALL)


class Renditions:
    def __init__(self, diagnostics: Diagnostics) -> None:
        self._diagnostics = diagnostics
        self._counts: Counter[str] = Counter()
        self.css: list[str] = []

    def add(self, model: Element, element_name: str) -> list[str]:
        """The class that gives a model its renditions, and those of its group; none if it has none."""
        holders = (*model.iterancestors(tei("modelGrp")), model)
        renditions = [one for holder in holders for one in holder.iterchildren(tei("outputRendition"))]
        if not renditions:
            return []
        stem = "odd-" + re.sub(r"\W", "-", element_name)
        self._counts[stem] += 1
        name = f"{stem}-{self._counts[stem]}"
        for rendition in renditions:
            # Said thrice, the class outweighs the theme's rules for the element.
            self._write(f".bf {f'.{name}' * 3}", rendition)
        return [name]

    def add_declared(self, root: Element) -> None:
        """The renditions in an ODD's header, which sources name as in `rendition="simple:bold"`."""
        for rendition in root.iterfind(f"{tei('teiHeader')}//{tei('rendition')}"):
            if name := re.sub(r"\W+", "-", rendition.get(XML_ID, "").lower()):
                self._write(f".bf .rend-{name}", rendition)

    def _write(self, selector: str, rendition: Element) -> None:
        declarations = " ".join(filter(None, map(str.strip, (rendition.text or "").splitlines())))
        scope, bare = rendition.get("scope", "").strip(": "), _QUOTED.sub("", declarations)
        is_open = any(bare.count(a) != bare.count(b) for a, b in ("{}", "()", "[]"))
        if is_open or re.search(r"""["']|/\*""", bare) or not re.fullmatch("[a-z-]*", scope):
            message = "this CSS is left out; close its quotation marks and brackets, and check its @scope"
            self._diagnostics.warn(locate(rendition), "odd", message)
        elif declarations:
            self.css.append(f"{selector}{'::' * bool(scope)}{scope} {{ {declarations} }}\n")
