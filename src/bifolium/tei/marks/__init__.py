"""The marks: every attribute and element in the namespace `bf` that Python writes into a tree.

A mark records a decision, so that later steps and the XSLT need not make it again. A flag has the
value "yes". To add a mark, declare and explain it here; if no XSLT reads it, add it to `PYTHON_ONLY`.
`rules.py` has the marks on an edition's ODD and XSLT, `stylesheet.py` names the stylesheet's parameters,
and `link_keys.py` the values of `LINK`.
"""

from lxml import etree

NAMESPACE = "urn:x-bifolium"


def _mark(name: str) -> str:
    return f"{{{NAMESPACE}}}{name}"


# Where an element comes from

FILE = _mark("file")
"""On a root or an included element: the file that it was read from."""
FORMAT = _mark("format")
"""On the root of a converted tree: the name of the original format."""
MISSING = _mark("missing")
"""On a `gap` that replaces a failed include: the include's `@href`."""
COPIED = _mark("copied")
"""Flag: the content was copied from another element, by `@copyOf`."""

# Structure

BLOCK = _mark("block")
"""The element stands on lines of its own: "yes", or "field" if it is shown with a label."""
HOLDS_BLOCKS = _mark("holds-blocks")
"""Flag: the element contains a block, so it cannot be an HTML paragraph or phrase."""
ASIDE = _mark("aside")
"""The element is not reading text: "yes", or "silent" if it is not shown either."""
ITEMISED = _mark("itemised")
"""Flag: the element holds only child elements, which the theme separates with punctuation."""
AT_EDGE = _mark("at-edge")
"""Flag on an `lb` at the start or end of its block, where no line break is needed."""
DIVIDES_WORD = _mark("divides-word")
"""Flag on an `lb` inside a word, in a text that keeps its line breaks in every view."""
RENUMBERS = _mark("renumbers")
"""Flag on an element at which words are cut otherwise than by Bifolium 0.1, if nothing else shows it."""
ENTRY = _mark("entry")
"""Flag: the element is an entry of a register."""

# Views and supplied text

VIEWS = _mark("views")
"""The views that show the element, separated by spaces, or "none". Absent if all views do."""
SHOWN = _mark("shown")
"""Text to show for an empty element, such as the character that a `g` stands for."""
SHOWN_DIPLOMATIC = _mark("shown-diplomatic")
"""Replaces `SHOWN` in the diplomatic and facsimile views."""
MAY_OMIT = _mark("may-omit")
"""Flag: the setting `omissions` selects the element, so no warning is given if its text is not shown."""
GLYPH_IMAGE = _mark("glyph-image")
"""On a `g` that has no character: the `@url` of its image, from which `SRC` is made."""
QUOTATION_MARKS = _mark("quotation-marks")
"""On a quotation that gets marks: "open close", or one or none of these on a piece of a quotation."""
MATH = _mark("math")
"""On a `math`, or a `formula` that has none: the MathML Core to show, as XML."""
GRAPH = _mark("graph")
"""On a `graph`, `tree` or outermost `eTree`: its drawing and its outline, as JSON."""

# Editorial signs, and texts that are set line by line

OPENS = _mark("opens")
"""The brackets before the element; empty if it shares a pair. On a `gap`, it may be a space."""
CLOSES = _mark("closes")
"""The brackets after the element. With `ENDS_LINE`, those that close before the break and open after it."""
STARTS_LINE = _mark("starts-line")
"""On an `lb` by which the text is cited: "yes", or "in-verse" if it falls inside a verse."""
ENDS_LINE = _mark("ends-line")
"""A line ends before the element: "plain", with a "hyphen", or with a "normalised-hyphen" in that view."""
DATA_LEIDEN = _mark("data-leiden")
"""On a text in the Leiden conventions: "text". On what takes a sign in it: "yes" or "transliterated"."""
DATA_FACE = _mark("data-face")
"""On a `milestone` where a face, fragment or other part of an inscribed object begins: its number."""
DATA_HEADS_LINE = _mark("data-heads-line")
"""On a break or a `milestone` that stands just before an `lb` with `STARTS_LINE`."""

