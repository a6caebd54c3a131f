// Sorts and filters the list of documents. Rows are added a page at a time, so that long lists stay fast.
"use strict";

Bifolium.load("catalogue", document.querySelector(".bf-catalogue").dataset.rows ?? "catalogue.js").then((rows) => {
  const PAGE_SIZE = 300;
  const language = document.documentElement.lang;
  const list = document.querySelector(".bf-catalogue");
  const form = document.querySelector(".bf-catalogue form") ?? document.createElement("form");
  const [body, more] = [list.querySelector("tbody"), list.querySelector(".bf-more")];
  const headings = [...list.querySelectorAll("[data-column]")];
  const [controls, facets] = [[...form.querySelectorAll("[name]")], [...form.querySelectorAll("select")]];
  const searched = ["detail", "author", "correspondent", ...headings.map((heading) => heading.dataset.column)];
  const rowTemplate = body.rows[0];
  const { compare } = new Intl.Collator(language, { numeric: true });
  const parameters = new URLSearchParams(location.search);
  /** @param {string} text */
  const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  /** @param {CatalogueRow} row @param {string} column */
  const values = (row, column) => /** @type {string[]} */ (Object.hasOwn(row, column) ? [row[column]].flat() : []);
  /** @param {CatalogueRow} row @param {string} column */
  const text = (row, column) => values(row, column).join(", ");
  const filterValues = () => Object.fromEntries(controls.map(({ name, value }) => [name, value]));

  /** @type {ListItem[]} */
  const items = rows.map((row) => ({
    row,
    first: Bifolium.dayNumber(row.when ?? "", false),
    last: Bifolium.dayNumber(row.until ?? row.when ?? "", true),
    facets: facets.map(({ name }) => values(row, name)),
  }));
  const options = facets.map((_, facet) => [...new Set(items.flatMap((item) => item.facets[facet]))].sort(compare));
  const sortings = new Map([["", items]]);
  let order = parameters.get("sort") ?? "";
  let shown = PAGE_SIZE;

  // Items without a value go last, in either direction.
  function sortedItems() {
    const column = order.replace(/^-/, "");
    const sign = order.startsWith("-") ? -1 : 1;
    /** @param {ListItem} item */
    const day = ({ row, first }) => (column === "date" ? first : Bifolium.dayNumber(row.order?.[column] ?? "", false));
    const isDate = column === "date" || items.some((item) => !isNaN(day(item)));
    const keyed = items.map((item) => ({ item, day: day(item), text: isDate ? "" : text(item.row, column) }));
    const [known, unknown] = [true, false].map((wanted) =>
      keyed.filter((key) => (isDate ? !isNaN(key.day) : !!key.text) === wanted),
    );
    known.sort((a, b) => sign * (isDate ? a.day - b.day : compare(a.text, b.text)));
    return [...known, ...unknown].map(({ item }) => item);
  }

  // Each facet counts the items that pass all the other filters, so its numbers say what a choice will give.
  /** @param {Record<string, string>} filters @param {number} first @param {number} last */
  function filter(filters, first, last) {
    const words = fold(filters.words ?? "")
      .split(/\s+/)
      .filter(Boolean);
    const chosen = facets.map(({ value }) => value);
    const counts = facets.map(() => /** @type {Map<string, number>} */ (new Map()));
    /** @type {ListItem[][]} */
    const [matching, ofAnyDate] = [[], []];
    if (!sortings.has(order)) sortings.set(order, sortedItems());
    for (const item of sortings.get(order) ?? items) {
      if (words.length) item.words ??= fold(searched.map((column) => text(item.row, column)).join(" "));
      if (!words.every((word) => item.words?.includes(word))) continue;
      const fails = chosen.map((value, facet) => !!value && !item.facets[facet].includes(value));
      const failures = fails.filter(Boolean).length;
      if (!failures) ofAnyDate.push(item);
      if (!(isNaN(first) || item.last >= first) || !(isNaN(last) || item.first <= last)) continue;
      if (!failures) matching.push(item);
      counts.forEach((count, facet) => {
        if (failures > Number(fails[facet])) return;
        for (const value of item.facets[facet]) count.set(value, (count.get(value) ?? 0) + 1);
      });
    }
    return { matching, ofAnyDate, counts };
  }

  /** @param {HTMLSelectElement} select @param {string[]} names @param {Map<string, number>} counts */
  function drawFacet(select, names, counts) {
    const chosen = select.value;
    // A value from the URL that no text has stays visible, since it is why the list is empty.
    const offered = [...(chosen && !names.includes(chosen) ? [chosen] : []), ...names]
      .filter((name) => counts.has(name) || name === chosen)
      .map((name) => ({ name, label: `${name} (${(counts.get(name) ?? 0).toLocaleString(language)})` }));
    const isSame =
      offered.length === select.length - 1 &&
      offered.every(({ label }, index) => select.options[index + 1].textContent === label);
    if (isSame) return;
    const fragment = new DocumentFragment();
    for (const { name, label } of offered) fragment.append(new Option(label, name));
    select.replaceChildren(select.options[0], fragment);
    select.value = chosen;
  }

  /** @param {ListItem} item */
  function makeRow({ row }) {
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
    const [first, last] = [Bifolium.dayNumber(filters.from ?? "", false), Bifolium.dayNumber(filters.to ?? "", true)];
    const { matching, ofAnyDate, counts } = filter(filters, first, last);
    body.replaceChildren(...matching.slice(0, shown).map(makeRow));
    more.hidden = matching.length <= shown;
    facets.forEach((select, facet) => drawFacet(select, options[facet], counts[facet]));
    drawTimeline?.(ofAnyDate, first, last);
    for (const input of form.querySelectorAll(".bf-date")) {
      const { value } = /** @type {HTMLInputElement} */ (input);
      input.ariaInvalid = String(!!value.trim() && isNaN(Bifolium.dayNumber(value, false)));
    }
    form.classList.toggle(
      "is-filtered",
      controls.some(({ value }) => value),
    );
    const count = form.querySelector("output");
    if (count) count.textContent = count.dataset.text.replace("{count}", matching.length.toLocaleString(language));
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

  /** @param {Record<string, string>} filters */
  function setFilters(filters) {
    for (const control of controls) if (Object.hasOwn(filters, control.name)) control.value = filters[control.name];
    changed();
  }

  const timeline = list.querySelector(".bf-timeline");
  const drawTimeline = timeline && Bifolium.timeline(timeline, items, (from, to) => setFilters({ from, to }));
  for (const control of controls) {
    const value = parameters.get(control.name) ?? "";
    if (value && control instanceof HTMLSelectElement) control.add(new Option(value, value));
    control.value = value;
  }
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
  form.querySelector(".bf-clear")?.addEventListener("click", () => {
    setFilters(Object.fromEntries(controls.map(({ name }) => [name, ""])));
  });
  more.addEventListener("click", () => {
    shown += PAGE_SIZE;
    draw();
  });
  list.querySelector(".bf-pages")?.remove();
  draw();
});
