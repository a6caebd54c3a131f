import json
import tomllib
from importlib import metadata
from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml
from editions import run, snapshot, tei

PYPROJECT = Path(__file__).parents[2] / "pyproject.toml"
EXTRAS = tomllib.loads(PYPROJECT.read_text("utf-8"))["project"]["optional-dependencies"]
WORKFLOWS = {".github/workflows/pages.yml": "env", ".gitlab-ci.yml": "variables"}


def test_a_new_edition_builds_without_a_warning(edition):
    title = 'The "Lay" \\ @@title'
    assert run("init", edition.source, "--title", title).exit_code == 0
    assert tomllib.loads((edition.source / "bifolium.toml").read_text("utf-8"))["title"] == title
    assert edition.build(strict=True).documents == 2
    assert edition.broken_links() == []
    assert any(
        b"data-align" in page for name, page in snapshot(edition.site).items() if name.endswith(".html")
    )


def test_existing_files_stay_and_get_no_samples(edition):
    edition.write("mine.xml", tei("<p>a</p>"))
    edition.write(".gitignore", "own")
    assert "Kept" in run("init", edition.source).stdout
    files = snapshot(edition.source)
    assert files.keys() == {"mine.xml", ".gitignore", "bifolium.toml", *WORKFLOWS}
    assert files[".gitignore"] == b"own"
    assert edition.build(strict=True).ok
    run("init", edition.source, "--title", "Other")
    assert snapshot(edition.source) == files


def test_a_file_is_no_folder(edition):
    result = run("init", edition.write("file", ""))
    assert (result.exit_code, "error: cannot write" in result.stderr) == (1, True)


@pytest.mark.parametrize(
    ("origin", "expected"),
    [
        (
            {"url": "https://me:secret@example.org/b.git", "vcs_info": {"vcs": "git", "commit_id": "abc"}},
            "git+https://example.org/b.git@abc",
        ),
        ({"url": "https://example.org/b.whl", "archive_info": {}}, "https://example.org/b.whl"),
        ({"url": "file:///b", "dir_info": {}}, ""),
        (None, ""),
    ],
)
def test_workflows_install_from_where_this_copy_came(tmp_path, monkeypatch, origin, expected):
    installed = SimpleNamespace(read_text=lambda _: origin and json.dumps(origin))
    monkeypatch.setattr(metadata, "distribution", lambda _: installed)
    assert ("fill in BIFOLIUM_SOURCE" in run("init", tmp_path).stdout) == (not expected)
    for name, table in WORKFLOWS.items():
        text = (tmp_path / name).read_text("utf-8")
        assert yaml.safe_load(text)[table] == {"BIFOLIUM_SOURCE": expected}
        assert text.count("pip install") == text.count('pip install "${BIFOLIUM_SOURCE:?') == 1
        assert all(f'"{requirement}"' in text for requirement in EXTRAS["maps"])


def test_the_workflows_commands_make_the_folder_that_they_publish(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run("init")
    github, gitlab = (yaml.safe_load((tmp_path / name).read_text("utf-8")) for name in WORKFLOWS)
    steps = github["jobs"]["build"]["steps"]
    for command in [step.get("run", "") for step in steps] + gitlab["pages"]["script"]:
        if command.startswith("bifolium "):
            assert run(*command.split()[1:]).exit_code == 0
    for folder in (steps[-1]["with"]["path"], *gitlab["pages"]["artifacts"]["paths"]):
        assert (tmp_path / folder / "index.html").is_file()
