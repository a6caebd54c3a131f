"""The TEI Processing Model: reading ODDs and checking them for the compiler in `xslt/odd/`."""