# HTML ids, labels and links

ID = _mark("id")
"""The HTML id, where it is not the `xml:id`."""
LABEL = _mark("label")
"""The number of a verse, note or `app`, the heading supplied for a division, or the name of a glyph."""
SHOWS_NUMBER = _mark("shows-number")
"""Flag on a verse whose number is always visible in the margin."""
LINK = _mark("link")
"""The link key of the element's target."""
STANDS_FOR = _mark("stands-for")
"""On an empty name or reference: its bare identifier, which is shown if its link has no label."""
HOLDS_LINKS = _mark("holds-links")
"""Flag: the element links and contains another link, which HTML does not allow."""
SRC = _mark("src")
"""The URL of an image or a recording. That of a local file is relative to the site's root."""
FULL_SRC = _mark("full-src")
"""Likewise for the full resolution of an image, if `SRC` is a reduced copy."""

# Notes and apparatus

CALL = _mark("call")
"""The serial number of a note or an `app` that is called from here and printed under the text."""
CALLED_FROM = _mark("called-from")
"""On an end note: the HTML id of its call, which the site replaces with a link key."""
STAND_OFF = _mark("stand-off")
"""Flag on a note that was moved to its target.

On an `app` whose lemma is outside it: the `LEMMA_NAME` of the lemma's start, or "" if that was not found.
"""
BASE = _mark("base")
"""Flag on the reading of an `app` that belongs to the reading text."""
SIGLA = _mark("sigla")
"""On a reading: the link keys of its witnesses, sources and editors, one a line."""
QUOTE = _mark("quote")
"""On an `app`: the words of its lemma, shortened if they are many. On a reading: its own."""
DETAIL = _mark("detail")
"""What a `witDetail` says: "remark" on the reading before it, "lacuna", "undecided", or else "apart"."""
ALTERNATIVES = _mark("alternatives")
"""On an undecided `witDetail`: the positions in its entry, from 1, of the readings that it may have."""
FILTERED = _mark("filtered")
"""Flag on an `app` whose variants the reader can hide by kind and by witness."""
VARIANT_KIND = _mark("variant-kind")
"""On a variant of a `FILTERED` entry: the kind by which it is shown or hidden."""
SPELLING_OF = _mark("spelling-of")
"""On such a variant that only spells another reading differently: "lemma", or the "variant" before it."""
BY_LINE = _mark("by-line")
"""Flag on an `app` whose number is taken from the `lb` before its lemma."""
CITED_LINE = _mark("cited-line")
"""On an `app` that stays in its list: the HTML id of its line, and then the link key of that."""
AFTER_VERSE = _mark("after-verse")
"""On an `app` whose verse has no number: the number of the verse before it."""
LEMMA_START = _mark("lemma-start")
"""An empty element at the start of the lemma of a stand-off `app`."""
LEMMA_NAME = _mark("lemma-name")
"""On `LEMMA_START`: the name by which its `app` refers to it."""
LEMMA = _mark("lemma")
"""An element around the lemma of a stand-off `app`, or around a piece of it."""
LEMMA_OF = _mark("lemma-of")
"""On `LEMMA`: the `CALL` of its `app`."""

# Parts, and elements added to the text

PART = _mark("part")
"""On an outermost element that lies wholly in one part: the number of that part."""
SPLIT = _mark("split")
"""On an element that may span several parts: the number of the first."""
TEXT = _mark("text")
"""An element around text that needs a mark: text directly in a split element, or a line-end hyphen."""
WORD = _mark("w")
"""An element around a token that needs a mark and has no `w` or `pc`."""
MARKER = _mark("marker")
"""An empty element at a place in the text, such as the start of a part."""

# HTML attributes of the same name

LANG = _mark("lang")
"""The BCP 47 tag of the language."""
DIR = _mark("dir")
"""The direction of writing: "ltr" or "rtl"."""
CLASS = _mark("class")
"""The classes made from `@rend` and `@rendition`."""
STYLE = _mark("style")
"""The safe CSS declarations of `@style`, `@rend` and `@rendition`."""

