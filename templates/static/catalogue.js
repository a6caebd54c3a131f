// Sorts and filters the list of documents. Rows are added a page at a time, so that long lists stay fast.
"use strict";

Bifolium.load("catalogue", document.querySelector(".bf-catalogue").dataset.rows ?? "catalogue.js").then((documents) => {
  const PAGE_SIZE = 300;
  const list = document.querySelector(".bf-catalogue");
  const form = document.querySelector(".bf-catalogue form") ?? document.createElement("form");
  const [body, more] = [list.querySelector("tbody"), list.querySelector(".bf-more")];
  const headings = [...list.querySelectorAll("[data-column]")];
  const facets = [...form.querySelectorAll("select")].map((select) => select.name);
  const searched = ["detail", "author", "correspondent", ...headings.map((heading) => heading.dataset.column)];
  const rowTemplate = body.rows[0];
  const { compare } = new Intl.Collator(document.documentElement.lang, { numeric: true });
  const parameters = new URLSearchParams(location.search);
  /** @param {string} text */
  const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  /** @param {CatalogueRow} row @param {string} column */
  const values = (row, column) => /** @type {string[]} */ ([row[column] ?? []].flat());
  /** @param {CatalogueRow} row @param {string} column */
  const text = (row, column) => values(row, column).join(", ");
  const filterValues = () =>
    Object.fromEntries([...form.querySelectorAll("[name]")].map(({ name, value }) => [name, value]));
  let order = parameters.get("sort") ?? "";
  let shown = PAGE_SIZE;

  /** @param {CatalogueRow} row @param {Record<string, string>} filters */
  function matches(row, filters) {
    const words = (row.words ??= fold(searched.map((column) => text(row, column)).join(" ")));
    const [first, last] = [row.when, row.until ?? row.when].map((date) => parseInt(date ?? "", 10));
    return (
      fold(filters.words ?? "")
        .split(/\s+/)
        .every((word) => words.includes(word)) &&
      facets.every((facet) => !filters[facet] || values(row, facet).includes(filters[facet])) &&
      (!filters.from || last >= Number(filters.from)) &&
      (!filters.to || first <= Number(filters.to))
    );
  }

  /** @param {CatalogueRow} a @param {CatalogueRow} b */
  function compareRows(a, b) {
    const column = order.replace(/^-/, "");
    const dates = [a, b].map((row) => (column === "date" ? row.when : row.order?.[column]));
    const isDate = column === "date" || dates.some((date) => date !== undefined);
    const [x, y] = isDate ? dates : [text(a, column), text(b, column)];
    if (!x || !y) return Number(!x) - Number(!y);
    const years = isDate ? parseInt(x, 10) - parseInt(y, 10) : 0;
    return (years || compare(x, y)) * (order.startsWith("-") ? -1 : 1);
  }

  /** @param {CatalogueRow} row */
  function makeRow(row) {
    const copy = rowTemplate.cloneNode(true);
    Object.assign(copy.querySelector("a"), {
      href: document.documentElement.dataset.root + row.href,
      textContent: row.title,
    });
    copy.querySelector("small").textContent = row.detail ?? "";
    headings.slice(1).forEach((heading, index) => {
      copy.cells[index + 1].textContent = text(row, heading.dataset.column);
    });
    return copy;
  }

  function draw() {
    const filters = filterValues();
    const rows = documents.filter((row) => matches(row, filters));
    if (order) rows.sort(compareRows);
    body.replaceChildren(...rows.slice(0, shown).map(makeRow));
    more.hidden = rows.length <= shown;
    const count = form.querySelector("output");
    if (count) {
      count.textContent = count.dataset.text.replace(
        "{count}",
        rows.length.toLocaleString(document.documentElement.lang),
      );
    }
    for (const heading of headings) {
      heading.ariaSort =
        { [heading.dataset.column]: "ascending", [`-${heading.dataset.column}`]: "descending" }[order] ?? null;
    }
  }

  function changed() {
    shown = PAGE_SIZE;
    Bifolium.setParameters({ ...filterValues(), sort: order });
    draw();
  }

  for (const select of form.querySelectorAll("select")) {
    const names = [...new Set(documents.flatMap((row) => values(row, select.name)))].sort(compare);
    for (const name of names) select.add(new Option(name));
  }
  for (const control of form.querySelectorAll("[name]")) control.value = parameters.get(control.name) ?? "";
  for (const heading of headings) {
    const button = Object.assign(document.createElement("button"), {
      type: "button",
      textContent: heading.textContent,
    });
    button.addEventListener("click", () => {
      order = order === heading.dataset.column ? `-${order}` : heading.dataset.column;
      changed();
    });
    heading.replaceChildren(button);
  }
  form.addEventListener("input", changed);
  form.addEventListener("submit", (event) => event.preventDefault());
  more.addEventListener("click", () => {
    shown += PAGE_SIZE;
    draw();
  });
  list.querySelector(".bf-pages")?.remove();
  draw();
});
