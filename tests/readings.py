"""Bodies with their reading texts, which both `convert` and the pages must give."""

# The body, its normalised text, and its diplomatic text where that differs.
VIEWS = {
    "spaces around phrases": ("<p>la<hi> bele</hi> <hi>dame</hi><hi>s</hi></p>", "la bele dames", ""),
    "divided word": ('<p>ma da\n  <lb break="no"/>\n  me<lb/>dort</p>', "ma dame dort", "ma da me dort"),
    "divided inside markup": ('<p><hi>da </hi><pb break="no"/><fw>12</fw> <hi> me</hi></p>', "dame", ""),
    "page break in a word": ('<p>Mid<pb n="9"/>summer</p>', "Midsummer", ""),
    "weak hyphen": ('<p>da<pc force="weak">-</pc><lb break="no"/>me</p>', "dame", "da- me"),
    "plain hyphen": (
        '<p>da-<lb break="no"/>me, Nord-<lb break="no"/>See</p>',
        "dame, Nord-See",
        "da- me, Nord- See",
    ),
    "indented choice": ("<p>t<choice>\n <abbr>ā</abbr>\n <expan>an</expan>\n</choice>t</p>", "tant", "tāt"),
    "nested choice": (
        "<p><choice><orig>vng</orig><reg><choice><sic>nu</sic><corr>un</corr></choice></reg></choice></p>",
        "un",
        "vng",
    ),
    "rival guesses": ("<p><choice><unclear>roi</unclear><unclear>loi</unclear></choice></p>", "roi", ""),
    "expansion alone": ("<p><expan><abbr>D<am>.</am></abbr><ex>is</ex></expan></p>", "Dis", "D."),
    "lone forms keep their letters": (
        "<p><orig>vne</orig> pre<reg>,</reg> <sic>dmae</sic></p>",
        "vne pre, dmae",
        "vne pre dmae",
    ),
    "revision": (
        "<p>la <subst>\n<del>mer</del>\n<add>nef</add>\n</subst> <restore><del>va</del></restore></p>",
        "la nef va",
        "la mernef va",
    ),
    "deleted stretch": (
        '<l>un <delSpan spanTo="#e"/>deus</l><l>trois<anchor xml:id="e"/> quatre</l>',
        "un quatre",
        "un deus trois quatre",
    ),
    "notes": (
        "<div><head>Lai<note>a<note>b</note></note></head><p>Oiez<note><p>c</p></note>!</p></div>",
        "Lai Oiez!",
        "",
    ),
    "blocks in a paragraph": (
        "<p>il dit<quote><l>un</l><l>deus</l></quote>et<list><item>a</item></list></p>",
        "il dit un deus et a",
        "",
    ),
    "cells": ("<table><row><cell>a</cell><cell>b</cell></row></table>", "a b", ""),
    "names": (
        "<p><persName><forename>Jean</forename><surname>Bodel</surname></persName></p>",
        "Jean Bodel",
        "",
    ),
    "one token a line": (
        '<p><name><w>Oui</w>\n</name>\n<pc>,</pc>\n<w join="right">l’</w>\n<w>ami</w></p>',
        "Oui, l’ami",
        "",
    ),
    "quotation marks, one a line": (
        "<p><pc>“</pc>\n<w>No</w>\n<pc>?</pc>\n<pc>”</pc>\n<pc>(</pc>\n<w>so</w>\n<pc>)</pc></p>"
        '<p xml:lang="de"><pc>„</pc>\n<w>Ja</w>\n<pc>“</pc></p><p xml:lang="fr"><w>Oui</w>\n<pc>!</pc></p>',
        "“No?” (so) „Ja“ Oui !",
        "",
    ),
    "japanese across tags": ("<p><seg>更衣たち </seg>\n  <seg> はまして</seg></p>", "更衣たちはまして", ""),
    "txm": (
        '<p xmlns:txm="http://textometrie.org/1.0"><w>\n<txm:form>rois</txm:form>\n'
        '<txm:ana type="#frlemma">roi</txm:ana></w> <w><txm:form>vint</txm:form></w></p>',
        "rois vint",
        "",
    ),
    "japanese": ("<p>三つの\n  宝<ruby><rb>等</rb><rt>ら</rt></ruby>\n  <hi>は</hi></p>", "三つの宝等は", ""),
    "hyphen at a line end": (
        "<p>Ver-<lb/>\nnunft, Haupt-<lb/>und</p>",
        "Vernunft, Haupt- und",
        "Ver- nunft, Haupt- und",
    ),
    "hyphen at the foot of a page": (
        '<p>Ar-<lb/>\n<fw>beit</fw><pb n="4"/>\n<fw>Kopf</fw><lb/>\nbeit zu-\n<pb/>\n<lb/>sammen</p>',
        "Arbeit zusammen",
        "Ar- beit zu- sammen",
    ),
    "hyphen beside markup": (
        "<p><hi>Ver-</hi><lb/><hi>ein</hi> <name>Escher</name>-<lb/>sche 3-<lb/>mal</p>",
        "Verein Eschersche 3-mal",
        "Ver- ein Escher- sche 3- mal",
    ),
    "hyphen before a page break alone": ("<p>well-<pb/>known</p>", "well-known", ""),
    "line-end character": ('<p>pro<g ref="char:EOLhyphen"/>\n<pb/>ceeded</p>', "proceeded", ""),
    "indented gap": ("<p>k<gap>\n<desc>lost</desc>\n</gap>ng</p>", "kng", ""),
    "caesura": ("<l>arma<caesura/>cano</l>", "arma cano", ""),
    "packed tokens with anchors": (
        "<u><w>so</w><anchor/><w>what</w><pause/><name><w>Jo</w></name><w>now</w></u>",
        "so what Jo now",
        "",
    ),
    "encoded spaces": (
        "<ab>\n<w>Who</w>\n<c> </c>\n<w>so</w>\n<pc>?</pc>\n<lb/>\n<pc>“</pc>\n<w>I</w>\n<pc>”</pc>\n</ab>",
        "Who so? “I”",
        "",
    ),
    "papyrus": (
        '<div type="edition"><ab><expan><ex>ἔτους</ex></expan> <del rend="cross-strokes">ιη</del></ab></div>',
        "ἔτους ιη",
        "",
    ),
    "word in two parts": ('<p><w part="I">da</w>\n<lb/><w part="F">me</w></p>', "dame", "da me"),
    "interruptions": ("<p>or<stage>il sort</stage>si<pause/>va</p>", "or il sort si va", ""),
    "packed tokens": ("<p><s><w>Je</w><w>vais</w><pc>.</pc></s><s><w>Oui</w></s></p>", "Je vais. Oui", ""),
    "closing mark in the next sentence": (
        "<p><s><w>Va</w>\n<pc>.</pc>\n</s>\n<s><pc>”</pc>\n</s></p><p><s>Go.</s><s>’Tis late.</s></p>",
        "Va.” Go. ’Tis late.",
        "",
    ),
    "taken back": (
        '<p><del>un <restore>deus</restore></del> <del xml:id="d">trois</del><undo target="#d"/></p>',
        "deus trois",
        "un deus trois",
    ),
    "refrain": ('<l xml:id="r">la <hi>nef</hi></l><l>va</l><l copyOf="#r"/>', "la nef va la nef", ""),
    "unknown element": ("<p>un <jongleur>deus</jongleur></p>", "un deus", ""),
    "restored": (
        '<p>che<supplied reason="lost">va</supplied><gap reason="lost"/> <unclear>r</unclear></p>',
        "cheva r",
        "",
    ),
}

