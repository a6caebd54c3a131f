"""TeX as MathML. The converter passes over what it does not understand, so that is looked for here."""

import html
import re
import unicodedata
from xml.etree import ElementTree

from bifolium.tei.formulas.elements import element, token
from bifolium.tei.names import Element, local_name

_DELIMITED = re.compile(
    r"(?<!\\)(?:\$\$(.+?)\$\$|\\\[(.+?)\\\]|\$((?:\\.|[^$\\])+)\$|\\\((.+?)\\\))", re.DOTALL
)
_TEXT_COMMAND = re.compile(r"\\(?:text[a-z]*|[hmf]box)\s*\{((?:\\.|[^}\\])*)\}")
_ENVIRONMENTS = re.compile(
    r"([pbBvV]|small)?matrix\*?|array|cases|split|align\*|(equation|gather|multline)\*?|gathered|(display)?math"
)
_DISPLAYED = re.compile(r"\s*\\begin\{(equation|align|eqnarray|gather|multline|displaymath)\*?\}")
# What the converter lacks or gets wrong, in terms that it knows. It would number each `align` from 1.
_REWRITES = (
    (r"(?<!\\)%.*", ""),
    (r"\\label\{[^}]*\}|\\(nonumber|notag)\b", ""),
    (r"\\(begin|end)\{(align|aligned|eqnarray\*?)\}", r"\\\1{align*}"),
    (r"\\(nicefrac|sfrac)(?![a-zA-Z])", r"\\frac"),
    (r"\\mathrm\s*\{(\w)\}", r"\\mathrm{{\1}}"),
)


class TexError(Exception):
    """The formula cannot be converted. The message gives the cause."""


def is_delimited(text: str) -> bool:
    """Whether the text is one formula between TeX's delimiters, such as `$x$`."""
    return _DELIMITED.fullmatch(text.strip()) is not None


def tex_to_mathml(text: str) -> Element:
    """A `math` that still needs `CoreWriter`. If the text has delimiters, what is outside them is words."""
    text = text.strip()
    math = element("math")
    if not _DELIMITED.search(_TEXT_COMMAND.sub("", text)):
        math.extend(_converted(text, bool(_DISPLAYED.match(text))))
        return _displayed(math, bool(_DISPLAYED.match(text)))
    position = 0
    for match in _DELIMITED.finditer(text):
        math.extend(_words(text[position : match.start()]))
        is_displayed = bool(match[1] or match[2])
        math.extend(_converted(next(filter(None, match.groups())), is_displayed))
        _displayed(math, is_displayed)
        position = match.end()
    math.extend(_words(text[position:]))
    return math


def _displayed(math: Element, is_displayed: bool) -> Element:
    if is_displayed:
        math.set("display", "block")
    return math


def _words(text: str) -> list[Element]:
    if re.search(r"[\\$]", text):
        raise TexError("it has TeX outside its delimiters")
    return [token("mtext", re.sub(r"\s+", "\N{NO-BREAK SPACE}", text))] if text else []


def _converted(tex: str, is_displayed: bool) -> list[Element]:
    from latex2mathml.converter import convert_to_element

    for pattern, replacement in _REWRITES:
        tex = re.sub(pattern, replacement, tex)
    _check(tex)
    try:
        return [
            _copied(child) for child in convert_to_element(tex, display="block" if is_displayed else "inline")
        ]
    except TexError:
        raise
    # The converter's errors have no common base, and on some input it fails with Python's own.
    except Exception as error:
        words = re.findall("[A-Z][a-z]+", type(error).__name__.removesuffix("Error"))
        is_explained = type(error).__module__.startswith("latex2mathml")
        raise TexError("it is malformed" + f" ({' '.join(words).lower()})" * is_explained) from None


def _check(tex: str) -> None:
    depth = 0
    for sign in re.findall(r"\\.|[{}]", tex):
        depth += {"{": 1, "}": -1}.get(sign, 0)
        if depth < 0:
            break
    if depth:
        raise TexError("its braces do not match")
    for name in re.findall(r"\\begin\s*\{([^}]*)\}", tex):
        if not _ENVIRONMENTS.fullmatch(name):
            raise TexError(f"the environment {name} is not known")
    for words in _TEXT_COMMAND.findall(tex):
        if re.search(r"[\\{$]|&#", re.sub(r"\\[&%$#_ ]", "", words)):
            raise TexError("it has markup inside a text command")


def _copied(source: ElementTree.Element) -> Element:
    """The converter writes characters as references inside its text."""
    written = source.text or ""
    unescaped = re.sub(r"\\([&%$#_]|(?=&#x000A0;))", r"\1", written) if source.tag == "mtext" else written
    if re.match(r"\\.", unescaped):
        raise TexError(f"the command {written} is not known")
    if (source.tag, written) == ("mi", "&"):
        raise TexError("it has & outside a table")
    text = re.sub("&#x[0-9A-Fa-f]+;", lambda reference: html.unescape(reference[0]), unescaped)
    made = token(source.tag, text, **source.attrib)
    if source.tag == "mi" and re.fullmatch("[Α-Ω]", text) and "mathvariant" not in source.attrib:
        made.set("mathvariant", "normal")
    for child in map(_copied, source):
        if len(made) and _is_negation(made[-1]) and child.text:
            made.remove(made[-1])
            child.text = unicodedata.normalize("NFC", child.text + "\N{COMBINING LONG SOLIDUS OVERLAY}")
        if source.tag == "mrow" and len(made) and _needs_space(made[-1], child):
            made.append(element("mspace", width="0.167em"))
        made.append(child)
    return made


def _is_negation(part: Element) -> bool:
    r"""The converter prints `\not` as a loose slash, which few fonts have and which misses its sign."""
    return local_name(part) == "mpadded" and "".join(part.itertext()) == "\N{BIG SOLIDUS}"


def _needs_space(before: Element, after: Element) -> bool:
    """TeX sets the name of a function apart from its neighbours, as in "a sin x"."""
    if "mo" in (local_name(before), local_name(after)):
        return False
    bases = (one[0] if local_name(one) in ("msub", "msup") and len(one) else one for one in (before, after))
    return any(local_name(base) == "mi" and len(base.text or "") > 1 for base in bases)
