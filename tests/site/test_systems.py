"""What Windows and macOS do differently, imitated on any system."""

import ntpath
import os
import sys
from pathlib import Path

import pytest
from editions import run, snapshot, tei

from bifolium._access import relative_path


def test_a_file_on_another_drive_is_named_by_its_whole_path(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(os.path, "relpath", ntpath.relpath)
        same, other = (relative_path(name, Path("C:/edition")) for name in ("C:/edition/a.xml", "D:/a.xml"))
    assert (same, other) == ("a.xml", str(Path("D:/a.xml").absolute()))


def test_a_site_is_published_although_its_new_files_are_held_open(edition, monkeypatch):
    rename = Path.rename

    def refuse_staging(path, target):
        if path.name.endswith(".bifolium-new"):
            raise PermissionError
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", refuse_staging)
    edition.publish(tei("<p>first</p>"), "A.xml")
    (edition.site / "CNAME").write_bytes(b"mine")
    (edition.source / "A.xml").unlink()
    assert "second" in edition.publish(tei("<p>second</p>")).text_content()
    assert [path.name for path in (edition.site / "texts").iterdir()] == ["a"]
    assert snapshot(edition.site)["CNAME"] == b"mine"
    assert sorted(path.name for path in edition.site.parent.iterdir()) == ["site", "source"]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux allows such a name")
def test_a_name_in_another_encoding_is_an_error_and_no_crash(edition):
    result = run("tokenize", edition.write(os.fsdecode(b"caf\xe9.xml"), tei("<p>a</p>")))
    assert (result.exit_code, "rename it" in result.stderr) == (1, True)
