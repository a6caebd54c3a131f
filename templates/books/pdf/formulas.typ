// Sets MathML Core, which is given as nested dictionaries of name, attributes, text and children.

#let accents = (
  "^": "\u{302}", "ˆ": "\u{302}", "~": "\u{303}", "˜": "\u{303}", "˙": "\u{307}", "¨": "\u{308}",
  "ˇ": "\u{30c}", "˘": "\u{306}", "´": "\u{301}", "`": "\u{300}", "→": "\u{20d7}", "\u{20d7}": "\u{20d7}",
)
#let bars = ("¯", "‾", "―", "_", "\u{332}", "\u{305}")
#let fences = ("(", ")", "[", "]", "{", "}", "|", "‖", "⟨", "⟩", "⌊", "⌋", "⌈", "⌉")

#let token(node) = {
  let string = if node.name == "mtext" { node.text } else { node.text.trim() }
  if string == "" or string.contains(regex("^[\u{2061}-\u{2064}]$")) { return [] }
  if node.name in ("mtext", "ms") or string.clusters().len() > 1 {
    let is-name = node.name in ("mi", "mo") and string.contains(regex("^\p{L}+$"))
    return if is-name { math.op(string) } else { math.upright(text(string)) }
  }
  let sign = [#symbol(if string == "-" { "−" } else { string })]
  if node.attributes.at("mathvariant", default: "") == "normal" { math.upright(sign) } else { sign }
}

#let set-node(node) = {
  if node.name in ("mi", "mn", "mo", "mtext", "ms") { return token(node) }
  if node.name in ("annotation", "annotation-xml", "none", "mprescripts") { return [] }
  if node.name == "mtable" {
    let rows = node.children.map(row => row.children.map(set-node)).filter(row => row.len() > 0)
    return if rows.len() > 0 { math.mat(delim: none, ..rows) } else { [] }
  }
  let parts = node.children.map(set-node)
  let part(index) = parts.at(index, default: [])
  let sign(index) = node.children.at(index, default: (text: "")).text.trim()
  let whole = parts.join(default: [])
  let name = node.name
  if name == "mspace" { h(0.25em) }
  else if name == "mphantom" { hide(whole) }
  else if name == "msqrt" { math.sqrt(whole) }
  else if name == "mroot" { math.root(part(1), part(0)) }
  else if name == "mfrac" and node.attributes.at("linethickness", default: "").contains(regex("^0\D*$")) {
    math.vec(delim: none, part(0), part(1))
  }
  else if name == "mfrac" { math.frac(part(0), part(1)) }
  else if name == "msub" { math.attach(math.scripts(part(0)), b: part(1)) }
  else if name == "msup" { math.attach(math.scripts(part(0)), t: part(1)) }
  else if name == "msubsup" { math.attach(math.scripts(part(0)), b: part(1), t: part(2)) }
  else if name == "mover" and sign(1) in bars { math.overline(part(0)) }
  else if name == "mover" and sign(1) == "⏞" { math.overbrace(part(0)) }
  else if name == "mover" and sign(1) in accents { math.accent(part(0), accents.at(sign(1))) }
  else if name == "mover" { math.attach(math.limits(part(0)), t: part(1)) }
  else if name == "munder" and sign(1) in bars { math.underline(part(0)) }
  else if name == "munder" and sign(1) == "⏟" { math.underbrace(part(0)) }
  else if name == "munder" { math.attach(math.limits(part(0)), b: part(1)) }
  else if name == "munderover" { math.attach(math.limits(part(0)), b: part(1), t: part(2)) }
  else if name == "mmultiscripts" {
    let cut = node.children.position(child => child.name == "mprescripts")
    let after = parts.slice(calc.min(1, parts.len()), if cut == none { parts.len() } else { calc.max(cut, 1) })
    let before = if cut == none { () } else { parts.slice(cut + 1) }
    let scripts(pairs, index) = pairs.chunks(2).map(pair => pair.at(index, default: [])).join()
    math.attach(part(0), br: scripts(after, 0), tr: scripts(after, 1), bl: scripts(before, 0), tl: scripts(before, 1))
  }
  else if node.attributes.at("class", default: "").contains("strike") { math.cancel(whole) }
  else if parts.len() > 1 and sign(0) in fences { math.lr(whole) }
  else { whole }
}

#let formula(node) = {
  let body = set-node(node)
  math.equation(if node.attributes.at("display", default: "") == "block" { math.display(body) } else { body })
}
