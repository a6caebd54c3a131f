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
  // The boxes keep spaces and punctuation from being trimmed at the edges.
  context answer(items.map(((string, face)) => measure(box() + letters(faces.at(face), string) + box()).width.pt()))
} else if kind == "outlines" {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  context answer(items.map(((string, face)) => measure(letters(faces.at(face), string)).values().map(length.pt)))
} else if kind == "insets" {
  set text(top-edge: "baseline", bottom-edge: "baseline")
  context answer(items.map(((kind, data, face)) => {
    let body = inset(kind, data, faces.at(face))
    let size = measure(body)
    let depth = measure(box(height: 100000pt) + body).height - 100000pt
    (size.width.pt(), (size.height - depth).pt(), depth.pt())
  }))
} else if kind == "syllables" {
  // On a page this narrow, each syllable has a line to itself. A mark after each letter tells which.
  set page(width: 0.01pt, height: auto, margin: 0pt)
  set par(linebreaks: "simple")
  let mark = [#metadata(none)<letter>]
  for (language, word) in items { par(text(lang: language, hyphenate: true, word.join(mark) + mark)) }
  context answer(query(<letter>).map(mark => mark.location().position().y.pt()))
}
