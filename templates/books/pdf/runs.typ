// Draws what stands in a line. questions.typ measures with the same functions that pages.typ draws with.
#import "design.typ"
#import "formulas.typ": formula

#let book = json("book.json")
// A font is not tried at all for the right-to-left letters that it lacks.
#(book.fonts = design.fonts(book).map(font => {
  let lacking = if type(font) == str { book.lacking-letters.at(font, default: "") } else { "" }
  lacking += if type(font) == str { book.system-letters } else { "" }
  if lacking == "" { font } else { (name: font, covers: regex("[^" + lacking + "]")) }
}))
// The last font may draw any character. Without such a font, Typst drops one that it lacks and draws no box.
#if book.system-fonts != none { book.fonts += book.system-fonts + ("DejaVu Sans Mono",) }
#let em = book.size * 1pt

#let with-type(body) = {
  set text(
    font: book.fonts, size: em, lang: book.language, dir: ltr, fallback: false,
    cjk-latin-spacing: none,
  )
  set smartquote(enabled: false)
  body
}

// A dot below or an arc above. They are drawn, so that the letters can still be searched for.
#let with-sign(face, body) = context {
  let (width, size) = (measure(body).width, face.size * em)
  let sign = if face.drawn == "dot" {
    place(dx: width / 2 - 0.055 * size, dy: 0.12 * size, circle(radius: 0.055 * size, fill: black))
  } else {
    let arc = curve.quad((0.4 * width, -0.25 * size), (0.8 * width, 0pt))
    place(dx: 0.1 * width, dy: -0.74 * size, curve(stroke: 0.4pt, arc))
  }
  box(width: width, height: 0pt, sign + place(box(width: width + 1pt, body)))
}

#let letters(face, string) = {
  let body = design.styled(book, face, string)
  if face.drawn in ("dot", "tie") { with-sign(face, body) } else { body }
}

// In its natural size. A formula stands on its own baseline, and all else on its lower edge.
#let inset(kind, data, face) = {
  let size = face.size * em
  set text(size: size, top-edge: "bounds", bottom-edge: "bounds", dir: ltr, spacing: 100%)
  if kind == "image" {
    box(image(data))
  } else if kind == "math" {
    box(formula(json(bytes(data))))
  } else if kind == "blank" {
    box(width: float(data) * em, height: 0.2 * size, stroke: (top: none, rest: 0.4pt))
  } else if data == "spaced" {
    box(width: 0.3 * size, place(dy: -0.72 * size, line(angle: 90deg, length: 0.9 * size, stroke: 0.35pt)))
  } else {
    // Inside a word, a gap would divide it for a search.
    box(width: 0pt, place(dy: -0.9 * size, line(angle: 90deg, length: 0.4 * size, stroke: 0.35pt)))
  }
}
