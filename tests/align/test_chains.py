from hypothesis import given
from hypothesis import strategies as st

from bifolium.align.chains import rising_chain


@given(st.lists(st.integers(0, 9), min_size=6))
def test_no_weights_give_the_same_chain_as_equal_ones(values):
    assert rising_chain(values) == rising_chain(values, [1.0] * len(values))
