import csv
import io
import random

from editions import tei, verses

from bifolium._spelling import SEARCH_FOLDING
from bifolium.tei.text.wordbreak import split_words


def counts(searcher, expected, **parameters):
    return {query: searcher.ask(query, **parameters) for query in expected}


def test_spellings(edition, search):
    edition.write("bifolium.toml", '[spelling]\nph = "f"\n')
    lines = ("Vnſer unser ÚNSER cœur", "C’est don't philosophe", "𐌰𐌱 \uf1ac 日本語の本 ΛΟΓΟΣ")
    edition.publish(verses(*lines, "אמר רמב״ם", 'כתב רש"י ה"ספר"', "این کتابی است", "إلى مَدْرَسَة", "ܟܬܳܒ݂ܳܐ"))
    searcher = search(edition)
    blind = {"unser": 3, "coeur": 1, "c'est": 1, "c'*": 1, "dont": 1, "filosofe": 1, "λογοσ": 1, "un": 0}
    blind |= {"𐌰𐌱": 1, "\uf1ac": 1, "本": 2, "日本": 1, "unser|coeur": 4, "日本 | cœur": 2, "u\u0301nser": 3}
    blind |= dict.fromkeys(['רמב"ם', "רש״י", "רשי", "ספר", "كتابي", "الي مدرسه", "ܟܬܒܐ"], 1)
    assert counts(searcher, blind) == blind
    exact = {"unser": 2, "vnſer": 1, "v*": 1, "coeur": 0, "c'est": 1, "dont": 0, "don’t": 1}
    exact |= {'רמב"ם': 1, "רש״י": 1, "רשי": 0, "كتابي": 0}
    assert counts(searcher, exact, spelling="exact") == exact
    strict = {"unser": 1, "ÚNSER": 1, "vnſer": 0}
    assert counts(searcher, strict, spelling="strict") == strict


# As a text may have it, and as a reader may type it.
SEMITIC_SPELLINGS = [
    ("בְּרֵאשִׁ֖ית", "בראשית"),  # Points and a cantillation mark
    ("שלום מלך כהן אף ארץ", "שלומ מלכ כהנ אפ ארצ"),  # Final letters
    ("\ufb2a\u05dc\ufb4b\ufb26", "שלום"),  # Presentation forms
    ("\u05f0אַסער", "וואסער"),  # A Yiddish digraph
    ("\u06a9تاب", "\u0643تاب"),  # Keheh and kaf
    ("فارس\u06cc عل\u0649", "فارس\u064a عل\u064a"),  # Farsi yeh, alef maksura and yeh
    ("أحمد إسلام آمن ٱلحمد", "احمد اسلام امن الحمد"),  # Alef
    ("مُحَمَّـــد الرحمٰن", "محمد الرحمن"),  # Vowels, tatweel and the small alef
    ("م\u06cc\u200cخواهم", "م\u064aخواهم"),  # A zero-width non-joiner
    ("\ufeb3\ufefc\ufee1 \ufdf2 \ufb90\ufbff", "سلام الله \u0643\u064a"),  # Presentation forms
    ("خان\u06c0 مدرسة ۱۳۹۹", "خانه مدرسه ١٣٩٩"),  # Heh and digits
]


def test_hebrew_arabic_and_persian_letters_fold_together(edition, search):
    lines = [" ".join(side) for side in zip(*SEMITIC_SPELLINGS, strict=True)]
    assert SEARCH_FOLDING.fold(lines[0]) == SEARCH_FOLDING.fold(lines[1])
    edition.publish(verses(*lines))
    searcher = search(edition)
    assert [searcher.ask(line) for line in lines] == [2, 2]
    assert searcher.ask(lines[0], spelling="strict") == 1


