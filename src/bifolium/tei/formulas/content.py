"""Content MathML, which says what a formula means, in the usual notation."""

from collections.abc import Callable

from bifolium.tei.formulas.elements import element, fenced, row, token
from bifolium.tei.names import Element, local_name
from bifolium.tei.text.reading import plain_text

# Each sign, and how tightly it binds.
_INFIX = {
    "implies": ("⇒", 1),
    "equivalent": ("≡", 1),
    "or": ("∨", 2),
    "and": ("∧", 2),
    "eq": ("=", 3),
    "neq": ("≠", 3),
    "lt": ("<", 3),
    "gt": (">", 3),
    "leq": ("≤", 3),
    "geq": ("≥", 3),
    "approx": ("≈", 3),
    "in": ("∈", 3),
    "notin": ("∉", 3),
    "subset": ("⊆", 3),
    "prsubset": ("⊂", 3),
    "union": ("∪", 4),
    "intersect": ("∩", 4),
    "plus": ("+", 4),
    "minus": ("−", 4),
    "times": ("⋅", 5),
}
_TIGHTEST = 6
_CONSTANTS = {"pi": "π", "exponentiale": "e", "imaginaryi": "i", "infinity": "∞", "emptyset": "∅"}
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceiling": "⌈⌉", "set": "{}", "list": "()", "vector": "()"}
_FUNCTIONS = {"sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "exp", "ln", "log", "min", "max", "gcd"}
_QUALIFIERS = {"bvar", "degree", "logbase", "lowlimit", "uplimit", "condition", "domainofapplication"}
_APPLICATIONS = {"apply", "reln", "bind"}
_LEAVES = {"ci", "cn", "csymbol", "cs"}
_OTHERS = {"set", "list", "vector", "matrix", "interval", "lambda", "piecewise"}


def is_content(source: Element) -> bool:
    name = local_name(source)
    return name in _APPLICATIONS or name in _LEAVES or name in _CONSTANTS or name in _OTHERS


class ContentMarkup:
    """What has no notation here is written as a function of its parts, such as int(bvar(x), x)."""

    def __init__(self, presentation: Callable[[Element], Element], faults: list[str]) -> None:
        self._presentation, self._faults = presentation, faults

    def convert(self, source: Element) -> Element:
        name = local_name(source)
        if name in _LEAVES:
            return self._leaf(source)
        if name in _CONSTANTS:
            return token("mi", _CONSTANTS[name])
        if name in _APPLICATIONS and len(source):
            return self._application(source[0], list(source)[1:])
        if name == "semantics":
            return self._presentation(source)
        if name in ("set", "list", "vector"):
            return fenced([self.convert(child) for child in source], *_FENCES[name])
        if name not in _FUNCTIONS and name not in _QUALIFIERS:
            self._faults.append(f"<{name}> of Content MathML is shown by its name")
        return self._function(token("mi", name), list(source)) if len(source) else token("mi", name)

    def _leaf(self, source: Element) -> Element:
        if len(source) == 1 and local_name(source[0]) == "sep":
            kind = source.get("type", "cn")
            parts = [token("mn", (text or "").strip()) for text in (source.text, source[0].tail)]
            if kind == "rational":
                return element("mfrac", *parts)
            self._faults.append(f'<cn type="{kind}"> of Content MathML is shown by its name')
            return row(token("mi", kind), fenced(parts))
        if len(source):
            return row(*map(self._presentation, source))
        leaf = token("mn" if local_name(source) == "cn" else "mi", plain_text(source))
        return (
            element("msub", leaf, token("mn", base)) if (base := source.get("base", "10")) != "10" else leaf
        )

    def _application(self, operator: Element, arguments: list[Element]) -> Element:
        name, count = local_name(operator), len(arguments)
        qualifiers = [local_name(one) for one in arguments if local_name(one) in _QUALIFIERS]
        if (name, count, qualifiers) == ("root", 2, ["degree"]) and local_name(arguments[0]) == "degree":
            return element("mroot", self.convert(arguments[1]), row(*map(self.convert, arguments[0])))
        if not qualifiers and (made := self._notation(name, arguments)) is not None:
            return made
        return self._function(self._operand(operator, _TIGHTEST), arguments)

    def _notation(self, name: str, arguments: list[Element]) -> Element | None:
        match name, arguments:
            case "divide", [_, _]:
                return element("mfrac", *map(self.convert, arguments))
            case "power", [base, exponent]:
                return element("msup", self._operand(base, _TIGHTEST), self.convert(exponent))
            case "root", [radicand]:
                return element("msqrt", self.convert(radicand))
            case (("minus" | "not"), [operand]):
                return row(token("mo", "−" if name == "minus" else "¬"), self._operand(operand, 4))
            case "factorial", [operand]:
                return row(self._operand(operand, _TIGHTEST), token("mo", "!"))
            case _, [operand] if name in _FENCES:
                return fenced([self.convert(operand)], *_FENCES[name])
            case _, [first, *others] if others and name in _INFIX:
                sign, binding = _INFIX[name]
                children = [self._operand(first, binding)]
                for other in others:
                    children += [token("mo", sign), self._operand(other, binding)]
                return row(*children)
        return None

    def _operand(self, source: Element, binding: int) -> Element:
        """In brackets, unless it binds more tightly than the operator that it stands beside."""
        made = self.convert(source)
        if local_name(source) in _APPLICATIONS and len(source):
            own = _INFIX.get(local_name(source[0]), ("", _TIGHTEST))[1]
        else:
            own = 4 if plain_text(source).startswith(("-", "−")) else _TIGHTEST + 1
        return fenced([made]) if own <= binding else made

    def _function(self, name: Element, arguments: list[Element]) -> Element:
        return row(name, fenced([self.convert(argument) for argument in arguments]))
