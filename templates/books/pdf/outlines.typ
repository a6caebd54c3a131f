// The pointed lines of each page, which become a drawing. See pointed.py.
#import "runs.typ": book, with-type
#import "spans.typ": bleed, draw
#show: with-type

#let (faces, pages) = json("pages.json")
#for spans in pages {
  page(width: book.width * 1pt, height: book.height * 1pt, margin: bleed, fill: none, draw(faces, spans))
}
