"""`outputRendition` as a style sheet."""

import re
from collections import Counter

from bifolium._css import descendants, tokenise, with_decoration_longhands
from bifolium._diagnostics import Diagnostics
from bifolium.tei.names import XML_ID, Element, locate, tei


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
            # Repeating the class makes the selector more specific than the theme's rules.
            self._write(f".bf {f'.{name}' * 3}", rendition)
        return [name]

    def add_declared(self, root: Element) -> None:
        """The renditions in an ODD's header, which sources name as in `rendition="simple:bold"`."""
        for rendition in root.iterfind(f"{tei('teiHeader')}//{tei('rendition')}"):
            if name := re.sub(r"\W+", "-", rendition.get(XML_ID, "").lower()):
                self._write(f".bf .rend-{name}", rendition)

    def _write(self, selector: str, rendition: Element) -> None:
        declarations = " ".join(filter(None, map(str.strip, (rendition.text or "").splitlines())))
        scope = rendition.get("scope", "").strip(": ")
        if not _is_closed(declarations) or not re.fullmatch("[a-z-]*", scope):
            message = "this CSS is left out; close its quotation marks and brackets, and check its @scope"
            self._diagnostics.warn(locate(rendition), "odd", message)
        elif declarations:
            declarations = with_decoration_longhands(declarations)
            self.css.append(f"{selector}{'::' * bool(scope)}{scope} {{ {declarations} }}\n")


def _is_closed(declarations: str) -> bool:
    """Whether every bracket, string and comment ends within the text, so that it cannot spoil later rules."""
    tokens = tokenise(f"{{ {declarations} }};")
    # A browser drops only the declaration that has a faulty url().
    has_error = any(token.kind == "error" and token.value != "bad-url" for token in descendants(tokens))
    return [token.kind for token in tokens] == ["{} block", ";"] and not has_error
