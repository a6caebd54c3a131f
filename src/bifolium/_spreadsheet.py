"""Cells of CSV and TSV files that people will open in a spreadsheet."""


def escape_formula(cell: str) -> str:
    """Put an apostrophe in front, which keeps a spreadsheet from taking the text for a formula."""
    return (
        f"'{cell}"
        if cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r"))
        else cell
    )
