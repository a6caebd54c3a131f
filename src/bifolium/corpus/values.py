"""Feature structures and their values (TEI Guidelines, chapter "Feature Structures")."""

from dataclasses import dataclass, field
from fractions import Fraction
from math import trunc

from bifolium.corpus.resolver import AnnotationResolver
from bifolium.corpus.variables import tidied
from bifolium.tei.names import Element, local_name, tags, tei

VALUES = tags("fs symbol string numeric binary default vAlt vNot vColl vMerge vLabel")

# Pointers let a few lines describe an endless or astronomically large structure.
_MAX_DEPTH, _MAX_SIZE = 40, 5_000
_TRUE = ("true", "1")


@dataclass(frozen=True, eq=False)
class Value:
    """`kind` is the element's name. An `f` has its name for `text`, and an `fs` its type."""

    kind: str
    element: Element
    text: str = ""
    parts: tuple["Value", ...] = ()
    size: int = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "size", 1 + sum(part.size for part in self.parts))

    def __str__(self) -> str:
        parts = list(map(str, self.parts))
        match self.kind:
            case "fs":
                return f"[{'; '.join(parts)}]"
            case "f":
                return f"{self.text}: {', '.join(parts)}"
            case "vAlt":
                return " | ".join(parts)
            case "vNot":
                return f"¬ {', '.join(parts)}"
            case "binary":
                return "+" if self.text in _TRUE else "−"
            case "numeric" if most := self.element.get("max"):
                return f"{self.text}–{most}"
        return self.text or ", ".join(parts)


class ValueReader:
    def __init__(self, resolver: AnnotationResolver) -> None:
        self._resolver = resolver
        self._read: dict[Element, Value] = {}
        self._open: list[Element] = []

    def read(self, element: Element) -> Value:
        """The value of an element, with `feats`, `fVal`, `copyOf` and labels followed."""
        if element not in self._read:
            if element in self._open or len(self._open) > _MAX_DEPTH:
                return self._cut_short(element)
            self._open.append(element)
            value = self._value(element)
            self._open.pop()
            self._read[element] = value if value.size <= _MAX_SIZE else self._cut_short(element)
        return self._read[element]

    def children(self, element: Element) -> tuple[Value, ...]:
        return tuple(map(self.read, element.iterchildren(*VALUES)))

    def _value(self, element: Element) -> Value:
        kind, targets = local_name(element), self._resolver.targets
        for original in targets(element, "copyOf")[:1]:
            return self.read(original)
        if kind == "fs":
            features = map(self.read, [*targets(element, "feats"), *element.iterchildren(tei("f"))])
            return Value(kind, element, element.get("type", ""), tuple(f for f in features if f.kind == "f"))
        if kind == "f":
            values = (*map(self.read, targets(element, "fVal")), *self.children(element))
            if not values and (text := tidied("".join(element.itertext()))):
                values = (Value("string", element, text),)
            return Value(kind, element, tidied(element.get("name", "")), values)
        if kind == "vLabel":
            return Value("vColl", element, parts=self.children(element) or self._shared(element))
        if kind in ("vAlt", "vNot", "vColl", "vMerge"):
            return Value(kind, element, parts=self.children(element))
        return Value(kind, element, tidied(element.get("value") or "".join(element.itertext())))

    def _shared(self, label: Element) -> tuple[Value, ...]:
        outermost = [label, *label.iterancestors(tei("fs"))][-1]
        same = (
            one for one in outermost.iter(tei("vLabel")) if len(one) and one.get("name") == label.get("name")
        )
        return next(((self.read(one),) for one in same), ())

    def _cut_short(self, element: Element) -> Value:
        message = (
            f"this feature structure contains itself, or exceeds {_MAX_SIZE} values or {_MAX_DEPTH} levels, "
            "and is cut short; check its pointers"
        )
        self._resolver.source.warn(element, "feature-structure", message)
        return Value("string", element, "…")


def subsumes(general: Value, value: Value) -> bool:
    """Whether `general` allows `value`. For a collection, it must allow every member."""
    if value.kind in ("vAlt", "vColl", "vMerge"):
        return all(subsumes(general, part) for part in value.parts)
    if value.kind in ("vNot", "default"):
        return True
    match general.kind:
        case "vAlt" | "vColl" | "vMerge":
            return not general.parts or any(subsumes(part, value) for part in general.parts)
        case "vNot":
            # The Guidelines write "any string but the empty one" as the negation of an empty string.
            return not any(subsumes(part, value) and (part.text or not value.text) for part in general.parts)
        case "fs":
            is_of_type = value.kind == "fs" and (
                general.text == value.text or not (general.text and value.text)
            )
            return is_of_type and all(_has(value, feature) for feature in general.parts)
        case "numeric":
            return _is_in_interval(general, value)
        case "binary":
            return value.kind == "binary" and (not general.text or str(general) == str(value))
    # A symbol is often written as the plain text of its feature.
    return value.kind in ("symbol", "string") and general.text in ("", value.text)


def _has(structure: Value, wanted: Value) -> bool:
    own = [part for feature in structure.parts if feature.text == wanted.text for part in feature.parts]
    return bool(own) and all(subsumes(general, value) for general in wanted.parts for value in own)


def _is_in_interval(general: Value, value: Value) -> bool:
    interval, own = _interval(general), _interval(value)
    if own is None or interval is None:
        return own is not None
    is_whole = general.element.get("trunc") not in _TRUE or all(end % 1 == 0 for end in own)
    return is_whole and interval[0] <= own[0] and own[1] <= interval[1]


def _interval(value: Value) -> tuple[float, float] | None:
    try:
        low, high = _number(value.text), _number(value.element.get("max") or value.text)
        return (trunc(low), trunc(high)) if value.element.get("trunc") in _TRUE else (low, high)
    except (ValueError, ArithmeticError):
        return None


def _number(text: str) -> float:
    return float(Fraction(text) if "/" in text else text)
