"""Formulas, from MathML or TeX to the MathML that browsers show."""
