// What the search page and the word list share: their state in the URL, filters, pages and downloads.
"use strict";

(() => {
  const search = Bifolium.search;
  const { texts, volumes, documents, facetFiles, facetAt } = search;
  const FILE_MEGABYTES = 0.008;
  const FILES_WITHOUT_ASKING = 2500;
  const FILES_AT_ONCE = 100;
  // In words. A larger edition loads the values of its filters only on demand.
  const MOST_WORDS_FOR_PRELOADING = 550_000;
  const SUPERSEDED = Symbol("superseded");

  const area = document.querySelector(".bf-search");
  const form = area.querySelector(".bf-query");
  const status = area.querySelector(".bf-status");
  const results = area.querySelector(".bf-results");
  const proceed = area.querySelector(".bf-proceed");
  const download = area.querySelector(".bf-download");
  const selects = [...form.querySelectorAll("select")];
  const facets = selects.filter(({ name }) => /^(kind|document|language|var\..*)$/s.test(name));
  // Making a formatter takes a tenth of a whole query's time, and counts need none.
  /** @type {Intl.NumberFormat | null} */
  let formatter = null;
  /** @param {number} value */
  function number(value) {
    const { thousands } = search.manifest;
    if (Number.isInteger(value) && (thousands || value < 1000)) {
      return String(value).replace(/\B(?=(\d{3})+$)/g, thousands);
    }
    formatter ??= new Intl.NumberFormat(document.documentElement.lang, { maximumFractionDigits: 1 });
    return formatter.format(value);
  }
  /** @type {Intl.Collator | null} */
  let collator = null;
  /** @param {string} a @param {string} b */
  const compare = (a, b) =>
    (collator ??= new Intl.Collator(document.documentElement.lang, { numeric: true })).compare(a, b);
  const urlParameters = () => new URLSearchParams(location.search);
  let queryNumber = 0;
  /** @type {Renderer | null} */
  let render = null;

  /** @param {string} key @param {Record<string, number>} values */
  function t(key, values = {}) {
    const text = (values.count === 1 && texts[`search.${key}_one`]) || texts[`search.${key}`];
    return text.replace(/\{(\w+)\}/g, (all, name) => (name in values ? number(values[name]) : all));
  }

  /** @type {Make} */
  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  // The URL of this page with some parameters changed; an empty value removes one.
  /** @param {UrlValues} values */
  function changed(values, page = "") {
    const parameters = new URLSearchParams(
      Object.entries({ ...Object.fromEntries(urlParameters()), page: "", ...values }).filter(([, value]) => value),
    );
    return `${page}?${parameters}`;
  }
  /** @type {SearchForm["link"]} */
  const link = (values, ...children) => make("a", { href: changed(values), className: "bf-again" }, ...children);

  // Loads pairs of a volume and a file. Throws SUPERSEDED if the reader has started another query meanwhile.
  /** @param {IndexFile[]} wanted */
  async function need(wanted) {
    const started = queryNumber;
    const missing = [
      ...new Map(
        wanted.filter(([volume, file]) => !volume.files[file]).map((pair) => [pair[0].name + pair[1], pair]),
      ).values(),
    ];
    const before = status.textContent;
    if (missing.length > FILES_WITHOUT_ASKING) {
      status.textContent = t("costly", { size: Math.round(missing.length * FILE_MEGABYTES) });
      proceed.hidden = false;
      area.ariaBusy = "false";
      await new Promise((resolve) => (proceed.onclick = resolve));
      proceed.hidden = true;
    }
    for (let done = 0; done < missing.length; done += FILES_AT_ONCE) {
      if (done) status.textContent = t("loading", { percent: Math.round((100 * done) / missing.length) });
      await Promise.all(missing.slice(done, done + FILES_AT_ONCE).map((pair) => search.load(...pair)));
      if (started !== queryNumber) throw SUPERSEDED;
    }
    if (missing.length > FILES_AT_ONCE) status.textContent = before;
  }

  /** @type {SearchForm["activeFilters"]} */
  const activeFilters = () =>
    facets.flatMap(({ name }) => {
      const value = urlParameters().get(name);
      return value ? [[name, value]] : [];
    });

  // Resolves to a test of whether a slot passes the filters.
  /** @type {SearchForm["filter"]} */
  async function filter() {
    const active = activeFilters();
    await need(active.flatMap(([name]) => facetFiles(name)));
    return (volume, slot) => active.every(([name, value]) => facetAt(volume, name, slot) === value);
  }

  // Shows the links to the other pages, and returns the items of the current one.
  /** @type {SearchForm["paged"]} */
  function paged(items, size) {
    const count = Math.ceil(items.length / size);
    const current = Math.max(1, Math.min(parseInt(urlParameters().get("page") ?? "", 10) || 1, count));
    /** @param {number} page */
    const pageLink = (page, label = number(page)) =>
      Object.assign(link({ page: String(page) }, label), { ariaCurrent: page === current ? "page" : null });
    const near = [1, current - 2, current - 1, current, current + 1, current + 2, count].filter(
      (page) => page > 0 && page <= count,
    );
    const links = [...new Set(near)].flatMap((page, index, all) =>
      page > all[index - 1] + 1 ? [make("span", {}, "…"), pageLink(page)] : [pageLink(page)],
    );
    if (current > 1) links.unshift(Object.assign(pageLink(current - 1, t("previous")), { rel: "prev" }));
    if (current < count) links.push(Object.assign(pageLink(current + 1, t("next")), { rel: "next" }));
    const pager = results.querySelector(":scope > .bf-pages");
    pager.replaceChildren(...links);
    pager.hidden = count < 2;
    return items.slice((current - 1) * size, current * size);
  }

  // As _spreadsheet.py: an apostrophe in front keeps a spreadsheet from taking the text for a formula.
  /** @param {string | number} value */
  const csvCell = (value) =>
    `"${String(value)
      .replace(/^(?=\s*[=+\-@]|[\t\r])/, "'")
      .replaceAll('"', '""')}"`;

  /** @type {SearchForm["offerDownload"]} */
  function offerDownload(name, makeRows) {
    download.hidden = false;
    download.onclick = () =>
      attempt(async () => {
        const lines = (await makeRows()).map((row) => `${row.map(csvCell).join(",")}\r\n`);
        const href = URL.createObjectURL(new Blob(["\ufeff", ...lines], { type: "text/csv" }));
        make("a", { href, download: name }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
      });
  }

  /** @param {() => Promise<void>} work */
  async function attempt(work) {
    try {
      await work();
    } catch (error) {
      if (error === SUPERSEDED) return;
      status.textContent = t("failed");
      // A script that cannot be loaded rejects with an event; any other error is a bug and is rethrown.
      if (error instanceof Error) throw error;
    }
  }

  function showState() {
    const parameters = urlParameters();
    for (const control of form.querySelectorAll("[name]")) {
      const value = parameters.get(control.name) ?? "";
      if (control instanceof HTMLInputElement && control.type === "radio") {
        control.checked = control.value === value || !control.value;
      } else {
        if (
          control instanceof HTMLSelectElement &&
          facets.includes(control) &&
          ![...control.options].some((option) => option.value === value)
        ) {
          control.add(new Option(value, value));
        }
        control.value = value;
      }
    }
  }

  async function update() {
    const started = ++queryNumber;
    proceed.hidden = download.hidden = true;
    area.ariaBusy = "true";
    await attempt(async () => {
      await search.ready;
      showState();
      await render?.(urlParameters());
    });
    if (started === queryNumber) area.ariaBusy = "false";
  }

  /** @param {string} url */
  function go(url) {
    if (new URL(url, location.href).href !== location.href) history.pushState(null, "", url);
    return update();
  }

  /** @param {HTMLSelectElement} select */
  async function fill(select) {
    const tracks = await Promise.all(facetFiles(select.name).map((pair) => search.load(...pair)));
    const labels = new Map(
      select.name === "document"
        ? documents.map(({ name, title }) => [name, title])
        : tracks
            .flatMap((track) => (Array.isArray(track) ? [] : [...new Set(track.values)]))
            .filter(Boolean)
            .sort(compare)
            .map((value) => [value, value]),
    );
    const chosen = select.value;
    if (chosen && !labels.has(chosen)) labels.set(chosen, chosen);
    select.length = 1;
    for (const [value, label] of labels) select.add(new Option(label, value));
    select.value = chosen;
  }

  // In a large edition, the lists of documents and values are loaded when the reader points at or focuses them.
  function fillFilters() {
    for (const select of facets.filter(({ name }) => name !== "kind" && name !== "language")) {
      const wanted = new Promise((resolve) => {
        if (search.size <= MOST_WORDS_FOR_PRELOADING || select.value) resolve(null);
        for (const type of ["pointerenter", "focusin"]) select.closest("label").addEventListener(type, resolve);
      });
      wanted.then(() => attempt(() => fill(select)));
    }
    const kinds = new Set(["", ...volumes.flatMap((volume) => [...new Set(volume.kind?.values)])]);
    for (const option of form.elements.kind.options) option.hidden = !kinds.has(option.value);
  }

  // `show` draws the page for the parameters of its URL.
  /** @param {Renderer} show */
  function start(show) {
    render = show;
    const submit = () => go(changed(/** @type {UrlValues} */ (Object.fromEntries(new FormData(form)))));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      submit();
    });
    form.addEventListener("change", (event) => event.target !== form.elements.q && submit());
    area.addEventListener("click", async (event) => {
      const clicked = event.target.closest("a.bf-again");
      if (!clicked || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      await go(clicked.href);
      results.querySelector("[tabindex]").focus({ preventScroll: true });
      if (status.getBoundingClientRect().top < 0) status.scrollIntoView();
    });
    addEventListener("popstate", update);
    form.elements.document.closest("label").hidden = documents.length < 2 && !urlParameters().has("document");
    update().then(fillFilters);
  }

  Object.assign(search, {
    ui: {
      area,
      form,
      status,
      results,
      facets,
      t,
      number,
      compare,
      make,
      changed,
      link,
      need,
      activeFilters,
      filter,
      paged,
      offerDownload,
      attempt,
      start,
    },
  });
})();
