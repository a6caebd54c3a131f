"""The units and kinds of a computed apparatus. `collate` also reads each witness back."""

import pytest
from collate.small_witnesses import collate, entries, words_in
from editions import run, tei

from bifolium.collate.witnesses import id_for
from bifolium.tei.names import NS

TEXT = "the old king rode slowly towards the northern gate with seven knights"


def filler(count, stem="w"):
    return " ".join(f"{stem}{a}{b}o" for a in "abcdefghklmnp" for b in "abcdefghklmnprstz").split()[:count]


def lines(*texts):
    return "".join(f"<l>{text}</l>" for text in texts)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("old ", "", ["old A] B (omission)"]),
        ("gate", "gate alone", ["A] alone B (addition)"]),
        ("king", "queen", ["king A] queen B (substitution)"]),
        ("rode slowly", "slowly rode", ["rode slowly A] slowly rode B (transposition)"]),
        ("towards", "to wards", ["towards A] to wards B (orthographic, word-division)"]),
        ("seven knights", "knight", ["seven A] B (omission)", "knights A] knight B (substitution)"]),
        ("the old", "told", ["the old A] told B (substitution)"]),
        ("gate with", "gate, with", []),
    ],
)
def test_kinds(tmp_path, old, new, expected):
    assert entries(collate(tmp_path, TEXT, TEXT.replace(old, new))) == expected


def test_words_that_sound_alike_are_no_transposition(tmp_path):
    base = "εἰρήνην ἔχομεν διὰ τοῦ κυρίου ἡμῶν καὶ σωτῆρος Ἰησοῦ Χριστοῦ ἀεὶ εἰς τὸ ἔργον"
    other = "εἰρήνην ἔχωμεν διὰ τοῦ κυρίου ὑμῶν καὶ σωτῆρος χυ ιυ ἀεὶ εἰς τῷ ἔργῳ"
    assert entries(collate(tmp_path, base, other)) == [
        "ἔχομεν A] ἔχωμεν B (substitution)",
        "ἡμῶν A] ὑμῶν B (substitution)",
        "Ἰησοῦ Χριστοῦ A] χυ ιυ B (transposition)",
        "τὸ ἔργον A] τῷ ἔργῳ B (substitution)",
    ]


def test_transpositions_that_follow_each_other_stay_apart(tmp_path):
    root = collate(tmp_path, "dixit regi uerba dura cum magna ira", "regi dixit dura uerba magna cum ira")
    assert [entry.partition(" A]")[0] for entry in entries(root)] == ["dixit regi", "uerba dura", "cum magna"]


def test_a_word_shared_by_chance_does_not_hide_that_passages_changed_places(tmp_path):
    first, middle, last = "winter comes and rivers freeze", " ".join(filler(40)), "geese fly and we stay"
    root = collate(tmp_path, f"{first} {middle} {last}", f"{last} {middle} {first}")
    assert root.xpath("//t:rdg/@subtype", namespaces=NS) == ["moved-here", "moved-away"] * 2


def test_a_sign_of_elision_after_a_space_is_no_word(tmp_path):
    root = collate(tmp_path, "ἀλλὰ ἐν παντὶ ἔθνει δι’ ἔργων", "ἀλλ \u0313 ἐν παντὶ ἔθνει δι \u0313 ἔργων")
    assert [(one.get("type"), one.get("subtype")) for one in root.iterfind(".//t:rdg", NS)] == [
        ("orthographic", "elision")
    ] * 2


def test_other_witnesses_stay_outside_the_names_and_supplements_of_the_base(tmp_path):
    base = "in illo <supplied>tempore</supplied> dixit <persName>Simoni Petro</persName> uade"
    root = collate(tmp_path, base, "in illo die dixit Simoni Petro apostolo uade")
    assert entries(root) == ["tempore A] die B (substitution)", "A] apostolo B (addition)"]
    assert len(root.xpath("//t:p/t:app", namespaces=NS)) == 2


def test_a_long_omission_holds_the_variants_that_it_covers(tmp_path):
    others = TEXT.replace("rode slowly towards ", ""), TEXT.replace("slowly", "fast")
    assert entries(collate(tmp_path, TEXT, *others)) == [
        "rode slowly towards A C] B (omission)",
        "  slowly A] fast C (substitution)",
    ]


def test_witnesses_that_agree_but_for_spelling_share_a_reading(tmp_path):
    others = (TEXT.replace("king", word) for word in ("queen", "Queen", "queen"))
    assert entries(collate(tmp_path, TEXT, *others)) == [
        "king A] queen B C D (substitution)",
        "  queen B D] Queen C (orthographic, case)",
    ]


def test_an_omission_lies_between_pauses(tmp_path):
    root = collate(tmp_path, "he came, and saw, and won", "he came and won")
    assert entries(root) == ["and saw A] B (omission)"]


def test_verses_are_added_and_omitted_whole(tmp_path):
    first, second, third, fourth = (
        "winter comes early",
        "rivers freeze over",
        "geese fly south",
        "we stay here",
    )
    base = f"<lg>{lines(first, second, third, fourth)}</lg>"
    root = collate(tmp_path, base, lines(first, fourth), lines(first, second, third, fourth, "until spring"))
    assert entries(root) == [f"{second} / {third} A C] B (omission)", "A B] until spring C (addition)"]
    assert len(root.xpath("//t:lg/t:app/*/t:l", namespaces=NS)) == 3


