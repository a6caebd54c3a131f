// How the hits are spread: along the edition, and over its documents, languages and variables.
"use strict";

(() => {
  const { volumes, documents, facetFiles, facetAt, ui } = Bifolium.search;
  const { t, number, make, link } = ui;
  const COLUMNS = 80;
  const ROWS = 15;
  const RATE_BASE = 10_000;

  const strip = ui.results.querySelector(".bf-dispersion");
  const details = ui.results.querySelector(".bf-distribution");
  const groupBy = details.querySelector("select");
  const body = details.querySelector("tbody");
  const more = details.querySelector(".bf-more");
  /** @type {Hit[]} */
  let hits = [];
  let limit = ROWS;

  // The stretches of reading text in which none of `tracks` changes its value.
  /** @param {Volume} volume @param {Runs<unknown>[]} tracks */
  function* stretchesOfText(volume, tracks) {
    const cuts = [...new Set([volume.kind, ...tracks].flatMap((track) => [...(track?.slots ?? [])])), volume.size].sort(
      (a, b) => a - b,
    );
    for (let index = 1; index < cuts.length; index++) {
      if (volume.kind.at(cuts[index - 1]) === "text") yield [cuts[index - 1], cuts[index]];
    }
  }

  // For each volume and each of its runs of one kind, the number of words of reading text before it.
  /** @type {Map<Volume, number[]>} */
  const positions = new Map();
  let total = 0;
  function countWords() {
    if (positions.size) return;
    for (const volume of volumes) {
      const { slots, values } = volume.kind;
      positions.set(
        volume,
        values.map((kind, index) => {
          const before = total;
          if (kind === "text") total += (slots[index + 1] ?? volume.size) - slots[index];
          return before;
        }),
      );
    }
  }

  function drawStrip() {
    countWords();
    const columns = Array.from({ length: Math.min(COLUMNS, total) }, () => ({ count: 0, first: new Set() }));
    for (const { volume, slot, kind, document } of hits) {
      if (kind !== "text") continue;
      const run = volume.kind.indexAt(slot);
      const column =
        columns[
          Math.floor((((positions.get(volume)?.[run] ?? 0) + slot - volume.kind.slots[run]) / total) * columns.length)
        ];
      column.count++;
      if (column.first.size < 3) column.first.add(document);
    }
    const highest = Math.max(0, ...columns.map(({ count }) => count));
    strip.hidden = !highest;
    const image = strip.querySelector("[role=img]");
    const bars = columns.map(({ count }) => make("span", { style: `height: ${count && 6 + (94 * count) / highest}%` }));
    image.ariaLabel = `${t("hits_column")}: ${columns.map(({ count }) => count).join(", ")}`;
    image.replaceChildren(...bars);
    // A query loads the titles only of the documents whose lines it shows.
    image.onpointerover = () =>
      ui.attempt(async () => {
        await ui.need(facetFiles("document"));
        columns.forEach(({ count, first }, index) => {
          bars[index].title = count ? [t("hits", { count }), ...[...first].map(({ title }) => title)].join("\n") : "";
        });
      });
  }

  async function drawTable() {
    const name = groupBy.value;
    const names = [name, ...ui.activeFilters().map(([filtered]) => filtered)];
    await ui.need(facetFiles(name));
    const passes = await ui.filter();
    /** @type {Map<string, { value: string; count: number; inText: number; words: number }>} */
    const rows = new Map();
    for (const { volume, slot, kind } of hits) {
      const value = facetAt(volume, name, slot);
      const row = rows.get(value) ?? { value, count: 0, inText: 0, words: 0 };
      rows.set(value, row);
      row.count++;
      if (kind === "text") row.inText++;
    }
    for (const volume of volumes) {
      for (const [start, stop] of stretchesOfText(volume, [
        volume.document,
        ...names.map((one) => volume.files[`f${volume.facets[one]}`]),
      ])) {
        const row = passes(volume, start) && rows.get(facetAt(volume, name, start));
        // The first slot of a run is a separator, not a word.
        if (row) row.words += stop - start - Number(volume.kind.startAt(start) === start);
      }
    }
    const options = [...(ui.facets.find((select) => select.name === name)?.options ?? [])];
    const labels = new Map(
      name === "document" ? documents.map((one) => [one.name, one.title]) : options.map((one) => [one.value, one.text]),
    );
    const sorted = [...rows.values()].sort((a, b) => b.count - a.count);
    details.querySelector("th").textContent = groupBy.selectedOptions[0].text;
    more.hidden = sorted.length <= limit;
    body.replaceChildren(
      ...sorted
        .slice(0, limit)
        .map(({ value, count, inText, words }) =>
          make(
            "tr",
            {},
            make(
              "th",
              { scope: "row", dir: "auto" },
              value ? link({ [name]: value }, labels.get(value) ?? value) : t("no_value"),
            ),
            make("td", {}, number(count)),
            make("td", {}, make("span", { className: "bf-bar", style: `width: ${(100 * count) / sorted[0].count}%` })),
            make("td", {}, words ? number((RATE_BASE * inText) / words) : ""),
          ),
        ),
    );
  }

  const redraw = () => details.open && ui.attempt(drawTable);
  for (const select of ui.facets.filter(({ name }) => name !== "kind")) {
    groupBy.add(new Option(select.closest("label").firstChild?.textContent?.trim(), select.name));
  }
  details.addEventListener("toggle", redraw);
  groupBy.addEventListener("change", redraw);
  more.addEventListener("click", () => {
    limit *= 10;
    redraw();
  });

  Bifolium.search.chart = (found) => {
    if (!positions.size && documents.length < 2) groupBy.selectedIndex = groupBy.length - 1;
    [hits, limit] = [found, ROWS];
    details.hidden = !hits.length || (documents.length < 2 && groupBy.length < 2);
    drawStrip();
    redraw();
  };
})();
