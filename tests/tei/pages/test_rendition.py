import pytest
from editions import tei

from bifolium.tei.names import TEI
from bifolium.tei.pages.rendition import safe_css
from bifolium.tei.pages.selectors import selector_paths


@pytest.mark.parametrize(
    ("css", "kept"),
    [
        ("COLOR:red;;font-family: 'Times  New', serif;", "color: red; font-family: 'Times New', serif"),
        ("color: rgb(1, 2, 3); margin: -.5em +1em", "color: rgb(1, 2, 3); margin: -.5em +1em"),
        ("/* rubric */ color /* : */ : red /* ; */; width: 1em", "color: red; width: 1em"),
        ("/* a; color: red; */ width: 1em", "width: 1em"),
        ("content: 'a; color: red; }'; width: 1em", "width: 1em"),
        ("background: url(data:a;color:red;b); width: 1em", "width: 1em"),
        (r"c\6f lor: r\65 d; font-family: 'Caf\e9'", 'color: red; font-family: "Café"'),
    ],
)
def test_declarations_are_read_as_a_browser_reads_them(css, kept):
    assert safe_css(css) == kept


@pytest.mark.parametrize(
    "css",
    [
        "position: fixed",
        r"p\6f sition: fixed",
        "border-image: url(a.png)",
        "border-image: url('a.png')",
        r"border-image: u\72l(a.png)",
        r"border-image: url\28 a\29",
        "border-image: u/**/rl(a.png)",
        "border-image: image-set('a' 1x)",
        "color: rgb(var(--a))",
        r"color: red\3b position\3a fixed",
        r"font-family: '\22; position: fixed; \22'",
        "font-family: 'a",
        "color: red !important",
        "color: red } a { color: blue",
    ],
)
def test_what_could_load_a_file_or_cover_the_page_is_dropped(css):
    assert safe_css(css) == ""


@pytest.mark.parametrize(
    ("selectors", "paths"),
    [
        ("p, lg>l  hi", ["//p", "//lg/l//hi"]),
        ("text > body div[n=1]", ["/body//div[@n='1']"]),
        ("p /* a, b */ hi", ["//p//hi"]),
        ("hi[ rend = 'a, p, b' ]", ["//hi[@rend='a, p, b']"]),
        ('hi[n="l\'a"]', ['//hi[@n="l\'a"]']),
        (":not(a, p, b), p.a, p >, > p, p [n=a], p[n], p[n~=a], l", ["//l"]),
    ],
)
def test_selectors(selectors, paths):
    assert [path.replace(f"{{{TEI}}}", "") for path in selector_paths(selectors)] == paths


def test_generated_text(edition):
    contents = {
        r'content: "\201C"': "“",
        r"content: 'l\'a;' ' }'": "l'a; }",
        "/* content: 'a' */ content: 'b'": "b",
        r"content: '\1 \d800'": "\ufffd\ufffd",
        "justify-content: 'a'": None,
    }
    declared = "".join(
        f'<rendition xml:id="r{n}" scope="before">{css}</rendition>' for n, css in enumerate(contents)
    )
    body = "".join(f'<p rendition="#r{n}">a</p>' for n in range(len(contents)))
    page = edition.publish(tei(body, header=f"<encodingDesc><tagsDecl>{declared}</tagsDecl></encodingDesc>"))
    assert [p.get("data-before") for p in page.cssselect(".bf-text .tei-p")] == list(contents.values())
