// A selector for what stands in the page but is not reading text in a view: signs, labels, notes, other views.
"use strict";

Bifolium.notReadingText = (view) =>
  `.bf-sign, .bf-who, .bf-missing, .bf-supplied-heading, .bf-omitted, .bf-siglum, .bf-label:not(:has(.tei-resp)),
  .bf-back, .bf-quoted, .tei-wit, .tei-formula, math, svg, script, style, [data-aside],
  [data-views]:not([data-views~="${view}"]),
  .tei-choice > abbr.tei-abbr:not([data-views], :last-child)${view === "normalised" ? "" : " + *, [data-replaces]"}`;
