import pytest
from editions import run


@pytest.mark.parametrize(
    ("line", "is_slip"),
    [
        ("*auteur_zola", True),
        ("*** *auteur_hugo", True),
        ("***auteur_hugo", True),
        ("- *theme_guerre", True),
        ("Le second. **** *auteur_hugo", True),
        ("* * *", False),
        ("un *mot_rare* et 2*x_1", False),
    ],
)
def test_a_variable_that_is_read_as_text_is_reported(edition, line, is_slip):
    result = run("convert", edition.write("a.txt", f"****\nLe premier.\n{line}\n"), "--to", "text")
    assert (line in result.stdout, "a.txt:3:1: warning" in result.stderr) == (True, is_slip)
