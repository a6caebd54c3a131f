// Draws the pages.
#import "design.typ"
#import "runs.typ": book, with-type
#import "spans.typ": bleed, draw
#show: with-type

#let (faces, pages) = json("pages.json")
#let margin = design.measures(book).margin
#set document(title: book.title, author: if book.author == "" { () } else { book.author }, date: none)
#set page(width: book.width * 1pt, height: book.height * 1pt, margin: margin, numbering: "i", footer: none)
#set page(binding: if book.is-bound-right { right } else { left })

#design.title-page(book)
#pagebreak()
#design.colophon(book)
#pagebreak(to: "odd")

#for (index, sheet) in pages.enumerate() {
  let head = sheet.head
  page(
    numbering: sheet.numbering,
    header: counter(page).update(sheet.count) + if head != none { block(width: 100%, height: 100%, design.running-head(book, head)) },
    footer: if head != none { design.page-foot(book, head) },
    {
      place([#metadata(none)#label("page" + str(index))])
      show heading: none
      for (y, level, title) in sheet.bookmarks { place(top + left, dy: y * 1pt, heading(level: level, title)) }
      for (x, y, width, kind) in sheet.rules {
        let rule = if kind in ("apparatus", "notes") {
          box(width: width * 1pt, align(if sheet.is-rtl { right } else { left }, design.foot-rule(kind, width * 1pt)))
        } else if kind == "leader" {
          line(length: width * 1pt, stroke: (thickness: 0.7pt, cap: "round", dash: (0pt, 4pt)))
        } else { line(length: width * 1pt, stroke: 0.4pt) }
        place(top + left, dx: x * 1pt, dy: y * 1pt, rule)
      }
      if sheet.outlines != "" { place(top + left, dx: -bleed, dy: -bleed, box(width: 10000pt, height: 10000pt, image(sheet.outlines))) }
      draw(faces, sheet.spans)
    },
  )
}
