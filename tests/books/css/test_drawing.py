import pytest
from lxml import etree

from bifolium.books.css.cascade import Cascade
from bifolium.books.css.drawing import apply_styles, style_of

TREE = (
    '<div id="root" lang="de-AT" dir="rtl"><p id="a" class="x y" data-n="1 2">t</p><p id="b" class="y"/>'
    '<ul id="c"><li id="d"><i id="e" class="x"/></li><li id="f" lang="fr" dir="ltr"/></ul></div>'
)


def styled(markup, *levels, linked=()):
    root = etree.fromstring(markup)
    apply_styles(root, Cascade([[css] for css in levels]), linked)
    return root


@pytest.mark.parametrize(
    ("selector", "ids"),
    [
        (".x", "a e"),
        ("p.x.y, #f", "a f"),
        ("div > .x", "a"),
        ("ul .x", "e"),
        (".x + *", "b"),
        (".x ~ *", "b c"),
        (":is(p, li):not(.x, ul > :first-child)", "b f"),
        (":where(ul *):has(> .x)", "d"),
        ("p:has(~ * .x), li:has(+ li)", "a b d"),
        ('[data-n~="2"], [class^="y"], [id="F" i]', "a b f"),
        ("p:empty, :root, li:nth-child(2n)", "root b f"),
        ("li:lang(de), :dir(ltr)", "d f"),
        ("p:hover, p::first-letter, p:unknown(1), p %", ""),
    ],
)
def test_selectors(selector, ids):
    root = styled(TREE, f"{selector} {{ color: red }}")
    assert root.xpath("//*[@style]/@id") == ids.split()


@pytest.mark.parametrize(
    ("levels", "expected"),
    [
        ([".x { a: 1 } p { a: 2 }"], {"a": "1"}),
        ([":where(.x) { a: 1 } p { a: 2 }"], {"a": "2"}),
        (["p { a: 1 !important } #a { a: 2 }"], {"a": "1"}),
        (["#a { a: 1; b: 1 }", "p { a: 2 }"], {"b": "1", "a": "2"}),
        (["#a { a: 1; b: 1 }", "p { all: unset; a: 2 }"], {"a": "2"}),
        (["div { & .x { a: 1 } p { &.y { b: 2 } } }"], {"a": "1", "b": "2"}),
        (
            [":root { --c: light-dark(red, blue) } p { a: var(--c); b: var(--no, 2px) }"],
            {"a": "red", "b": "2px"},
        ),
        ([":root { --c: var(--c) } p { a: var(--c) } @media (width > 1px) { p { b: 1 } }"], {}),
    ],
)
def test_cascade(levels, expected):
    assert style_of(styled(TREE, *levels)[0]) == expected


def test_what_is_drawn_becomes_text():
    css = """q::before { content: open-quote } q::after { content: close-quote }
        .goes-on::after { content: no-close-quote } .own { quotes: "<" ">" }
        li::before { content: counter(list-item, lower-alpha) ") " attr(title) / "spoken" }"""
    root = styled(
        '<div lang="de"><q>a <q>b</q></q> <q lang="fr" class="goes-on">c</q> <q class="own">d</q>'
        '<ol><li>e</li><li title="T">f</li></ol></div>',
        css,
    )
    assert "".join(root.itertext()) == "„a ‚b‘“ «c <d>a) eb) Tf"
    assert root.find(".//q") is None


def test_what_is_hidden_goes_but_leaves_the_ids_that_links_need():
    root = styled('<p>a<b id="x">b<i id="y"/></b>c</p>', "b { display: none }", linked={"y"})
    assert etree.tostring(root) == b'<p>a<span id="y"/>c</p>'
