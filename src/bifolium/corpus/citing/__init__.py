"""The references that a header declares, with `citeStructure` or `cRefPattern`."""
