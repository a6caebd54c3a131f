// The design of the printed book. To change it, write overrides/books/pdf/design.typ: either a copy of this
// file, or the line `#import "default-design.typ": *` followed by the functions that you replace.
// `book` has the settings and the front matter. Its texts are plain strings, and are never evaluated.

// A character is taken from the first font that has it. Here `book.fonts` are Cardo and the edition's own;
// for all other functions they are what this one returns.
#let fonts(book) = (
  ..book.fonts, "Libertinus Serif", "Noto Serif", "Amiri", "Noto Sans Ethiopic", "Noto Sans Devanagari",
  // Only for signs: the first cannot join the letters of other scripts, and the second spaces them evenly.
  ..("New Computer Modern Math", "DejaVu Sans Mono").map(name => (
    name: name, covers: regex("[\p{Common}\p{Inherited}\p{Latin}\p{Greek}]"),
  )),
)
#let family(font) = if type(font) == str { font } else { font.name }
#let greek = (name: "Libertinus Serif", covers: regex("\p{Greek}"))
#let accent = rgb("#96301f")

// What the lines and pages are computed from. Plain numbers are multiples of the type size.
#let measures(book) = {
  let (width, height, size) = (book.width * 1pt, book.height * 1pt, book.size * 1pt)
  // On wide paper the margins grow, so that a line stays short enough to read.
  let margins = calc.max(0.3 * width, width - 34 * size)
  (
    margin: (inside: 0.42 * margins, outside: 0.58 * margins, top: 0.115 * height, bottom: 0.105 * height),
    leading: 1.29,
    // For Arabic, Syriac and the scripts of India, whose marks reach further up and down.
    tall-leading: 1.7,
    // Of the apparatus and the notes.
    foot-size: 0.82,
    foot-gap: 1.1,
    entry-separator: "\u{2009}‖\u{2009}",
    // Lines are numbered by the page in steps of this.
    number-every: 5,
    // Languages that have no hyphenation patterns of their own, and whose patterns they take.
    hyphenate-as: (grc: "el"),
  )
}

// Letters that are joined cannot be spaced.
#let joined = regex("[\p{Arabic}\p{Syriac}\p{Devanagari}][\p{Arabic}\p{Syriac}\p{Devanagari}\p{M}]*")
// Greek capitals take no accents, which `upper` would keep.
#let capitals(string) = if string.contains(regex("\p{Greek}")) { string } else { upper(string) }
#let spaced(string, size: 1em) = text(size: size, tracking: if joined in string { 0em } else { 0.09em }, capitals(string))

#let title-page(book) = {
  set align(center)
  set par(justify: false, leading: 0.6em, spacing: 1.2em)
  set text(hyphenate: false)
  let length = book.title.clusters().len()
  v(1fr)
  if book.author != "" { par(spaced(book.author, size: 1.15em)); v(1.6em) }
  par(if length <= 60 { spaced(book.title, size: 1.75em) } else { text(size: if length <= 200 { 1.5em } else { 1.1em }, book.title) })
  for subtitle in book.subtitles { par(text(size: 1.1em, style: "italic", subtitle)) }
  v(1.4em)
  line(length: 18%, stroke: 0.5pt + accent)
  v(1.4em)
  for credit in book.credits { par(credit) }
  v(2.2fr)
  for line in book.imprint { par(text(size: 0.9em, tracking: 0.04em, smallcaps(line))) }
}

// The back of the title page.
#let colophon(book) = {
  set text(size: 0.8em)
  set par(justify: false, leading: 0.5em, spacing: 1em)
  v(1fr)
  for paragraph in book.colophon { par(paragraph) }
}

// Drops words from the end until the text fits.
#let shortened(words, width, style) = context {
  let kept = words.split(" ").slice(0, calc.min(words.split(" ").len(), 24))
  let shown = kept.join(" ")
  while measure(style(shown)).width > width and kept.len() > 0 {
    let _ = kept.pop()
    shown = kept.join(" ", default: "").trim(regex("[,;:.]"), at: end) + "…"
  }
  style(shown)
}

// `page` has: number, is-left, opens (a part of the book begins on it), width (of the text),
// title, section, version (on facing pages), and range (its first and last verse).
#let running-head(book, page) = if not page.opens {
  set text(size: 0.85em)
  let title = page.title.split(" : ").first()
  let is-named = page.section.contains(regex("\p{L}"))
  let words = if page.is-left != book.is-bound-right { title } else if is-named { page.section } else { (title + " " + page.section).trim() }
  let style = words => spaced(words, size: 0.9em)
  let (outer, inner) = if page.is-left { (left, right) } else { (right, left) }
  let corner = (page.version, page.range).filter(part => part != "").join("\u{2002}", default: "")
  let room = page.width * 1pt - 2 * calc.max(2.2, 0.55 * corner.clusters().len() + 1) * 0.85 * book.size * 1pt
  place(bottom + outer, page.number)
  place(bottom + center, shortened(words, room, style))
  place(bottom + inner, corner)
}

#let page-foot(book, page) = if page.opens { align(center, text(size: 0.85em, page.number)) }

// Above the apparatus and above the notes.
#let foot-rule(kind, width) = line(length: if kind == "apparatus" { width } else { 0.2 * width }, stroke: 0.35pt)

// A run of letters. `face` has what the CSS says of them: see print.css.
#let styled(book, face, body) = {
  let size = face.size * book.size * 1pt
  if face.tracking != 0 { body = { show joined: set text(tracking: 0pt); body } }
  if face.small_caps { body = smallcaps(body) }
  if face.underline != "" {
    let dash = (dotted: "dotted", dashed: "dashed", wavy: "densely-dash-dotted").at(face.underline, default: none)
    body = underline(stroke: (thickness: if dash == "dotted" { 0.7pt } else { 0.4pt }, dash: dash), offset: 0.17em, body)
  }
  if face.underline == "double" { body = underline(stroke: 0.4pt, offset: 0.28em, body) }
  if face.strike { body = strike(stroke: 0.4pt, body) }
  if face.overline { body = overline(stroke: 0.4pt, offset: -0.76em, body) }
  // The italic and the bold of Cardo have only a few Greek letters.
  if (face.italic or face.bold) and family(book.fonts.first()) == "Cardo" { body = text(font: (greek, ..book.fonts), body) }
  if face.monospace { body = text(font: ("DejaVu Sans Mono", ..book.fonts), body) }
  text(
    size: size,
    style: if face.italic { "italic" } else { "normal" },
    weight: if face.bold { "bold" } else { "regular" },
    baseline: -face.rise * book.size * 1pt,
    tracking: face.tracking * book.size * 1pt,
    fill: if face.colour == "" { black } else { rgb(face.colour) },
    body,
  )
}
