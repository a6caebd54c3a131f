"""From the search box to the word on its page."""

from editions import tei, verses


def follow(searcher, query, number=0):
    searcher.ask(query)
    context = searcher.page.context
    page = context.pages[1] if context.pages[1:] else context.new_page()
    page.goto(searcher.urls()[number])
    page.wait_for_selector("mark.bf-hit:focus")
    return page


def marked(page, scope="main"):
    return "".join(page.locator(f"{scope} mark.bf-hit").all_text_contents())


def test_the_box_leads_to_the_search(edition, visit):
    edition.publish(verses("a rare word"))
    page = visit(edition.site / "texts/a/index.html")
    page.keyboard.type("/rare\n")
    page.wait_for_selector('.bf-status[data-count="1"]')


def test_the_right_one_of_many_is_marked(edition, search):
    edition.publish(
        tei(f"<p>lala {'la ' * 12}<hi>la</hi> {'la ' * 12}</p><l>la</l><l>o<note>la</note> la</l>")
    )
    searcher = search(edition)
    assert marked(follow(searcher, "la", 12), ".tei-hi") == "la"
    assert marked(follow(searcher, "o la"), "#v2") == "ola"


def test_a_hit_is_found_across_markup_and_pages(edition, search):
    filler = "".join(f"<div><p>{'some other words ' * 1200}</p></div>" for _ in range(3))
    edition.publish(tei(f"{filler}<div><p>the im<supplied>pe</supplied><lb break='no'/>rator</p></div>"))
    page = follow(search(edition), "imperator")
    assert "/index.html" not in page.url
    assert marked(page) == "imperator"
    assert 0 < page.locator("mark:focus").bounding_box()["y"] < page.viewport_size["height"]
    assert page.locator("main span").count() < 20


def test_what_hides_a_hit_is_opened(edition, search):
    body = (
        "<l>a <choice><sic>teh</sic><corr>the</corr></choice> h<subst><del>a</del><add>o</add></subst>use</l>"
        "<l><app><lem>king</lem><rdg wit='#B'>queen</rdg></app><note>a gloss</note><fw>catchword</fw></l>"
    )
    edition.publish(tei(f"{body}<p>{'word ' * 200}</p>", source="<p>A parchment roll</p>"))
    searcher = search(edition)
    for query in ("teh", "hause", "catchword"):
        page = follow(searcher, query)
        assert (marked(page), page.is_checked("[value=diplomatic]")) == (query, True)
    assert page.evaluate("Bifolium.recall('view')") is None
    assert marked(follow(searcher, "queen"), ".bf-popover") == "queen"
    assert marked(follow(searcher, "gloss"), ".bf-note") == "gloss"
    assert marked(follow(searcher, "parchment"), ".bf-about[open]") == "parchment"


def test_the_pages_are_accessible(sample, search, node_modules):
    for name, suffix in (("index.html", "?q=the|and"), ("words.html", "")):
        page = search(sample, name, suffix).page
        page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
        page.add_script_tag(path=node_modules / "axe-core/axe.min.js")
        violations = page.evaluate("axe.run().then(found => found.violations)")
        assert [one["id"] for one in violations if one["impact"] in ("serious", "critical")] == []
        page.set_viewport_size({"width": 360, "height": 700})
        page.wait_for_function("innerWidth === 360")
        assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_markdown_pages_are_searched_and_stay_out_of_the_word_list(edition, search):
    edition.write("index.md", "Welcome to the mill.")
    about = (
        "# Method\n\n## Sources\n\nThe m*il*l[^1] wheel\n\n![](a.xml)\n\n- zeal\n- mill\n\n[^1]: A remark."
    )
    edition.write("about.md", about)
    edition.publish(verses("the mill"))
    searcher = search(edition)
    expected = {"mill": 4, "mill wheel": 1, "zeal mill": 1, "method": 1, "method sources": 0, "remark": 1}
    assert {query: searcher.ask(query) for query in expected} == expected
    assert (searcher.ask("mill", kind="text"), searcher.ask("mill", kind="pages")) == (1, 3)
    assert searcher.ask("mill", document="pages/about.html") == 2
    assert searcher.texts(".bf-source, .bf-place bdi") == ["Method", "Sources", "Sources"]
    assert marked(follow(searcher, "zeal mill"), ".bf-prose li") == "zealmill"
    assert marked(follow(searcher, "method"), "h1") == "Method"
    assert marked(follow(searcher, "welcome"), ".bf-prose") == "Welcome"
    assert searcher.texts(".bf-source") == searcher.texts(".bf-site-title")
    words = search(edition, "words.html", "?letter=m")
    assert words.texts(".bf-word-list li") == ["mill 1"]
    assert "z" not in words.texts(".bf-letters a")
    words.page.select_option("[name=kind]", "pages")
    words.settle()
    assert words.texts(".bf-word-list li") == ["Method 1", "mill 3"]
