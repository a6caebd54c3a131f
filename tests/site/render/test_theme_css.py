import re

from bifolium._resources import resource_folder


def test_underlines_use_longhand_properties():
    """WebKit drops a `text-decoration` that has a style, a colour or a thickness."""
    sheets = sorted(resource_folder("templates").rglob("*.css"))
    assert sheets
    assert [
        sheet.name for sheet in sheets if re.search(r"text-decoration\s*:", sheet.read_text("utf-8"))
    ] == []
