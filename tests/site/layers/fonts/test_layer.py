from io import BytesIO

from editions import snapshot, tei
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from bifolium.site.layers.fonts.collect import COMMON
from bifolium.site.layers.fonts.jobs import characters_of
from bifolium.site.model.shipped_fonts import CARDO, SUPPLEMENTS

ALWAYS = {"Cardo-Regular.woff2", "Cardo-Italic.woff2", "Cardo-Bold.woff2", "LICENSE"}


def font_of(characters):
    builder = FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder([".notdef", "sign"])
    builder.setupCharacterMap(dict.fromkeys(map(ord, characters), "sign"))
    builder.setupGlyf(dict.fromkeys([".notdef", "sign"], TTGlyphPen(None).glyph()))
    builder.setupHorizontalMetrics(dict.fromkeys([".notdef", "sign"], (500, 0)))
    builder.setupHorizontalHeader()
    builder.setupPost()
    builder.font.flavor = "woff2"
    builder.save(data := BytesIO())
    return data.getvalue()


def test_cardo_has_the_characters_that_are_not_looked_up():
    common = {one for one in map(chr, range(0x2100)) if COMMON.match(one) and one.isprintable()}
    assert common <= characters_of(CARDO.path(CARDO.faces["normal"]).read_bytes())


def test_an_edition_gets_no_font_that_it_does_not_use(edition):
    page = edition.publish(tei("<p>Ieſus λόγος שלום 日本語。\u200e</p>"))
    assert edition.kinds() == []
    assert set(snapshot(edition.site / "static/fonts")) == ALWAYS
    assert not page.cssselect("link[href$='fonts.css']")


def test_fonts_are_cut_to_the_characters_used_and_loaded_where_these_stand(edition, visit):
    edition.write("about.md", "# About\n\nሰላም")
    edition.publish(tei("<p>⸿ li rois <foreign>ذهب</foreign></p>"))
    assert edition.kinds() == []
    files = snapshot(edition.site / "static/fonts")
    assert {f"{name}-LICENSE.txt" for name in ("NotoSerif", "Amiri", "NotoSansEthiopic")} < set(files)
    assert characters_of(files["NotoSerif-normal.woff2"]) <= set("⸿\u200c\u200d")
    page = visit(edition.site / "texts/a/index.html")
    script = (
        "[...document.fonts].filter(font => font.status == 'loaded').map(font => font.unicodeRange).join()"
    )
    loaded = page.evaluate(script)
    assert ["U+2E3F" in loaded, "U+630" in loaded, "U+1230" in loaded] == [True, True, False]
    # A font that bore the time of its build would change with every build.
    amiri = SUPPLEMENTS[1]
    original, cut = TTFont(amiri.path(amiri.faces["normal"])), TTFont(BytesIO(files["Amiri-normal.woff2"]))
    assert cut["head"].modified == original["head"].modified


def test_lacking_characters_are_reported_once_until_a_font_or_the_setting_covers_them(edition):
    edition.write("b.xml", tei("<p>ܐ 𠀋</p>"))
    edition.publish(tei("<p>Plain</p>\n<p>ܐܒ</p>"))
    (warning,) = edition.report.diagnostics
    assert (warning.location.file[-5:], warning.location.line) == ("a.xml", 2)
    assert "3 characters (2 Syriac, 1 Han)" in warning.message
    assert "U+0710 ܐ here, U+0712 ܒ, U+2000B 𠀋" in warning.message
    assert 'system_fonts = ["Syriac", "Han"]' in warning.message

    edition.write("custom.css", '@import "css/more.css";')
    edition.write("css/more.css", "@font-face { font-family: S; src: url(s.woff2?v=1), url(broken.ttf) }")
    edition.write("css/s.woff2", font_of("ܐܒ"))
    edition.write("css/broken.ttf", b"no font")
    edition.write("bifolium.toml", 'system_fonts = ["Han", "Klingon}"]')
    assert edition.build().ok
    assert edition.kinds() == ["config", "unreadable-font"]


def test_the_initial_under_which_a_name_is_indexed_is_in_the_font(edition):
    edition.publish(tei("<p>ኪሮስ</p>"))
    assert "ከ" in characters_of((edition.site / "static/fonts/NotoSansEthiopic-normal.woff2").read_bytes())