# Data for the theme's CSS and scripts. The XSLT copies each `bf:data-NAME` to the page as `data-NAME`.

DATA_BEFORE = _mark("data-before")
"""Text that a rendition puts before the element."""
DATA_AFTER = _mark("data-after")
"""Text that a rendition puts after the element."""
DATA_OPENS_QUOTATION = _mark("data-opens-quotation")
"""On the first paragraph or verse of a quotation that is or holds blocks, and gets marks."""
DATA_CLOSES_QUOTATION = _mark("data-closes-quotation")
"""On the last."""
DATA_ORNAMENT = _mark("data-ornament")
"""On a `milestone` or an empty `figure` that divides the text: its signs, or "" for a rule."""
DATA_PUNCTUATED = _mark("data-punctuated")
"""On a child of an `ITEMISED` element that ends in punctuation, and so needs no comma."""
DATA_RESTORED = _mark("data-restored")
"""On a deletion or an addition that the writer cancelled."""
DATA_JOINS = _mark("data-joins")
"""On a `line` that shares a word with the "previous" or the "next"; "hyphen" if the theme must add one."""
DATA_REPLACES = _mark("data-replaces")
"""On an addition that replaces a deletion. The word as first written is read without it."""
DATA_SIGLUM = _mark("data-siglum")
"""On a `bibl` that readings cite by its `@n`: that siglum."""
DATA_ASIDE = _mark("data-aside")
"""On an aside, so that scripts skip its words. If it is searchable: its number on the page."""
DATA_NOTE_CALL = _mark("data-note-call")
"""On a `ptr` or `ref` that is set as the raised call of an end note."""
DATA_IN_TEXT = _mark("data-in-text")
"""On a note that is read with the text around it: one of `text_notes`, or the continuation of a note."""
DATA_TOKEN = _mark("data-token")
"""On a token: its position on the page, by which its word card is found."""
DATA_ANNOTATED = _mark("data-annotated")
"""On a `WORD` that has a word card."""
DATA_WORD = _mark("data-word")
"""On a word of a parallel text: its position in its cell."""
DATA_ALIGN = _mark("data-align")
"""On a linked word of a parallel text: the number that it shares with its partners."""
DATA_DOUBTFUL = _mark("data-doubtful")
"""On such a word, if its link to the others is more likely wrong than right."""
DATA_ROW = _mark("data-row")
"""For facing pages in a book, on an empty `WORD`: the number of the row that begins here."""
DATA_VERSION = _mark("data-version")
"""On a version in such a book: its side, "left" or "right"."""
DATA_SYN = _mark("data-syn")
"""On a token of an analysed sentence: its position in the token stream."""
DATA_ANALYSIS = _mark("data-analysis")
"""The URLs of the analyses of the sentences that begin here. The XSLT makes links of them."""
DATA_VARIABLE = _mark("data-variable")
"""On a `milestone` of a variable: the value that begins there."""
DATA_INSIDE = _mark("data-inside")
"""On such a `milestone` inside a block, where the margin cannot show at which word it stands."""
DATA_CONTINUES = _mark("data-continues")
"""On the first word of a page: the values of variables that began on an earlier page, one a line."""
DATA_NUMBERING = _mark("data-numbering")
"""On a `milestone` that only numbers the text: its label in the margin."""
DATA_OWN_LINE = _mark("data-own-line")
"""On a numbered `lb` that begins a line of its block: the "first", or a "later" one."""
DATA_LEAF = _mark("data-leaf")
"""On an element that begins a facsimile image: the HTML id of that image."""
DATA_ZONE = _mark("data-zone")
"""The names of the facsimile zones that show the element."""

PYTHON_ONLY = frozenset({BY_LINE, FILE, FORMAT, COPIED, GLYPH_IMAGE, LEMMA_NAME, MAY_OMIT, RENUMBERS})
"""The marks that no XSLT reads."""


def is_block(element: etree._Element) -> bool:
    return element.get(BLOCK) is not None


def is_aside(element: etree._Element) -> bool:
    return element.get(ASIDE) is not None