def test_a_changed_rhyme_stays_apart_from_the_omitted_verse_after_it(tmp_path):
    base = lines(
        "one night he slept", "the wind blew hard", "it came through a window", "and took two leaves"
    )
    root = collate(tmp_path, base, lines("one night he slept", "the wind blew loud", "and took two leaves"))
    assert entries(root) == ["hard A] loud B (substitution)", "it came through a window A] B (omission)"]


def test_a_stanza_keeps_a_verse_of_its_own_as_the_schema_demands(tmp_path):
    base = f"<lg>{lines('aa bb', 'cc dd', 'ee ff', 'gg hh')}</lg>"
    root = collate(tmp_path, base, lines("ee ff", "gg hh"), lines("aa bb", "cc dd"))
    assert root.xpath("//t:lg/t:l", namespaces=NS)


def test_a_witness_with_a_gap_is_not_said_to_lack_what_others_add(tmp_path):
    torn, short = (TEXT.replace("rode slowly", lost) for lost in ("<gap/>", ""))
    root = collate(tmp_path, torn, TEXT, short, torn, short.replace("towards", "<gap/>towards"))
    assert entries(root) == ["C E] A D; rode slowly B (addition)"]
    assert root.xpath("//t:rdg[t:gap]/@wit", namespaces=NS) == ["#A #D"]
    assert run("collate", tmp_path / "out/collation.xml", "--to", "csv").stdout.endswith(",?,1,0,?,0\n")


def test_a_gap_across_two_words_is_no_variant(tmp_path):
    root = collate(tmp_path, TEXT, TEXT.replace("northern gate", "nor<gap/>ate"))
    assert entries(root) == ["northern gate A] norate B (orthographic, damage)"]


def test_a_raised_figure_in_a_siglum_is_kept_in_its_id():
    assert [id_for(siglum, ()) for siglum in ("P¹", "P²", "𝔓46")] == ["P1", "P2", "P46"]


def test_fragments_and_lacunae(tmp_path):
    words = filler(60)
    fragment, torn = words[25:35], [*words[:5], '<gap reason="lost"/>', *words[9:]]
    changed = [*words[:6], "other", *words[7:]]
    assert entries(collate(tmp_path, *map(" ".join, (words, fragment, torn, changed)))) == [
        "<lacunaStart> C",
        f"{words[6]} A] other D (substitution)",
        "<lacunaEnd> C",
        "<witStart> B",
        "<witEnd> B",
    ]


def test_the_two_ends_of_a_moved_passage_are_chained(tmp_path):
    words, passage = filler(40), "seven knights rode north"
    root = collate(tmp_path, " ".join([passage, *words]), " ".join([*words, passage]))
    assert entries(root) == [
        f"{passage} A] B (transposition, moved-away)",
        f"A] {passage} B (transposition, moved-here)",
    ]
    assert root.xpath("//t:rdg/@next", namespaces=NS) == [
        f"#{root.xpath('//t:rdg[@prev]/@xml:id', namespaces=NS)[0]}"
    ]


def test_a_long_moved_passage_has_its_variants_where_the_base_has_it(tmp_path):
    first, second = filler(160, "ka"), filler(200, "tru")
    root = collate(tmp_path, " ".join(first + second), " ".join([*second, *first[:80], "new", *first[81:]]))
    assert f"{first[80]} A] new B (substitution)" in entries(root)
    assert root.xpath("//t:rdg[@cause = 'transposition']/t:witStart", namespaces=NS)


def test_corrections_give_the_readings_before_and_after(tmp_path):
    corrected = TEXT.replace("king", "<subst><del>queen</del><add>king</add></subst>")
    corrected = corrected.replace("seven", "<subst><del><gap/></del><add>seven</add></subst>")
    assert entries(collate(tmp_path, TEXT, corrected)) == ["king A B] queen B-ac (substitution)"]
    assert words_in(tmp_path / "out/collation.xml", "B-ac") == TEXT.replace("king", "queen").split()


def test_an_entry_takes_in_a_short_element_and_is_divided_at_a_long_one(tmp_path):
    base = "<hi>the old</hi> king <quote>rode slowly towards the northern gate with</quote> seven knights"
    root = collate(tmp_path, base, "the king old rode slowly towards the northern gate knights")
    assert entries(root) == [
        "the old king A] the king old B (transposition)",
        "with A] B (omission)",
        "seven A] B (omission)",
    ]
    assert len(root.xpath("//t:quote//t:rdg[@next]", namespaces=NS)) == 1


def test_a_base_of_packed_words(tmp_path):
    base = '<w xml:id="a">old</w><w xml:id="b">king</w><w xml:id="c" join="right">rode</w><pc>.</pc>'
    root = collate(tmp_path, base, "old high queen rode away")
    assert root.xpath("//t:w/@xml:id", namespaces=NS) == ["a", "b", "c"]


def test_front_matter_on_which_all_agree_is_every_witness_s(tmp_path):
    document = tei(f"<p>{TEXT}</p>").replace("<body>", "<front><p>A preface</p></front><body>")
    assert entries(collate(tmp_path, document, document)) == ["A A B] "]


def test_variants_that_overlap_are_divided_word_for_word_or_else_merged(tmp_path):
    omitting = TEXT.replace("king rode ", "")
    assert entries(collate(tmp_path, TEXT, omitting, TEXT.replace("old king", "fair maid"))) == [
        "old A B] fair C (substitution)",
        "king rode A C] B (omission)",
        "  king A] maid C (substitution)",
    ]
    assert entries(collate(tmp_path, TEXT, omitting, TEXT.replace("old king", "maid"))) == [
        "old king rode A] old B (omission); maid rode C (substitution)"
    ]
