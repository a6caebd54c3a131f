from editions import tei

# The @n of each verse ("" for none), and the numbers that the margin shows.
POEMS = {
    "counted": ([""] * 16, ["5", "10", "15"]),
    "excerpt": (["23", "", "", "", "", "", "", ""], ["23", "25", "30"]),
    "lacuna": (["1", "2", "7", "8", "9", "10"], ["7", "10"]),
    "inserted": (["1", "2", "2a", "3", "4", "5"], ["2a", "3", "5"]),
    "shared": (["4", "5", "5", "6"], ["4", "5"]),
    "restarted": (["1", "2", "1", "2", "3", "4", "5"], ["5"]),
}


def test_the_margin_shows_every_fifth_verse_number_and_those_out_of_sequence(edition):
    for name, (numbers, _) in POEMS.items():
        edition.write(f"{name}.xml", tei("".join(f'<l n="{number}">a</l>' for number in numbers)))
    assert edition.build().ok
    for name, (_, expected) in POEMS.items():
        shown = edition.page(f"texts/{name}/index.html").cssselect(".bf-number.is-shown")
        assert [number.get("data-n") for number in shown] == expected, name
