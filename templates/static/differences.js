// Marks how the versions differ, and opens each row's table of word links.
"use strict";

(() => {
  const KINDS = ["same", "variant", "substitution", "moved"];
  // A link below this is more likely wrong than right. linked_words.py has the same limit.
  const DOUBTFUL = 0.5;
  const table = document.querySelector(".bf-parallel");
  const template = document.querySelector("#bf-link-table");
  const toggle = document.querySelector("input[name=differences]");
  /** @type {Record<string, LinkData[]>} */
  const links = JSON.parse(document.querySelector("#bf-links").textContent);
  const rows = [...table.tBodies[0].rows];
  /** @param {HTMLElement} row */
  const cellsOf = (row) => [...row.querySelectorAll(":scope > td[data-version]:not([hidden], .is-gap)")];

  // The cell's words by position. Markup may have cut a word into several elements.
  /** @param {HTMLElement} cell */
  function wordsOf(cell) {
    /** @type {CellWord[]} */
    const words = [];
    for (const piece of cell.querySelectorAll("[data-word]")) {
      const key = `${cell.dataset.version}:${piece.dataset.word}`;
      const word = (words[Number(piece.dataset.word)] ??= { key, pieces: [], text: "" });
      word.pieces.push(piece);
      word.text += piece.innerText;
    }
    return words.filter(Boolean);
  }

  /** @param {HTMLElement} row */
  function graphOf(row) {
    /** @type {LinkGraph} */
    const graph = new Map();
    for (const [versionA, wordA, versionB, wordB, percent, kind, byEditor] of links[row.id.slice(1)] ?? []) {
      const [a, b] = [`${versionA}:${wordA}`, `${versionB}:${wordB}`];
      for (const [from, to] of [
        [a, b],
        [b, a],
      ]) {
        graph.set(from, [...(graph.get(from) ?? []), { to, confidence: percent / 100, kind, byEditor }]);
      }
    }
    return graph;
  }

  // A word's partners in another cell. Two versions may be linked only through a third;
  // such a chain is right only if each of its links is, so their confidences are multiplied.
  /** @param {CellWord} word @param {CellWord[]} others @param {LinkGraph} graph */
  function partners(word, others, graph) {
    const seen = new Set([word.key]);
    /** @type {WordLink[]} */
    let paths = [{ to: word.key, confidence: 1, kind: 0, byEditor: true }];
    while (paths.length) {
      const longer = [];
      for (const path of paths) {
        for (const link of graph.get(path.to) ?? []) {
          if (seen.has(link.to)) continue;
          seen.add(link.to);
          longer.push({
            to: link.to,
            confidence: path.confidence * link.confidence,
            kind: Math.max(path.kind, link.kind),
            byEditor: path.byEditor && link.byEditor,
            isDirect: path.to === word.key,
          });
        }
      }
      paths = longer;
      const found = paths.flatMap((path) =>
        others
          .filter((other) => other.key === path.to)
          .map((other) => {
            const isSame = !path.isDirect && other.text.toLowerCase() === word.text.toLowerCase();
            return { ...path, other, kind: KINDS[isSame ? 0 : path.kind] };
          }),
      );
      if (found.length) return found;
    }
    return [];
  }

  // Each version is compared with the first one shown, and the first with the second.
  function markDifferences() {
    document.querySelector(".bf-legend").hidden = !toggle.checked;
    const marks = (toggle.checked ? rows : []).flatMap((row) => {
      const [graph, cells] = [graphOf(row), cellsOf(row).map(wordsOf)];
      return cells.length < 2
        ? []
        : cells.flatMap((words, index) =>
            words.map((word) => ({ word, kind: partners(word, cells[index ? 0 : 1], graph)[0]?.kind ?? "alone" })),
          );
    });
    for (const word of table.querySelectorAll("[data-differs]")) delete word.dataset.differs;
    for (const word of table.querySelectorAll("[data-doubtful]")) word.classList.toggle("is-marked", toggle.checked);
    for (const { word, kind } of marks) {
      if (kind !== "same") for (const piece of word.pieces) piece.dataset.differs = kind;
    }
  }

  /** @param {HTMLElement} base @param {HTMLElement} cell @param {LinkGraph} graph */
  function linkTable(base, cell, graph) {
    const result = template.content.querySelector("table").cloneNode(true);
    const [others, linked] = [wordsOf(cell), new Set()];
    /** @param {(string | undefined)[]} texts */
    const addRow = (...texts) => {
      const tableRow = result.tBodies[0].insertRow();
      for (const text of texts) tableRow.insertCell().textContent = text ?? "";
      return tableRow;
    };
    result.caption.textContent = `${base.dataset.label} – ${cell.dataset.label}`;
    for (const word of wordsOf(base)) {
      const found = partners(word, others, graph);
      if (!found.length) addRow(word.text, "–", template.dataset.alone, "");
      for (const { other, kind, confidence, byEditor } of found) {
        linked.add(other);
        const isDoubtful = Number(confidence.toFixed(2)) < DOUBTFUL;
        const remarks = [template.dataset[byEditor ? "editor" : "computed"], isDoubtful && template.dataset.doubtful];
        const certainty = `${confidence.toFixed(2)} (${remarks.filter(Boolean).join(", ")})`;
        addRow(word.text, other.text, template.dataset[kind], certainty).classList.toggle("is-doubtful", isDoubtful);
      }
    }
    for (const other of others) if (!linked.has(other)) addRow("–", other.text, template.dataset.alone, "");
    return result;
  }

  /** @param {HTMLElement} opener */
  function toggleTables(opener) {
    const row = opener.closest("tr");
    const wasOpen = opener.ariaExpanded === "true";
    opener.ariaExpanded = String(!wasOpen);
    if (wasOpen) return row.nextElementSibling?.remove();
    const [base, ...others] = cellsOf(row);
    const tableRow = Object.assign(document.createElement("tr"), { className: "bf-link-tables" });
    tableRow.insertCell();
    const tablesCell = Object.assign(tableRow.insertCell(), {
      colSpan: row.querySelectorAll(":scope > td:not([hidden])").length,
    });
    const compared = others.length ? others : [...row.querySelectorAll(":scope > .is-gap:not([hidden])")].slice(0, 1);
    tablesCell
      .appendChild(document.createElement("div"))
      .append(...compared.map((cell) => linkTable(base, cell, graphOf(row))));
    return row.after(tableRow);
  }

  for (const opener of rows.map((row) => row.cells[0].querySelector("a"))) {
    Object.assign(opener, { role: "button", ariaExpanded: "false" });
    opener.addEventListener("keydown", (event) => {
      if (event.key !== " ") return;
      event.preventDefault();
      opener.click();
    });
    opener.addEventListener("click", (event) => {
      event.preventDefault();
      history.replaceState(null, "", opener.hash);
      toggleTables(opener);
    });
  }
  toggle.checked = new URLSearchParams(location.search).has("differences");
  toggle.addEventListener("change", () => {
    Bifolium.setParameters({ differences: toggle.checked ? "on" : "" });
    markDifferences();
  });
  table.addEventListener("bifolium:columns", () => {
    for (const opener of table.querySelectorAll("[aria-expanded=true]")) toggleTables(opener);
    markDifferences();
  });
  markDifferences();
})();
