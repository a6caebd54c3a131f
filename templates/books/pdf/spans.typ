// Draws lines in the places that Bifolium has given them, in points from the corner of the text.
#import "runs.typ": inset, letters

// How far a drawing of outlines reaches beyond the text.
#let bleed = 20pt

#let run(faces, data) = if type(data) == array {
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
#let span(faces, (x, y, width, alignment, is-rtl, zoom, runs)) = {
  let spare = if alignment == "justify" { 0 } else { 2000 }
  let (side, share) = (left: (left, 0), center: (center, 0.5), right: (right, 1)).at(alignment, default: (start, 0))
  let body = box(width: (width / zoom + spare) * 1pt, {
    set text(dir: if is-rtl { rtl } else { ltr }, spacing: if spare == 0 { 5% } else { 100% }, overhang: spare == 0)
    set align(side)
    par(runs.map(run.with(faces)).join() + if spare == 0 { linebreak(justify: true) })
  })
  if zoom != 1 { body = scale(zoom * 100%, origin: top + left, body) }
  place(top + left, dx: (x - share * spare * zoom) * 1pt, dy: y * 1pt, body)
}

#let draw(faces, spans) = {
  set text(top-edge: "baseline", bottom-edge: "baseline", hyphenate: false)
  set par(linebreaks: "simple", justify: false)
  for one in spans { span(faces, one) }
}