WITNESSES = (
    '<listWit><witness xml:id="A"/><witness xml:id="B"/>'
    '<listWit xml:id="y"><witness xml:id="C"/><witness xml:id="D"/></listWit></listWit>'
)

# The body, and the text of some witnesses; "" is the edited text.
APPARATUS = {
    "nested": (
        '<l>la <app><lem wit="#A">mer</lem><rdg wit="#B #C">grant <app><rdg wit="#B">nef</rdg>'
        '<rdg wit="#C">tor</rdg></app></rdg></app></l>',
        {"": "la mer", "A": "la mer", "B": "la grant nef", "C": "la grant tor"},
    ),
    "a member against its group": (
        '<l><app><lem>mer</lem><rdg wit="#y">nef</rdg><rdg wit="#D">tor</rdg></app></l>',
        {"A": "mer", "C": "nef", "D": "tor"},
    ),
    "reading groups": (
        '<l><app><rdgGrp><lem wit="#A">mer</lem><rdg wit="#B">mers</rdg></rdgGrp>'
        '<rdgGrp wit="#y"><rdg>nef</rdg></rdgGrp></app></l>',
        {"": "mer", "B": "mers", "D": "nef"},
    ),
    "no lemma": (
        '<l>la <app><rdg wit="#B">nef</rdg><rdg wit="#A">mer</rdg></app> fu</l>',
        {"": "la mer fu", "B": "la nef fu", "C": "la fu"},
    ),
    "whole verses": (
        '<l>un</l><app><lem><l>deus</l><l>trois</l></lem><rdg wit="#B"/></app><l>quatre</l>',
        {"": "un deus trois quatre", "B": "un quatre"},
    ),
    "lacuna": (
        '<l>a <app><rdg wit="#B"><lacunaStart/></rdg></app>b</l><l>c</l>'
        '<l>d <app><rdg wit="#B"><lacunaEnd/></rdg></app>e</l>',
        {"": "a b c d e", "A": "a b c d e", "B": "a e"},
    ),
    "fragment": (
        '<l>a</l><l>b <app><lem>c</lem><rdg wit="#C"><witStart/>x</rdg></app> d '
        '<app><lem>e</lem><rdg wit="#C">y<witEnd/></rdg></app> f</l><l>g</l>',
        {"C": "x d y", "A": "a b c d e f g"},
    ),
    "double end point, overlapping": (
        "<l>"
        '<anchor xml:id="a"/>un <anchor xml:id="b"/>deus<anchor '
        'xml:id="c"/> trois<anchor xml:id="d"/> fin</l>'
        '<listApp><app from="#a" to="#c"><rdg wit="#B">X</rdg></app>'
        '<app from="#b" to="#d"><rdg wit="#C">Y</rdg></app></listApp>',
        {"": "un deus trois fin", "B": "X trois fin", "C": "un Y fin"},
    ),
    "one end point": (
        '<l>un <anchor xml:id="a"/>deus<app from="#a"><rdg wit="#B">X</rdg></app> <w xml:id="w">trois</w></l>'
        '<listApp><app from="#w"><rdg wit="#C">Y</rdg></app></listApp>',
        {"": "un deus trois", "B": "un X trois", "C": "un deus Y"},
    ),
    "located in its own line": (
        '<l n="1">La grant mer fu<app loc="1"><lem>la … mer</lem><rdg wit="#B">Nef</rdg></app></l>'
        '<l>ci et ci<note><app><lem>ci</lem><rdg wit="#B">la</rdg></app></note> fu</l>',
        {"": "La grant mer fu ci et ci fu", "B": "Nef fu ci et la fu"},
    ),
    "addition": ('<l>la <app><rdg wit="#B">grant </rdg></app>mer</l>', {"": "la mer", "B": "la grant mer"}),
    "omission in words": (
        '<l>la <app><lem>grant</lem><rdg wit="#B" type="omission">om.</rdg></app> mer</l>',
        {"A": "la grant mer", "B": "la mer"},
    ),
    "the same as another": (
        '<l><app><lem>mer</lem><rdg xml:id="r" wit="#B">nef</rdg><rdg wit="#C" sameAs="#r"/></app></l>',
        {"A": "mer", "C": "nef"},
    ),
    "ranges of characters": (
        '<l xml:id="l">la <hi>grant</hi> mer fu</l><listApp>'
        '<app from="#string-range(l,3,9)"><rdg wit="#B">nef</rdg></app>'
        '<app from="#string-range(l,0,2)" to="#string-range(l,3,5)"><rdg wit="#C">Une</rdg></app></listApp>',
        {"": "la grant mer fu", "B": "la nef fu", "C": "Une mer fu"},
    ),
    "sigla spelt out": (
        "<l><app><lem>mer</lem><wit>A B</wit><rdg>nef</rdg><wit>C</wit></app></l>",
        {"": "mer", "B": "mer", "C": "nef"},
    ),
    "transposition": (
        '<app><lem><l xml:id="a">un</l><l xml:id="b">deus</l></lem>'
        '<rdg wit="#B"><l copyOf="#b"/><l copyOf="#a"/></rdg></app>',
        {"": "un deus", "B": "deus un"},
    ),
    "by location": (
        '<l n="1">la mer</l><l n="2">la <hi>m</hi>er fu</l>'
        '<listApp><app loc="2"><lem>mer</lem><rdg wit="#B">nef</rdg></app></listApp>',
        {"": "la mer la mer fu", "B": "la mer la nef fu"},
    ),
}
