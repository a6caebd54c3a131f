"""Follows `@cRef` by the patterns of the header."""

from collections.abc import Iterator, Mapping

from bifolium.corpus.citing.declarations import declarations_for
from bifolium.corpus.citing.model import Scheme
from bifolium.tei.elements import DOCUMENTS
from bifolium.tei.load.pointers.patterns import TIMEOUT, compile_pattern, fill_in
from bifolium.tei.load.pointers.syntax import PointerError
from bifolium.tei.load.source import Source
from bifolium.tei.names import XML_ID, Element, inherited, tags, tei


def citing_elements(root: Element) -> Iterator[tuple[Element, str]]:
    """Those that have a `@cRef` and no `@target`, each with its reference."""
    for element in root.iter(*tags("ref ptr term gloss")):
        if (written := element.get("cRef")) and not element.get("target") and written.strip():
            yield element, " ".join(written.split())


def scheme_around(element: Element, schemes: Mapping[Element, Scheme]) -> Scheme | None:
    return next((schemes[one] for one in element.iterancestors(*DOCUMENTS) if one in schemes), None)


def named_declarations(element: Element) -> list[Element]:
    """Those that `@decls` names, on the element or around it."""
    names = {pointer.rpartition("#")[2] for pointer in inherited(element, "decls").split()}
    return [one for one in declarations_for(element) if one.get(XML_ID) in names] if names else []


def expand_patterns(source: Source, schemes: Mapping[Element, Scheme]) -> None:
    """Give a `@target` to each `@cRef` that a pattern explains, unless it is a reference of its own text."""
    if next(source.root.iter(tei("cRefPattern")), None) is None:
        return
    references = {scheme: {unit.reference for unit in scheme.units} for scheme in schemes.values()}
    unusable: set[Element] = set()
    for element, reference in citing_elements(source.root):
        scheme, named = scheme_around(element, schemes), named_declarations(element)
        if scheme and reference in references[scheme] and (not named or scheme.declaration in named):
            continue
        declarations = named or declarations_for(element)
        # Several patterns for other works may fit, and only `@decls` or `@default` can say which is meant.
        for declaration in declarations if named else declarations[:1]:
            is_own = scheme is not None and declaration is scheme.declaration
            target = _target(source, declaration, reference, unusable)
            if target and not (is_own and target.startswith("#")):
                element.set("target", target)
                break


def _target(source: Source, declaration: Element, reference: str, unusable: set[Element]) -> str:
    for pattern in declaration.iterfind(tei("cRefPattern")):
        if pattern in unusable:
            continue
        replacement = pattern.get("replacementPattern", "").strip()
        try:
            if found := compile_pattern(pattern.get("matchPattern", "")).fullmatch(
                reference, timeout=TIMEOUT
            ):
                target = fill_in(replacement, found)
                return target if "#xpath" in replacement else target.replace(" ", "%20")
        except (PointerError, TimeoutError):
            unusable.add(pattern)
            # One that leads into its own file is reported with its declaration.
            if not replacement.startswith("#"):
                source.warn(pattern, "bad-references", "@matchPattern is not a usable expression; correct it")
    return ""
