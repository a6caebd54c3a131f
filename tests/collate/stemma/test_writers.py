import csv

import dendropy

from bifolium.collate.stemma.matrix import Matrix, Unit
from bifolium.collate.stemma.tree import infer_tree
from bifolium.collate.stemma.writers import as_csv, as_newick, as_nexus

ODD = ["2", "1", "01", "a", "A", "ϛ", "P_46", "o'Neil", "x y", "M*", "[b]", "=1+1", "end", "Matrix", "a;b"]
WRITTEN = [{"A": "A.2", "end": "end.2", "Matrix": "Matrix.2"}.get(name, name) for name in ODD]


def test_csv_is_safe_in_a_spreadsheet():
    matrix = Matrix(["=A", "B", "C"], [], [Unit("-1", "", "", ['=x, "y"', ""], [1, 0, -1])])
    assert list(csv.reader(as_csv(matrix).splitlines())) == [
        ["unit", "place", "readings", "'=A", "B", "C"],
        ["1", "'-1", '0: =x, "y" | 1: om.', "1", "0", "?"],
    ]


def test_dendropy_reads_odd_sigla_and_many_states():
    ids = [*ODD, *(f"w{number}" for number in range(25))]
    units = [
        Unit("1;", "", "", [f"it's [{number}]; end;" for number in range(40)], list(range(40))),
        Unit("", "", "", ["matrix", ""], [-1, *[1] * 5, *[0] * 34]),
    ]
    matrix = Matrix(ids, ids, units)
    read = dendropy.StandardCharacterMatrix.get(data=as_nexus(matrix), schema="nexus")
    rows = {taxon.label: str(row) for taxon, row in read.items()}
    assert list(rows)[: len(ODD)] == WRITTEN
    assert [rows[name] for name in ("2", "1", "A.2", "=1+1", "w16", "w17")] == [
        "0?",
        "11",
        "41",
        "B0",
        "V0",
        "?0",
    ]
    tree = dendropy.Tree.get(data=as_newick(matrix, infer_tree(matrix)), schema="newick")
    assert {leaf.taxon.label for leaf in tree.leaf_nodes()} == set(rows)
