// Draws the pages. Bifolium has broken the lines and given each its place, in points from the text's corner.
#import "design.typ"
#import "runs.typ": book, inset, letters, with-type
#show: with-type

#let (faces, pages) = json("pages.json")
#let margin = design.measures(book).margin
#set document(title: book.title, author: if book.author == "" { () } else { book.author }, date: none)
#set page(width: book.width * 1pt, height: book.height * 1pt, margin: margin, binding: left, numbering: "i", footer: none)

#let run(data) = if type(data) == array {
  let (string, face, target) = data
  let body = letters(faces.at(face), string)
  if target == "" { body } else { link(if type(target) == int { label("page" + str(target)) } else { target }, body) }
} else {
  let (width, height) = data.natural.map(side => side * 1pt + 0.01pt)
  let body = box(width: width, height: height, align(top + left, inset(data.kind, data.data, faces.at(data.face))))
  if data.zoom != 1 { body = scale(data.zoom * 100%, origin: top + left, body) }
  box(width: data.width * 1pt, height: 0pt, place(top + left, dy: -data.ascent * 1pt, body))
}

// No line may wrap again. So a justified one starts from narrow spaces, and any other has a very wide box.
#let span((x, y, width, alignment, is-rtl, zoom, runs)) = {
  let spare = if alignment == "justify" { 0 } else { 2000 }
  let (side, share) = (left: (left, 0), center: (center, 0.5), right: (right, 1)).at(alignment, default: (start, 0))
  let body = box(width: (width / zoom + spare) * 1pt, {
    set text(dir: if is-rtl { rtl } else { ltr }, spacing: if spare == 0 { 5% } else { 100% }, overhang: spare == 0)
    set align(side)
    par(runs.map(run).join() + if spare == 0 { linebreak(justify: true) })
  })
  if zoom != 1 { body = scale(zoom * 100%, origin: top + left, body) }
  place(top + left, dx: (x - share * spare * zoom) * 1pt, dy: y * 1pt, body)
}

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
      set text(top-edge: "baseline", bottom-edge: "baseline", hyphenate: false)
      set par(linebreaks: "simple", justify: false)
      for one in sheet.spans { span(one) }
    },
  )
}
