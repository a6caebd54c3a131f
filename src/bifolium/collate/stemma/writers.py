"""The matrix as CSV and NEXUS, and the tree as Newick."""

import string
from collections.abc import Sequence

from dendropy.dataio.nexusprocessing import escape_nexus_token

from bifolium._spreadsheet import Cell, table_text
from bifolium._wording import shortened
from bifolium.collate.stemma.matrix import MISSING, Matrix, Unit
from bifolium.collate.stemma.tree import Node, WitnessTree

# NEXUS does not tell capitals from small letters, and PAUP* takes 32 states.
SYMBOLS = (string.digits + string.ascii_uppercase)[:32]
_LABEL_LENGTH = 60
_UNSAFE_IN_NEXUS, _UNSAFE_IN_NEWICK = r"[^A-Za-z0-9.]|^[0-9.]+$", r"[^\w.*-]"


def as_csv(matrix: Matrix) -> str:
    """A row for each unit. A witness's cell has the number of its reading, or a question mark."""
    rows: list[list[Cell]] = [["unit", "place", "readings", *matrix.ids]]
    for number, unit in enumerate(matrix.units, 1):
        readings = " | ".join(f"{state}: {words or 'om.'}" for state, words in enumerate(unit.readings))
        states: list[Cell] = ["?" if state == MISSING else state for state in unit.states]
        rows.append([number, unit.place, readings, *states])
    return table_text(rows, lineterminator="\n")


def as_nexus(matrix: Matrix) -> str:
    """Written here because DendroPy writes no labels for units and readings."""
    names = [_token(name) for name in taxon_names(matrix.ids)]
    symbols = SYMBOLS[: max([2, *(len(unit.readings) for unit in matrix.units)])]
    width = max(map(len, names), default=0)
    rows = []
    for witness, name in enumerate(names):
        states = (unit.states[witness] for unit in matrix.units)
        row = "".join(symbols[state] if 0 <= state < len(symbols) else "?" for state in states)
        rows.append(f"    {name:<{width}}  {row}")
    lines = [
        "#NEXUS",
        "BEGIN TAXA;",
        f"  DIMENSIONS NTAX={len(names)};",
        f"  TAXLABELS {' '.join(names)};",
        "END;",
        "BEGIN CHARACTERS;",
        f"  DIMENSIONS NCHAR={len(matrix.units)};",
        f'  FORMAT DATATYPE=STANDARD MISSING=? SYMBOLS="{" ".join(symbols)}";',
        "  CHARSTATELABELS",
        ",\n".join(f"    {_labels(number, unit)}" for number, unit in enumerate(matrix.units, 1)),
        "  ;",
        "  MATRIX",
        *rows,
        "  ;",
        "END;",
    ]
    return "\n".join(lines) + "\n"


def _labels(number: int, unit: Unit) -> str:
    """Each begins with its number, so that no two are alike and none is a keyword, such as "end"."""
    readings = (
        _token(f"{symbol}: {shortened(words, _LABEL_LENGTH) or 'om.'}")
        for symbol, words in zip(SYMBOLS, unit.readings, strict=False)
    )
    return f"{number} {_token(f'{number}: {unit.place}'.strip())} / {' '.join(readings)}"


def _token(text: str, unsafe: str = _UNSAFE_IN_NEXUS) -> str:
    token: str = escape_nexus_token(text, preserve_spaces=True, protect_regex=unsafe)
    return token


def taxon_names(ids: Sequence[str]) -> list[str]:
    """Programs for phylogenetics take a and A for one name, and some keywords for the end of a list."""
    taken = {"end", "endblock", "matrix"}
    own = {name.casefold() for name in ids}
    names = []
    for name in ids:
        candidate, number = name, 1
        while candidate.casefold() in taken or (number > 1 and candidate.casefold() in own):
            number += 1
            candidate = f"{name}.{number}"
        taken.add(candidate.casefold())
        names.append(candidate)
    return names


def as_newick(matrix: Matrix, tree: WitnessTree) -> str:
    """Lengths are changes, and labels percentages of support. With no evidence, all meet in one point."""
    # DendroPy's writer leaves an equals sign or a brace unquoted, and then cannot read it.
    names = [_token(name, _UNSAFE_IN_NEWICK) for name in taxon_names(matrix.ids)]

    def written(node: Node) -> str:
        if not node.children:
            return f"{names[node.witnesses[0]]}:{len(node.changes)}"
        return f"({','.join(map(written, node.children))}){node.support}:{len(node.changes)}"

    return f"({','.join(map(written, tree.middle.children) if tree.middle else names)});\n"
