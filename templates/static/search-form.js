// Keeps the form, the URL and the results of the search page or the word list in step.
"use strict";

(() => {
  const search = Bifolium.search;
  const { area, form, status, results, facets, urlParameters, changed, attemptQuery, fillFilters } = search.ui;
  /** @type {Renderer | null} */
  let render = null;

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

  const update = () =>
    attemptQuery(async () => {
      await search.ready;
      showState();
      await render?.(urlParameters());
    });

  /** @param {string} url */
  function go(url) {
    if (new URL(url, location.href).href !== location.href) history.pushState(null, "", url);
    return update();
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
    form.elements.document.closest("label").hidden = search.documents.length < 2 && !urlParameters().has("document");
    update().then(fillFilters);
  }

  search.ui.start = start;
})();
