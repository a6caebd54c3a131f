"""`--help`."""

import re
import subprocess
import sys

from editions import run


def test_the_help_is_whole_and_loads_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "bifolium", "--help"]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "typer" in imported
    assert imported.isdisjoint({"rich", "pydantic", "lxml", "bifolium._config", "bifolium.site"})
    commands = dict(re.findall(r"^  (\w+) +(.+)", result.stdout.partition("Commands:")[2], re.MULTILINE))
    assert len(commands) > 10
    for name, summary in commands.items():
        assert not summary.endswith("...")
        assert not re.search(r"<bool>|\[\[|\\\[", run(name, "--help").stdout)