def test_readings_count_once_and_make_phrases(edition, search):
    edition.publish(
        verses(
            "one <choice><orig>vnd</orig><reg>und</reg></choice> two",
            "three <choice><abbr>usw.</abbr><expan>and so on</expan></choice> four",
            "five <del>big bad</del> wolf d<ex>omin</ex>us",
            "h<subst><del>a</del><add>o</add></subst>use mar-<lb break='no'/>ket",
            "six <choice><unclear>sun</unclear><unclear>fun</unclear></choice>",
            "arma <app><lem>virum</lem><rdg wit='#B'>regem magnum</rdg></app> cano<note>a gloss</note>",
        )
    )
    searcher = search(edition)
    expected = {"und": 1, "one vnd two": 1, "three usw four": 1, "on four": 1, "and four": 0, "two three": 1}
    expected |= {"five wolf": 1, "five big bad wolf": 1, "big wolf": 0, "dus": 1, "dominus": 1, "d*us": 1}
    expected |= {"hause": 1, "house": 1, "haouse": 0, "market": 1, "ket": 0, "six fun": 1, "sun": 1}
    expected |= {"regem": 1, "arma": 1, "arma regem magnum cano": 1, "arma virum": 1, "sun arma": 1}
    expected |= {"gloss": 1, "cano a": 0, "cano *": 0, "test": 1}
    assert counts(searcher, expected) == expected
    assert searcher.ask("vnd", spelling="exact") == 1
    assert searcher.lines()[0][:2] == ("one", "vnd")
    assert searcher.texts(".bf-place") == ["v. 1 as written"]
    assert searcher.ask("regem magnum") == 1
    assert searcher.lines() == [("house market six sun arma", "regem magnum", "cano")]
    assert searcher.ask("regem", kind="text") == 0
    assert searcher.texts(".bf-status") == ["No hits with these filters; 1 without them."]


def test_lemmas_and_encoded_words(edition, search):
    words = [
        ("est", "être"),
        ("à", "à"),
        ("a", "a"),
        ("a priori", "a priori"),
        ("sont", "être"),
        ("John", "J"),
    ]
    encoded = " ".join(f'<w lemma="{lemma}">{form}</w>' for form, lemma in words)
    normalised = '<p><w norm="vrouwe">frowe</w></p>'
    span = '<standOff><span target="#x" ana="#f"/><fs xml:id="f"><f name="lemma">aller</f></fs></standOff>'
    edition.publish(
        tei(f"<p>{encoded}<w>'s</w> <w xml:id='x'>va</w> <w>aujourd'hui</w></p>{normalised}", after=span)
    )
    expected = {"lemma:être": 2, "lemma:etre": 2, "lemma:à": 1, "lemma:a priori": 1, "lemma:aller": 1}
    expected |= {'lemma:"a priori" sont': 1, "lemma:être à": 1, "lemma:ê*": 2, "être": 0, "priori": 1}
    expected |= {"frowe": 1, "vrouwe": 1, "John's": 1, "aujourd'hui": 1}
    assert counts(search(edition), expected) == expected


def test_sorting_pages_and_the_address(edition, search):
    edition.publish(verses("z b key a", "a c key c", "m a key b", *["more"] * 30))
    searcher = search(edition)
    page = searcher.page
    page.fill(".bf-ask input", "key")
    page.keyboard.press("Enter")
    for order, expected in (("", "bca"), ("left", "abc"), ("right", "bac")):
        page.select_option("[name=sort]", order)
        searcher.settle()
        assert "".join(left[-1] for left, _, _ in searcher.lines()) == expected
    page.wait_for_url(lambda url: url.endswith("?q=key&sort=right"))
    assert searcher.ask("more") == 30
    page.click(".bf-results .bf-pages >> text=Next")
    page.wait_for_url(lambda url: "page=2" in url)
    page.reload()
    searcher.settle()
    assert searcher.texts(".bf-place")[::9] == ["v. 24", "v. 33"]
    assert page.input_value(".bf-ask input") == "more"


def test_distribution_and_download(edition, search):
    edition.write("b.xml", tei('<p>key, "one" two three</p>', title="=SUM(A1)"))
    edition.publish(tei('<p><milestone unit="voice" n="@king"/>key key</p>', title="First"))
    searcher = search(edition)
    assert searcher.ask("key") == 3
    searcher.page.hover(".bf-dispersion [role=img]")
    bar = searcher.page.wait_for_selector(".bf-dispersion span[title*=hit]")
    assert bar.get_attribute("title") == "1 hit\nFirst"
    searcher.page.click(".bf-distribution summary")
    searcher.page.wait_for_selector(".bf-bar")
    cells = searcher.texts(".bf-distribution tbody :is(th, td)")
    assert cells == ["First", "2", "", "10,000", "=SUM(A1)", "1", "", "2,500"]
    text = searcher.download()
    assert text.startswith("\ufeff")
    rows = list(csv.DictReader(io.StringIO(text[1:])))
    assert [(row["Document"], row["Right context"], row["voice"]) for row in rows] == [
        ("First", "key", "'@king"),
        ("First", "", "'@king"),
        ("'=SUM(A1)", ', "one" two three', ""),
    ]


