"""Everything that asks Typst: fonts, widths, hyphenation and the PDF itself."""
