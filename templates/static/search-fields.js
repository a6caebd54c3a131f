// Filters by collection, facet and date. The file of each is loaded only when the reader uses it.
"use strict";

(() => {
  const { ui, volumes, facetFiles, facetAt } = Bifolium.search;
  const { dayNumber } = Bifolium;
  const controls = /** @type {FieldControl[]} */ ([...ui.form.querySelectorAll("[data-file]")]);
  if (!controls.length) return;
  const selects = controls.filter((control) => control instanceof HTMLSelectElement);
  const dates = controls.filter((control) => control instanceof HTMLInputElement);
  // The files lie in a folder like a volume's, and are loaded in the same way.
  const folder = /** @type {Volume} */ ({ name: controls[0].dataset.folder, files: {} });
  /** @param {FieldControl} control */
  const fileOf = (control) => /** @type {FieldFileName} */ (control.dataset.file);
  /** @param {FieldControl} control */
  const chosen = ({ name }) => new URLSearchParams(location.search).get(name) ?? "";

  // In a narrow window the filters would push the hits out of sight.
  const more = ui.form.querySelector(".bf-field-filters");
  if (matchMedia("(width < 40rem)").matches && !controls.some(chosen)) more?.removeAttribute("open");

  // For each filter in use, the control and a test of the entries in its file.
  function conditions() {
    /** @type {[FieldControl, (entry: FieldEntry) => boolean][]} */
    const found = selects.filter(chosen).map((select) => {
      const wanted = chosen(select);
      return [select, ([value]) => value === wanted];
    });
    const [from, to] = dates.map((input) => dayNumber(chosen(input), input.name === "to"));
    if (!isNaN(from) || !isNaN(to)) {
      found.push([dates[0], ([first, last]) => !(dayNumber(last, true) < from) && !(dayNumber(first, false) > to)]);
    }
    return found;
  }

  const { filter, activeFilters } = ui;
  ui.filter = async () => {
    const active = conditions();
    if (!active.length) return filter();
    const files = active.map(([control]) => /** @type {IndexFile} */ ([folder, fileOf(control)]));
    const [passesOthers] = await Promise.all([filter(), ui.need([...files, ...facetFiles("piece")])]);
    const allowed = active.map(
      ([control, accepts]) => new Set(folder.files[fileOf(control)].filter(accepts).flatMap(([, , units]) => units)),
    );
    return (volume, slot) => {
      const [{ rank }, piece] = [volume.document.at(slot), facetAt(volume, "piece", slot)];
      const unit = piece ? `${rank}:${piece}` : rank;
      return allowed.every((units) => units.has(unit)) && passesOthers(volume, slot);
    };
  };
  // The rates count the words that pass the filters, which may change wherever a piece begins.
  const hasPieces = volumes.some((volume) => "piece" in volume.facets);
  ui.activeFilters = () => (hasPieces && conditions().length ? [...activeFilters(), ["piece", ""]] : activeFilters());

  // A value from the URL needs an option before the form can show it.
  function showState() {
    for (const select of selects) {
      const value = chosen(select);
      if (![...select.options].some((option) => option.value === value)) select.add(new Option(value, value));
    }
  }

  /** @param {HTMLSelectElement} select */
  async function fill(select) {
    const entries = await Bifolium.search.load(folder, fileOf(select));
    const { value } = select;
    const labels = new Map(entries.map(([own, label]) => [own, label || own]));
    if (value && !labels.has(value)) labels.set(value, value);
    select.length = 1;
    for (const [own, label] of [...labels].sort((a, b) => ui.compare(a[1], b[1]))) select.add(new Option(label, own));
    select.value = value;
  }

  for (const select of selects.filter(({ length }) => length === 1)) {
    new Promise((resolve) => {
      if (chosen(select)) resolve(null);
      for (const type of ["pointerenter", "focusin"]) select.closest("label").addEventListener(type, resolve);
    }).then(() => ui.attempt(() => fill(select)));
  }
  for (const input of dates) {
    /** @param {string} date */
    const mark = (date) => (input.ariaInvalid = String(!!date.trim() && isNaN(dayNumber(date, false))));
    input.addEventListener("change", () => mark(input.value));
    addEventListener("popstate", () => mark(chosen(input)));
    mark(chosen(input));
  }
  addEventListener("popstate", showState);
  showState();
})();
