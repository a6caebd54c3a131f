// Typst does not tell where it would hyphenate a word. But on a page this narrow each syllable has a line
// to itself, and in this font each letter is one glyph, so the syllables can be counted in the drawing.
// A blue sign ends each word. Marks in the text would do too, and take six times as long.
#set page(width: 0.01pt, height: auto, margin: 0pt)
#set text(font: "DejaVu Sans Mono", fallback: false, ligatures: false, hyphenate: true, overhang: false, dir: ltr)
#set par(linebreaks: "simple")
#let end = text(fill: rgb("#0000ff"), "|")
#json("words.json").map(((language, word)) => text(lang: language, word) + " " + end).join(" ")
