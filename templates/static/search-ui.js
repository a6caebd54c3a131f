// What the search page and the word list are drawn with: texts, numbers, links and the pager.
"use strict";

(() => {
  const search = Bifolium.search;
  const { texts } = search;
  const area = document.querySelector(".bf-search");
  const form = area.querySelector(".bf-query");
  const status = area.querySelector(".bf-status");
  const results = area.querySelector(".bf-results");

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

  // search-loading.js, search-filters.js and search-form.js add the rest.
  const ui = { area, form, status, results, urlParameters, t, number, compare, make, changed, link, paged };
  Object.assign(search, { ui });
})();
