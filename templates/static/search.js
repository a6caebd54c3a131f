// The search page: a query's count, links that narrow or widen it, and its concordance.
"use strict";

(() => {
  const search = Bifolium.search;
  const { t, number, make, link, need, form, status, results } = search.ui;
  const LINES = 20;
  const MOST_WORDS = 60;
  // Stars alone find every word, for which a large edition would take all memory.
  const MOST_HITS = 2_000_000;
  const MOST_FORMS = 24;
  const MOST_EARLY_FILES = 100;
  const lines = results.querySelector(".bf-lines");
  const offers = results.querySelector(".bf-offers");
  const help = document.querySelector(".bf-search-help");
  const title = document.title;
  /** @type {Outcome | null} */
  let cached = null;

  /** @param {string} query @param {string | null} spelling */
  async function runQuery(query, spelling) {
    const terms = search.parse(query, spelling);
    await need(search.filesFor(terms));
    return { terms, all: search.find(terms) };
  }

  // A lemma of several words may be typed without quotation marks.
  /** @param {string} query @param {string | null} spelling */
  async function hitsFor(query, spelling) {
    const lemma = query.match(/^lemma:([^":]*[\s|][^":]*)$/i)?.[1];
    const whole = lemma ? await runQuery(search.lemmaQuery(lemma), spelling) : null;
    return whole?.all.length ? whole : runQuery(query, spelling);
  }

  // Turning a page changes nothing but the page, so the hits are kept.
  /** @param {URLSearchParams} parameters @param {string} query */
  async function outcome(parameters, query) {
    parameters.delete("page");
    if (cached?.key === String(parameters)) return cached;
    const [{ terms, all }, passes] = await Promise.all([
      hitsFor(query, parameters.get("spelling")),
      search.ui.filter(),
    ]);
    const hits = all.filter((hit) => passes(hit.volume, hit.slot));
    return (cached = { key: String(parameters), terms, hits, unfiltered: all.length });
  }

  // `some` follow each other in `hits`. Gives the hits that stand at their places in the chosen order.
  /** @param {Outcome} found @param {Hit[]} some @param {string | null} order */
  async function inOrder({ terms, hits }, some, order) {
    if (!some.length || (order !== "left" && order !== "hit" && order !== "right")) return some;
    const start = hits.indexOf(some[0]);
    return search.sortedSlice(terms, hits, order, start, start + some.length);
  }

  /** @param {Hit[]} hits @param {boolean} isGrouped */
  function showLines(hits, isGrouped) {
    lines.classList.toggle("is-grouped", isGrouped);
    const described = hits.map((hit) => search.line(hit));
    lines.replaceChildren(
      ...hits.map((hit, index) => {
        const { left, words, right, reference, piece, remarks, address } = described[index];
        const names = [search.documents.length > 1 && hit.document.title, piece].filter(Boolean);
        // Beside a line there is room only for the beginning.
        const source = (isGrouped ? names : names.reverse()).join(" · ");
        const isFirst =
          !isGrouped || hit.document !== hits[index - 1]?.document || piece !== described[index - 1].piece;
        const place = make(
          "span",
          { className: "bf-place", title: reference },
          make("bdi", {}, reference),
          " ",
          make("em", {}, remarks.join(", ")),
        );
        return make(
          "li",
          {},
          ...(source && isFirst ? [make("span", { className: "bf-source", dir: "auto", title: source }, source)] : []),
          make(
            "a",
            { href: address, dir: "auto" },
            make("span", { className: "bf-left" }, make("span", {}, left)),
            make("mark", {}, words),
            make("span", { className: "bf-right" }, right),
          ),
          place,
        );
      }),
    );
  }

  /** @param {string} name @param {string} label @param {(Node | string)[]} items */
  const offer = (name, label, items) =>
    make("p", { className: `bf-offer-${name}` }, make("span", {}, label), ...items.flatMap((item) => [" ", item]));
  /** @param {UrlValues} values @param {string} label @param {number} count */
  const linkWithCount = (values, label, count) =>
    link(values, make("bdi", {}, label), " ", make("small", {}, number(count)));

  /** @param {Term[]} terms @param {Hit[]} hits */
  function narrowerQueries(terms, hits) {
    /** @type {Map<string, number>} */
    const kinds = new Map();
    hits.forEach(({ kind }) => kinds.set(kind, (kinds.get(kind) ?? 0) + 1));
    const byKind = [...form.elements.kind.options].filter(({ value }) => kinds.has(value));
    const forms = search.formsOf(terms, hits);
    const byForm = forms.slice(0, MOST_FORMS).map(([q, count]) => linkWithCount({ q, spelling: "strict" }, q, count));
    return [
      kinds.size > 1 &&
        offer(
          "kinds",
          t("found_in"),
          byKind.map(({ value, text }) => linkWithCount({ kind: value }, text, kinds.get(value) ?? 0)),
        ),
      forms.length > 1 &&
        offer("forms", t("forms"), [...byForm, ...(forms.length > MOST_FORMS ? [`… (${number(forms.length)})`] : [])]),
    ].filter((paragraph) => paragraph !== false);
  }

  // The variants that the aligner found for each word, each as a query with that word replaced.
  /** @param {Term[]} terms */
  async function widerQueries(terms) {
    /** @param {QueryWord} word */
    const written = (word) => (word.isLemma ? search.lemmaQuery(word.text) : word.text);
    const words = terms.flatMap((term) => term[0]);
    const isPlain = terms.every((term) => term.length === 1) && words.length < 6;
    const variants = await Promise.all(
      words.map((word) => (!isPlain || word.isLemma || word.isPrefix ? [] : search.variantsOf(word.key))),
    );
    /** @param {number} index @param {string} text */
    const replaced = (index, text) => ({ q: words.map(written).with(index, text).join(" ") });
    const links = variants.flatMap((ofWord, index) =>
      ofWord.map((variant) => link(replaced(index, variant), make("bdi", {}, variant))),
    );
    const all = words.map((word, index) => [written(word), ...variants[index]].join("|")).join(" ");
    return links.length
      ? [offer("variants", t("variants"), [...links, link({ q: all }, make("em", {}, t("all_variants")))])]
      : [];
  }

  /** @param {Hit[]} hits */
  async function csvRows(hits) {
    const facets = search.ui.facets.filter(({ name }) => name !== "document");
    await need([...search.blocksFor(hits), ...facets.flatMap(({ name }) => search.facetFiles(name))]);
    const headings = facets.map(({ name }) =>
      name.startsWith("var.") ? name.slice(4) : t(name === "kind" ? "found_in" : name),
    );
    return [
      [...["document", "reference", "left", "hit", "right"].map((key) => t(key)), ...headings, t("address")],
      ...hits.map((hit) => {
        const { left, words, right, reference, piece, address } = search.line(hit);
        const place = [piece, reference].filter(Boolean).join(", ");
        const values = facets.map(({ name }) => search.facetAt(hit.volume, name, hit.slot));
        return [hit.document.title, place, left.trim(), words, right.trim(), ...values, address];
      }),
    ];
  }

  /** @param {string} query */
  function queryError(query) {
    const words = search.parse(query).flat(2);
    if (words.length > MOST_WORDS) return t("too_long", { count: MOST_WORDS });
    return words.some((word) => !word.isAny || search.size <= MOST_HITS) ? "" : t("no_words");
  }

  /** @param {Hit[]} hits @param {number} unfiltered */
  function summary(hits, unfiltered) {
    if (!hits.length) return unfiltered ? t("filtered_out", { count: unfiltered }) : t("no_hits");
    const count = new Set(hits.map((hit) => hit.document)).size;
    return t("hits", { count: hits.length }) + (search.documents.length > 1 ? ` ${t("in_documents", { count })}` : "");
  }

  // The first query's shards need not wait for the heads of the volumes. A failure is reported when they are needed.
  function loadEarly() {
    const query = new URLSearchParams(location.search).get("q") ?? "";
    const files = queryError(query) ? [] : search.filesFor(search.parse(query));
    for (const pair of files.slice(0, MOST_EARLY_FILES)) search.load(...pair).catch(() => {});
  }

  loadEarly();
  search.ui.start(async (parameters) => {
    const query = (parameters.get("q") ?? "").trim();
    document.title = query ? `${query} – ${title}` : title;
    delete status.dataset.count;
    if (!query || queryError(query)) {
      results.hidden = help.open = true;
      status.textContent = query && queryError(query);
      if (document.activeElement === document.body) form.elements.q.focus();
      return;
    }
    const asked = location.search;
    if (results.hidden) help.open = false;
    const found = await outcome(parameters, query);
    const { terms, hits, unfiltered } = found;
    const order = parameters.get("sort");
    const shown = await inOrder(found, search.ui.paged(hits, LINES), order);
    const loading = Promise.all([widerQueries(terms), need(search.blocksFor(shown))]);
    // The rest is done while the text loads.
    if (asked === location.search) search.chart(hits);
    const [narrower, total] = [narrowerQueries(terms, hits), summary(hits, unfiltered)];
    const [wider] = await loading;
    if (asked !== location.search) return;
    showLines(shown, !order);
    offers.replaceChildren(...narrower, ...wider);
    results.hidden = false;
    help.open = !hits.length;
    status.textContent = total;
    status.dataset.count = String(hits.length);
    if (hits.length) search.ui.offerDownload("concordance.csv", async () => csvRows(await inOrder(found, hits, order)));
  });
})();
