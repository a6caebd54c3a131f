// Answers what Bifolium must know before it can break lines. Lengths are in points.
#import "design.typ"
#import "runs.typ": book, inset, letters, with-type
#show: with-type

#let (kind, faces, items) = json("question.json")
#let answer(value) = [#metadata(value)<answer>]

#if kind == "measures" {
  let measures = design.measures(book)
  measures.margin = measures.margin.pairs().map(((side, length)) => (side, length.pt())).to-dict()
  answer(measures)
} else if kind == "widths" {
  // The boxes keep spaces and the punctuation of East Asia from being trimmed at the edges.
  let trimmed = regex("[\s\u{3000}-\u{303f}\u{ff00}-\u{ffef}]")
  let width(string) = measure(if trimmed in string { box() + string + box() } else { string }).width.pt()
  for (face, strings) in items { design.styled(book, faces.at(face), context [#metadata(strings.map(width))<widths>]) }
  context answer(query(<widths>).map(found => found.value).flatten())
} else if kind == "outlines" {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  context answer(items.map(((string, face)) => measure(letters(faces.at(face), string)).values().map(length.pt)))
} else if kind == "fonts" {
  set text(top-edge: "bounds", bottom-edge: "bounds", fallback: false)
  let outlines(font) = items.map(letter => measure(text(font: font, letter)).values().map(length.pt))
  context answer(book.fonts.filter(font => type(font) == str).map(font => (font, outlines(font))).to-dict())
} else if kind == "insets" {
  set text(top-edge: "baseline", bottom-edge: "baseline")
  context answer(items.map(((kind, data, face)) => {
    let body = inset(kind, data, faces.at(face))
    let size = measure(body)
    let depth = measure(box(height: 100000pt) + body).height - 100000pt
    (size.width.pt(), (size.height - depth).pt(), depth.pt())
  }))
}
