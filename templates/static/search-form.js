// What the search page and the word list share: the address as their state, filters, pages and downloads.
"use strict";

(() => {
  const search = Bifolium.search;
  const { texts, volumes, documents, facetFiles, facetAt } = search;
  const FILE_MEGABYTES = 0.008;
  const FILES_WITHOUT_ASKING = 2500;
  const FILES_AT_ONCE = 100;
  const SMALL_EDITION = 550_000;
  const SUPERSEDED = Symbol("superseded");

  const area = document.querySelector(".bf-search");
  const [form, status, results, proceed, download] = ["query", "status", "results", "proceed", "download"].map((name) => area.querySelector(`.bf-${name}`));
  const selects = [...form.querySelectorAll("select")];
  const facets = selects.filter(({ name }) => /^(kind|document|language|var\..*)$/s.test(name));
  // Making a formatter takes a tenth of a whole query's time, and most counts need none.
  let formatter = null;
  const number = (value) => Number.isInteger(value) && value < 1000 ? String(value)
    : (formatter ??= new Intl.NumberFormat(document.documentElement.lang, { maximumFractionDigits: 1 })).format(value);
  let collator = null;
  const compare = (a, b) => (collator ??= new Intl.Collator(document.documentElement.lang, { numeric: true })).compare(a, b);
  const state = () => new URLSearchParams(location.search);
  let run = 0;
  let render = null;

  function t(key, values = {}) {
    const text = values.count === 1 && texts[`search.${key}_one`] || texts[`search.${key}`];
    return text.replace(/\{(\w+)\}/g, (all, name) => name in values ? number(values[name]) : all);
  }

  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  // The address of this page with some parameters changed; an empty value removes one.
  function changed(values, page = "") {
    const parameters = new URLSearchParams(Object.entries({ ...Object.fromEntries(state()), page: "", ...values }).filter(([, value]) => value));
    return `${page}?${parameters}`;
  }
  const link = (values, ...children) => make("a", { href: changed(values), className: "bf-again" }, ...children);

  // Loads pairs of a volume and a file. If the reader has asked for something else meanwhile, it never returns.
  async function need(wanted) {
    const own = run;
    const missing = [...new Map(wanted.filter(([volume, file]) => !volume.files[file]).map((pair) => [pair[0].name + pair[1], pair])).values()];
    const before = status.textContent;
    if (missing.length > FILES_WITHOUT_ASKING) {
      status.textContent = t("costly", { size: Math.round(missing.length * FILE_MEGABYTES) });
      proceed.hidden = false;
      area.ariaBusy = "false";
      await new Promise((resolve) => proceed.onclick = resolve);
      proceed.hidden = true;
    }
    for (let done = 0; done < missing.length; done += FILES_AT_ONCE) {
      if (done) status.textContent = t("loading", { percent: Math.round(100 * done / missing.length) });
      await Promise.all(missing.slice(done, done + FILES_AT_ONCE).map((pair) => search.load(...pair)));
      if (own !== run) throw SUPERSEDED;
    }
    if (missing.length > FILES_AT_ONCE) status.textContent = before;
  }

  const activeFilters = () => facets.map(({ name }) => [name, state().get(name)]).filter(([, value]) => value);

  // Resolves to a test of whether a slot passes the filters.
  async function filter() {
    const active = activeFilters();
    await need(active.flatMap(([name]) => facetFiles(name)));
    return (volume, slot) => active.every(([name, value]) => facetAt(volume, name, slot) === value);
  }

  // Shows the links to the other pages, and returns the items of the current one.
  function paged(items, size) {
    const count = Math.ceil(items.length / size);
    const current = Math.max(1, Math.min(parseInt(state().get("page"), 10) || 1, count));
    const to = (page, label = number(page)) => Object.assign(link({ page }, label), { ariaCurrent: page === current ? "page" : null });
    const near = [1, current - 2, current - 1, current, current + 1, current + 2, count].filter((page) => page > 0 && page <= count);
    const links = [...new Set(near)].flatMap((page, index, all) => page > all[index - 1] + 1 ? [make("span", {}, "…"), to(page)] : [to(page)]);
    if (current > 1) links.unshift(Object.assign(to(current - 1, t("previous")), { rel: "prev" }));
    if (current < count) links.push(Object.assign(to(current + 1, t("next")), { rel: "next" }));
    const pager = results.querySelector(":scope > .bf-pages");
    pager.replaceChildren(...links);
    pager.hidden = count < 2;
    return items.slice((current - 1) * size, current * size);
  }

  // As _spreadsheet.py: an apostrophe in front keeps a spreadsheet from taking the text for a formula.
  const cell = (value) => `"${String(value).replace(/^(?=\s*[=+\-@]|[\t\r])/, "'").replaceAll('"', '""')}"`;

  function offerDownload(name, makeRows) {
    download.hidden = false;
    download.onclick = () => attempt(async () => {
      const lines = (await makeRows()).map((row) => `${row.map(cell).join(",")}\r\n`);
      const href = URL.createObjectURL(new Blob(["\ufeff", ...lines], { type: "text/csv" }));
      make("a", { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    });
  }

  async function attempt(work) {
    try {
      await work();
    } catch (error) {
      if (error === SUPERSEDED) return;
      status.textContent = t("failed");
      // A script that cannot be loaded rejects with an event; anything else is a fault to be seen.
      if (error instanceof Error) throw error;
    }
  }

  function showState() {
    const parameters = state();
    for (const control of form.elements) {
      const value = parameters.get(control.name) ?? "";
      if (control.type === "radio") control.checked = control.value === value || !control.value;
      else if (control.name) {
        if (facets.includes(control) && ![...control.options].some((option) => option.value === value)) {
          control.add(new Option(value, value));
        }
        control.value = value;
      }
    }
  }

  async function update() {
    const own = ++run;
    proceed.hidden = download.hidden = true;
    area.ariaBusy = "true";
    await attempt(async () => {
      await search.ready;
      showState();
      await render(state());
    });
    if (own === run) area.ariaBusy = "false";
  }

  function go(address) {
    if (new URL(address, location).href !== location.href) history.pushState(null, "", address);
    return update();
  }

  async function fill(select) {
    const tracks = await Promise.all(facetFiles(select.name).map((pair) => search.load(...pair)));
    const labels = new Map(select.name === "document"
      ? documents.map(({ name, title }) => [name, title])
      : tracks.flatMap((track) => [...new Set(track.values)]).filter(Boolean).sort(compare).map((value) => [value, value]));
    const chosen = select.value;
    if (chosen && !labels.has(chosen)) labels.set(chosen, chosen);
    select.length = 1;
    for (const [value, label] of labels) select.add(new Option(label, value));
    select.value = chosen;
  }

  // In a large edition, the lists of documents and values are loaded when the reader reaches for them.
  function fillFilters() {
    for (const select of facets.filter(({ name }) => name !== "kind" && name !== "language")) {
      const wanted = new Promise((resolve) => {
        if (search.size <= SMALL_EDITION || select.value) resolve();
        for (const type of ["pointerenter", "focusin"]) select.parentElement.addEventListener(type, resolve);
      });
      wanted.then(() => attempt(() => fill(select)));
    }
    const kinds = new Set(["", ...volumes.flatMap((volume) => [...new Set(volume.kind?.values)])]);
    for (const option of form.elements.kind.options) option.hidden = !kinds.has(option.value);
  }

  // `show` draws the page for the parameters of its address.
  function start(show) {
    render = show;
    const submit = () => go(changed(Object.fromEntries(new FormData(form))));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      submit();
    });
    form.addEventListener("change", (event) => event.target.name !== "q" && submit());
    area.addEventListener("click", async (event) => {
      const again = event.target.closest("a.bf-again");
      if (!again || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      await go(again.href);
      results.querySelector("[tabindex]").focus({ preventScroll: true });
      if (status.getBoundingClientRect().top < 0) status.scrollIntoView();
    });
    addEventListener("popstate", update);
    form.elements.document.parentElement.hidden = documents.length < 2 && !state().has("document");
    update().then(fillFilters);
  }

  Object.assign(search, { ui: { area, form, status, results, facets, t, number, compare, make, changed, link, need, activeFilters, filter, paged, offerDownload, attempt, start } });
})();