def test_the_aligners_variants_are_offered(edition, search):
    lines = ["die coninc reet ter borch", "ende sprac tot sinen man", "dat hi die vrouwe sach"]
    edition.write("bifolium.toml", '[[parallel]]\nversions = ["a.xml", "b.xml"]\n')
    edition.write("b.xml", verses(*(line.replace("coninc", "koninc") for line in lines)))
    edition.publish(verses(*lines))
    searcher = search(edition)
    assert searcher.ask("coninc") == 1
    assert searcher.texts(".bf-offer-variants a") == ["koninc", "search all of them"]
    searcher.page.click(".bf-offer-variants a:last-child")
    searcher.settle()
    assert searcher.texts(".bf-lines mark") == ["coninc", "koninc"]


def test_the_word_list_agrees_with_the_search(edition, search):
    edition.publish(
        verses("vie Vie <choice><orig>vìe</orig><reg>vie</reg></choice> une vain<note>vent</note>")
    )
    searcher = search(edition, "words.html", "?letter=v")
    assert searcher.texts(".bf-word-list li") == ["vain 1", "vent 1", "vie 3"]
    searcher.page.select_option("[name=sort]", "frequency")
    searcher.page.select_option("[name=kind]", "text")
    searcher.settle()
    assert searcher.texts(".bf-word-list li") == ["vie 3", "vain 1"]
    assert '"vie","3",' in searcher.download()
    searcher.page.click(".bf-word-list a")
    searcher.page.wait_for_selector('.bf-status[data-count="3"]')


def test_odd_queries_and_texts_stay_inert(edition, search):
    script = "&lt;/script>&lt;img src=x onerror=window.ran=1>"
    edition.publish(
        tei(f'<p><milestone unit="{script}" n="{script}"/>{script} constructor</p>', title=script)
    )
    searcher = search(edition)
    assert searcher.ask("<img src=x onerror=window.ran=1>", document="<img src=x>", sort="__proto__") == 0
    assert searcher.ask("constructor", spelling="constructor", page="-3") == 1
    assert searcher.ask("?!") == searcher.ask("a " * 500) == -1
    generator = random.Random(1)
    for _ in range(12):
        pieces = generator.choices(
            ["*", "|", '"', "lemma:", " ", "\\", "(", "'", "\u0301", "img", "¶", "~"], k=7
        )
        searcher.ask("".join(pieces) + " x")
        assert "hit" in searcher.texts(".bf-status")[0]
    assert searcher.page.evaluate("[window.ran, document.images.length]") == [None, 0]


def test_a_costly_query_asks_first(edition, search):
    edition.publish(verses("word"))
    script = edition.site / "static/search-page.js"
    script.write_bytes(
        script.read_bytes().replace(b"FILES_WITHOUT_ASKING = 2500", b"FILES_WITHOUT_ASKING = 0")
    )
    searcher = search(edition, suffix="?q=nothing")
    assert "MB of the index" in searcher.texts(".bf-status")[0]
    searcher.page.click(".bf-proceed")
    searcher.page.wait_for_selector('.bf-status[data-count="0"]')


def test_a_missing_file_is_reported(edition, search):
    edition.publish(verses("word"))
    next(edition.site.glob("search/data/*/w0.js")).unlink()
    searcher = search(edition, suffix="?q=word")
    assert "could not be loaded" in searcher.texts(".bf-status")[0]


def test_the_browser_splits_and_folds_as_python_does(sample, search):
    generator = random.Random(2)
    alphabet = [
        *"aAeÉhlLcquQſsnt''’᾽ʼ -.&⁊_1½æßİıþΣςδἀ日のーก่אָ𐌰",
        *'שם״"کیأ۲',
        'ש"י',
        "\u0301",
        "\u00ad",
        "\uf1ac",
        "qu'",
        " l'",
        " ",
    ]
    texts = ["".join(generator.choices(alphabet, k=9)) for _ in range(3000)]
    script = "texts => texts.map(text => [Bifolium.splitWords(text), Bifolium.search.fold(text)])"
    assert search(sample).page.evaluate(script, texts) == [
        [split_words(one), SEARCH_FOLDING.fold(one)] for one in texts
    ]
