"""The words and phrases of `[collation]`."""

from collate.small_witnesses import collate, collate_files, entries, write_witnesses
from editions import tei

USELESS = """[spelling]
"ph" = "f"
[collation]
spelling = [  # ["a"], [
    ["roi", "rois"], ["mes", 'mais'],
    ["roi, rois"],

    ["et", "]"],
]
substance = [["Mais", "mès"],
    ["a", "a"]]
"""


def test_a_phrase_is_judged_whole_though_it_shares_words_with_the_other(tmp_path):
    (tmp_path / "bifolium.toml").write_text(
        """[collation]
        spelling = [["l'en", "l’on", "on"], ["dit-il", "fait il"], ["qu'il", "que cil"]]
        substance = [["a dieu", "a deu"]]"""
    )
    lines = [
        ("ce que l'en voit", "ce que l'on voit", "ce que on voit"),
        ("sire dit-il au roi", "sire fait il au roi", "sire dit-il au roi"),
        ("va en paradis", "va on paradis", "va en paradis"),
        ("rend grace a dieu", "rend grace a deu", "rend grace a dieu"),
        ("tant qu'il chante", "tant qu'il chante", "tant que cil chante"),
        ("quant l'en dort bien", "quant l'en dort bien", "quant on mange bien"),
    ]
    bodies = ("".join(f"<l>{line}</l>" for line in own) for own in zip(*lines, strict=True))
    assert entries(collate(tmp_path, *bodies, language="fro")) == [
        "l'en A] l'on B (orthographic, editor); on C (orthographic, editor)",
        "dit-il A C] fait il B (orthographic, editor)",
        "en A C] on B (substitution)",
        "a dieu A C] a deu B (substitution)",
        "qu'il A B] que cil C (orthographic, editor)",
        "l'en A B] on C (orthographic, editor)",
        "dort A B] mange C (substitution)",
    ]


def test_a_list_that_can_never_hold_is_reported_at_its_line(tmp_path, edition):
    (tmp_path / "bifolium.toml").write_text(USELESS)
    _, messages = collate_files(tmp_path, *write_witnesses(tmp_path, "li rois", "li roi"))
    edition.write("bifolium.toml", USELESS)
    edition.write("a.xml", tei("<p>li rois</p>"))
    found = edition.build().warnings
    causes = {5: "also in `collation.substance`", 6: "needs two", 8: "no word", 11: "needs two"}
    assert [one.location.line for one in found] == list(causes)
    for one in found:
        assert causes[one.location.line] in one.message
        assert f"bifolium.toml:{one.location.line}:1: warning: {one.message}" in messages
