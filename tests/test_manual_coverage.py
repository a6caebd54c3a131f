"""The reference pages name all that an editor may look up."""

import ast
import re
from dataclasses import fields
from pathlib import Path

import typer

import bifolium
from bifolium._config import Config
from bifolium.cli import app

PROJECT = Path(__file__).parent.parent
REPORTING = re.compile(r"_?warn(ing|_pointer)?|error|InputError|PointerError|Diagnostic")


def in_code_spans(page):
    spans = re.findall(r"`([^`\n]+)`", (PROJECT / "docs" / page).read_text("utf-8"))
    return set(re.findall(r"[\w-]+", " ".join(spans)))


def kinds_in(path):
    """A call's kind is the last of its arguments that is one word in a literal."""
    for call in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(call, ast.Call) and REPORTING.fullmatch(ast.unparse(call.func).rpartition(".")[2]):
            literals = [str(one.value) for one in call.args if isinstance(one, ast.Constant)]
            yield from [one for one in literals if re.fullmatch(r"[a-z-]+", one)][-1:]


def test_every_kind_of_diagnostic_can_be_looked_up():
    kinds = {kind for path in Path(bifolium.__file__).parent.rglob("*.py") for kind in kinds_in(path)}
    assert "dangling-pointer" in kinds
    assert kinds - {"warning", "error"} - in_code_spans("diagnostics.md") == set()


def test_every_setting_can_be_looked_up():
    assert {field.name for field in fields(Config)} - in_code_spans("configuration.md") == set()


def test_every_command_and_option_can_be_looked_up():
    commands = typer.main.get_command(app).commands
    options = {name for command in commands.values() for one in command.params for name in one.opts}
    names = {*commands, *(name for name in options if name.startswith("--"))}
    assert names - in_code_spans("commands.md") == set()


def test_the_readme_leads_to_every_page():
    pages = {path.relative_to(PROJECT).as_posix() for path in (PROJECT / "docs").rglob("*.md")}
    linked = re.findall(r"\((docs/[\w/-]+\.md)\)", (PROJECT / "README.md").read_text("utf-8"))
    assert pages - set(linked) == {"docs/index.md"}
