// Filters by kind of text, document, language and variable.
"use strict";

(() => {
  const search = Bifolium.search;
  const { volumes, documents, facetFiles, facetAt } = search;
  const { form, urlParameters, compare, need, attempt } = search.ui;
  // In words. A larger edition loads the values of its filters only on demand.
  const MOST_WORDS_FOR_PRELOADING = 550_000;

  const selects = [...form.querySelectorAll("select")];
  const facets = selects.filter(({ name }) => /^(kind|document|language|var\..*)$/s.test(name));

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

  Object.assign(search.ui, { facets, activeFilters, filter, fillFilters });
})();
