import dendropy
import numpy as np
import pytest
from dendropy.model.parsimony import parsimony_score
from hypothesis import given, settings
from hypothesis import strategies as st

from bifolium.collate.stemma.joining import join_neighbours
from bifolium.collate.stemma.matrix import Matrix, Unit
from bifolium.collate.stemma.parsimony import Parsimony
from bifolium.collate.stemma.tree import infer_tree
from bifolium.collate.stemma.writers import as_newick


def unit(row, readings=("one", "other", "third"), touches=()):
    return Unit(
        "",
        readings[0],
        "",
        list(readings),
        [-1 if one == "?" else int(one) for one in row],
        [],
        list(touches),
    )


def matrix_of(units, text=""):
    ids = list("ABCDEFGH"[: len(units[0].states)])
    return Matrix(ids, ids, units, discounts_habits=bool(text), base_text=text)


def groups(matrix):
    """Each by its side without A."""
    middle, found = infer_tree(matrix).middle, {}
    for node in middle.walk() if middle else ():
        if node.support is not None:
            side = set(middle.witnesses) - set(node.witnesses) if 0 in node.witnesses else node.witnesses
            found["".join(matrix.ids[one] for one in sorted(side))] = node
    return found


def test_branches_have_their_variants_and_support():
    matrix = matrix_of([*map(unit, ["00011"] * 8), unit("11000"), unit("00100")])
    found = groups(matrix)
    assert {name: node.changes for name, node in found.items()} == {"DE": list(range(8)), "CDE": [8]}
    assert found["DE"].support == 100
    assert 50 < found["CDE"].support < 80
    assert (
        as_newick(matrix, infer_tree(matrix)) == f"((A:0,B:0){found['CDE'].support}:1,C:1,(D:0,E:0)100:8);\n"
    )


def test_a_shared_lacuna_joins_nobody():
    assert set(groups(matrix_of([*map(unit, ["00011", "11000"] * 3 + ["?10?0", "?01?0"] * 9)]))) == {
        "DE",
        "CDE",
    }


def test_a_witness_that_lacks_the_passage_is_put_on_neither_side():
    assert set(groups(matrix_of([*map(unit, ["000011"] * 4 + ["11?000"] * 4)]))) == {"EF"}


@pytest.mark.parametrize(
    ("rows", "kinds"),
    [
        (["011", "001"], ["few_witnesses"]),
        (["0001", "0120", "0000"], ["no_evidence"]),
        (["0011"] + ["001?"] * 9, ["fragments", "few_witnesses"]),
        (["0000"], ["no_evidence"]),
    ],
)
def test_too_little_evidence_gives_no_tree(rows, kinds):
    matrix = matrix_of([*map(unit, rows)])
    tree = infer_tree(matrix)
    assert (tree.middle, [remark.kind for remark in tree.remarks]) == (None, kinds)
    assert as_newick(matrix, tree) == f"({','.join(matrix.ids)});\n"


SUBSTANCE = [unit("0011", pair) for pair in (("rex", "dux"), ("amat", "amant"), ("urbs", "domus"))]
WORDS = [f"{start}k{end}" for start in ("ba", "lo", "mu", "se") for end in ("an", "er", "is")]


@pytest.mark.parametrize("opportunities", [0, 500], ids=["frequent", "rare, but against the other variants"])
def test_a_habit_is_no_evidence(opportunities):
    habit = [unit("0101", (word, word.replace("k", "ch"))) for word in WORDS]
    text = " ".join(WORDS * (1 + opportunities))
    assert set(groups(matrix_of(SUBSTANCE + habit))) == {"BD"}
    assert set(groups(matrix_of(SUBSTANCE + habit, text))) == {"CD"}
    assert infer_tree(matrix_of(SUBSTANCE + habit, text)).remarks[0].names == ("k/ch",)


def test_a_rare_change_that_recurs_in_one_family_is_evidence():
    changes = [unit("0011", (word, word + "t")) for word in WORDS[:5]]
    assert groups(matrix_of(changes, " ".join(WORDS * 100)))["CD"].changes == [0, 1, 2, 3, 4]


def test_an_omission_through_many_entries_counts_once():
    omission = [unit("0101", (word, ""), [number + 2] * (number > 0)) for number, word in enumerate(WORDS)]
    assert set(groups(matrix_of(SUBSTANCE + omission, "text"))) == {"CD"}


def test_a_change_that_the_collation_cut_in_two_ways_does_not_divide_its_witnesses():
    """C, D and E add a word. In C and D it is part of a longer reading, and in E it has its own entry."""
    units = []
    for number in range(25):
        units += [unit("00110", ("rex", "rox magnus")), unit("00??1", ("", "magnus"), [2 * number])]
    assert set(groups(matrix_of([*units, *map(unit, ["00011"] * 3)]))) == {"DE", "CDE"}


def test_a_long_entry_that_hides_a_shared_change_among_habits_is_divided():
    habit = [unit("0101", (word, word.replace("k", "ch"))) for word in WORDS]
    texts = ["bakan rex loker", "bachan rex locher", "bakan dux loker", "bachan dux locher et"]
    long = unit("0123", texts)
    long.passages = texts
    tree = infer_tree(matrix_of([*habit, long], " ".join(WORDS)))
    (branch,) = (node for node in tree.middle.walk() if node.support)
    assert [(tree.units[one].readings, tree.units[one].states) for one in branch.changes] == [
        (["rex", "dux"], [0, 0, 1, 1])
    ]


def score(tree, states):
    """By DendroPy."""

    def newick(node, parent):
        inner = [newick(one, node) for one in tree[node] if one != parent]
        return f"({','.join(inner)})" if inner else f"w{node}"

    taxa = dendropy.TaxonNamespace()
    read = dendropy.Tree.get(data=f"(w0,{newick(tree[0][0], 0)});", schema="newick", taxon_namespace=taxa)
    rows = {f"w{n}": "".join("?" if one < 0 else str(one) for one in row) for n, row in enumerate(states)}
    return parsimony_score(read, dendropy.StandardCharacterMatrix.from_dict(rows, taxon_namespace=taxa))


@settings(max_examples=25)
@given(
    st.lists(
        st.lists(st.sampled_from([-1, 0, 0, 1, 1, 2, 9]), min_size=7, max_size=7), min_size=1, max_size=12
    )
)
def test_the_search_never_lengthens_the_tree(columns):
    states = np.array(columns).T
    tree = join_neighbours(states)
    before = score(tree, states)
    Parsimony(states).improve(tree, 10)
    assert score(tree, states) <= before


def test_the_search_leaves_a_wrong_first_tree():
    states = np.array([[0, 0, 1, 1, 1, 1], [0, 0, 0, 1, 1, 1], [0, 0, 0, 0, 1, 1]]).T
    tree = join_neighbours(states[[0, 3, 5, 1, 4, 2]])
    assert score(tree, states) > 3
    Parsimony(states).improve(tree, 10)
    assert score(tree, states) == 3
