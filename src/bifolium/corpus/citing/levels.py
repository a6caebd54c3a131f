"""Reads the levels of a `refsDecl`. A `cRefPattern` is turned round, to give the references of elements."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from bifolium.corpus.citing.model import DeclarationError, Level
from bifolium.tei.load.pointers.patterns import TIMEOUT, compile_pattern
from bifolium.tei.load.pointers.syntax import PointerError, parse_schemes, unescaped
from bifolium.tei.names import Element, tei

_VARIABLE = re.compile(r"\$(\d)")
_BY_ATTRIBUTE = re.compile(r"""(@[\w:.-]+)\s*(?:=|eq)\s*(?:'([^']*\$\d[^']*)'|"([^"]*\$\d[^"]*)"|(\$\d))""")
_BY_POSITION = re.compile(r"\[\s*(?:position\(\)\s*=\s*)?(\$\d)\s*\]")
_PATH_SIGNS = re.compile(r"""'[^']*'|"[^"]*"|[\[\]()]|//?""")
_PATTERN_PIECES = re.compile(r"\\.|\[(?:\\.|[^\]\\])*\]|\{[\d,]*\}|\(\?:|.", re.DOTALL)
_TITLE = re.compile(r"(?i)(^|[:/#.])title$")


def levels_of(declaration: Element) -> list[list[Level]]:
    """The outermost levels, in groups that are independent. Empty if it only cites other works."""
    if structures := declaration.findall(tei("citeStructure")):
        return [list(map(_structure, structures))]
    return [[level] for pattern in declaration.iterfind(tei("cRefPattern")) if (level := _pattern(pattern))]


def _structure(element: Element) -> Level:
    match, use = element.get("match", "").strip(), element.get("use", "").strip()
    if not match or not use:
        raise DeclarationError(element, f"has no @{'use' if match else 'match'}; add it")
    data = element.iterfind(tei("citeData"))
    title = next((one.get("use", "") for one in data if _TITLE.search(one.get("property", ""))), "")
    children = list(map(_structure, element.iterfind(tei("citeStructure"))))
    return Level(element, match, use, element.get("delim", ""), element.get("unit", ""), title, children)


def _pattern(element: Element) -> Level | None:
    """None for a pattern that leads out of the file, or that can only be followed forwards."""
    path, written = _path_of(element.get("replacementPattern", "").strip()), element.get("matchPattern", "")
    if not path:
        return None
    try:
        compile_pattern(written)
    except PointerError as error:
        raise DeclarationError(element, str(error)) from None
    literals, variables = _literals(written), list(map(int, _VARIABLE.findall(path)))
    if max(variables, default=0) > compile_pattern(written).groups:
        raise DeclarationError(
            element, f"uses ${max(variables)}, but @matchPattern has no such group; add it"
        )
    if not variables or variables != list(range(1, len(literals))):
        return None
    levels = []
    for steps in _up_to_each_variable(path):
        if found := _BY_ATTRIBUTE.search(steps):
            use, template, kept = found[1], found[2] or found[3] or found[4], found[1]
        elif found := _BY_POSITION.search(steps):
            use, template, kept = "position()", found[1], ""
        else:
            return None
        match = steps[: found.start()] + kept + steps[found.end() :]
        if _VARIABLE.search(match):
            return None
        delimiter = literals[int(_VARIABLE.findall(template)[0]) - 1]
        reword = _rewording(template, literals, written if len(variables) == template.count("$") else "")
        levels.append(Level(element, match, use, delimiter, is_cited=False, reword=reword))
    for outer, inner in pairwise(levels):
        outer.children = [inner]
    levels[-1].is_cited, levels[-1].unit = True, element.get("n", "")
    return levels[0]


def _path_of(replacement: str) -> str:
    if not replacement.startswith(("#", "xpath(")):
        return ""
    fragment = replacement.removeprefix("#")
    for scheme in parse_schemes(fragment):
        if scheme.name in ("xpath", "xpath1", "xpath2", "xpointer"):
            return unescaped(scheme.body).strip()
    # "#$1" would make a unit of everything that has an id.
    is_id = re.fullmatch(r"[\w.$-]+", fragment) and not _VARIABLE.fullmatch(fragment)
    return f"//text//*[@xml:id='{fragment}']" if is_id else ""


def _up_to_each_variable(path: str) -> Iterator[str]:
    """The path, cut after each step that has a variable."""
    start = depth = 0
    for sign in _PATH_SIGNS.finditer(path):
        depth += (sign[0] in ("(", "[")) - (sign[0] in (")", "]"))
        if sign[0][0] == "/" and not depth and _VARIABLE.search(path, start, sign.start()):
            yield path[start : sign.start()]
            start = sign.start()
    if _VARIABLE.search(path, start):
        yield path[start:]


def _literals(pattern: str) -> list[str]:
    """What is written before each group of a regular expression, and after the last."""
    literals, depth = [""], 0
    for piece in _PATTERN_PIECES.findall(pattern):
        if piece in ("(", "(?:"):
            literals += [""] * (piece == "(" and not depth)
            depth += 1
        elif piece == ")":
            depth -= 1
        elif not depth and piece[0] not in "^$*+?{":
            first = re.match(r"\\.|.", piece[1:], re.DOTALL) if len(piece) > 2 else None
            sign = first[0] if first else piece
            literals[-1] += {r"\s": " ", r"\W": "."}.get(sign, sign[-1])
    return literals


def _rewording(template: str, literals: list[str], whole_pattern: str) -> Callable[[str], str]:
    """`template` is the value that the pattern asks for, such as `v$1-$2`."""
    pieces = _VARIABLE.split(template)
    numbers = list(map(int, pieces[1::2]))
    ending = literals[-1] if numbers[-1] == len(literals) - 1 else ""
    if pieces[::2] == ["", ""]:
        return lambda value: value + ending
    shape = compile_pattern("(.+?)".join(map(re.escape, pieces[::2])))

    def reword(value: str) -> str:
        if not (found := shape.fullmatch(value, timeout=TIMEOUT)):
            return ""
        later = (literals[n - 1] + group for n, group in zip(numbers[1:], found.groups()[1:], strict=True))
        words = "".join((found[1], *later, ending))
        fits = not whole_pattern or compile_pattern(whole_pattern).fullmatch(
            literals[0] + words, timeout=TIMEOUT
        )
        return words if fits else ""

    return reword
