import os
import subprocess
import sys


def test_redirected_output_is_utf_8_under_a_windows_code_page(tmp_path):
    def run(*arguments):
        environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
        command = [sys.executable, "-m", "bifolium", *arguments]
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True)

    made = run("init", "λόγος")
    assert (made.returncode, "λόγος".encode() in made.stdout) == (0, True)
    assert "ἀρχή.xml".encode() in run("tokenize", "ἀρχή.xml").stderr
