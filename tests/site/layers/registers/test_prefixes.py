import pytest

from bifolium.site.layers.registers.prefixes import common_prefixes


@pytest.mark.parametrize(
    ("keys", "ids", "joined"),
    [
        ("2 12", "P2 P12 P112", {"2": "P2", "12": "P12"}),
        ("12", "pers_0012", {"12": "pers_0012"}),
        ("psn:bodel", "bodel", {"psn:bodel": "bodel"}),
        ("bodel", "p.bodel", {"bodel": "p.bodel"}),
        ("2", "P12", None),
        ("ann", "johann", None),
        ("1 2", "P1 P2 G1 G2", None),
        ("1 7 8", "P1 P2", None),
    ],
)
def test_a_prefix_must_explain_most_keys_and_have_no_rival(keys, ids, joined):
    found = common_prefixes(keys.split(), ids.split())
    assert (found and found.ids) == joined
