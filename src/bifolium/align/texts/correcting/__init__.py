"""The corrections that an editor makes by pointing, and the rows that most need them."""
