// The word list: the forms or lemmas under one letter, or all of them, counted under the filters.
"use strict";

(() => {
  const { SIGN, volumes, shardsFor, spellings, lemmaQuery, ui } = Bifolium.search;
  const { t, number, compare, make, link, status, results } = ui;
  const PAGE_SIZE = 240;
  const [ALL, DIGITS] = ["*", "0–9"];

  /** @param {string} letter */
  const heading = (letter) => (/\p{N}/u.test(letter) ? DIGITS : letter);
  /** @param {string} form */
  const initial = (form) => heading([...[...form][0].normalize("NFKD").toLowerCase()][0]);

  // The Markdown pages are not the edition's text, and count only if they are asked for.
  /** @param {URLSearchParams} parameters */
  const volumesFor = (parameters) =>
    volumes.filter((volume) => !volume.is_pages || parameters.get("kind") === "pages" || parameters.get("document"));

  /** @param {Volume} volume @param {string} letter @param {boolean} isLemma */
  function shardsUnder(volume, letter, isLemma) {
    const keys = Object.entries(volume.initials)
      .filter(([first]) => heading(first) === letter)
      .flatMap(([, folded]) => [...folded]);
    return [...new Set((letter === ALL ? [""] : keys).flatMap((key) => shardsFor(volume, key, true, { isLemma })))];
  }

  // Forms that differ only in case and accents are one entry, as they are one query in exact spelling.
  /** @param {Volume[]} listed @param {string} letter @param {boolean} areLemmas @param {SlotTest} passes */
  function entriesUnder(listed, letter, areLemmas, passes) {
    /** @type {Map<string, { count: number; forms: Map<string, number> }>} */
    const entries = new Map();
    for (const volume of listed) {
      /** @type {Map<{ count: number }, Int32Array[]>} */
      const slotsOf = new Map();
      for (const { form, sign, slots } of shardsUnder(volume, letter, areLemmas).flatMap(
        (file) => volume.files[file],
      )) {
        if (
          !form ||
          sign === SIGN.CONTEXT ||
          (sign === SIGN.LEMMA) !== areLemmas ||
          (letter !== ALL && initial(form) !== letter)
        ) {
          continue;
        }
        const counted = slots.filter((slot) => volume.document.at(slot) && passes(volume, slot));
        if (!counted.length) continue;
        const key = areLemmas ? form : spellings.exact(form);
        const entry = entries.get(key) ?? { count: 0, forms: new Map() };
        entries.set(key, entry);
        entry.forms.set(form, (entry.forms.get(form) ?? 0) + counted.length);
        slotsOf.set(entry, [...(slotsOf.get(entry) ?? []), counted]);
      }
      for (const [entry, lists] of slotsOf) entry.count += new Set(lists.flatMap((list) => [...list])).size;
    }
    return [...entries.values()].map(({ count, forms }) => {
      const spelt = [...forms].sort((a, b) => b[1] - a[1]).map(([form]) => form);
      return { count, form: spelt[0], forms: spelt.join(", ") };
    });
  }

  /** @param {Volume[]} listed @param {string} chosen */
  function showLetters(listed, chosen) {
    const letters = [...new Set(listed.flatMap((volume) => Object.keys(volume.initials).map(heading)))].sort(compare);
    const current = [...letters, ALL].includes(chosen)
      ? chosen
      : (letters.find((letter) => /\p{L}/u.test(letter)) ?? ALL);
    document
      .querySelector(".bf-letters")
      .replaceChildren(
        ...[ALL, ...letters].map((letter) =>
          Object.assign(link({ letter }, letter === ALL ? t("all_words") : letter), {
            ariaCurrent: letter === current ? "page" : null,
          }),
        ),
      );
    return current;
  }

  ui.start(async (parameters) => {
    const listed = volumesFor(parameters);
    const letter = showLetters(listed, parameters.get("letter") ?? "");
    const areLemmas = parameters.get("list") === "lemmas";
    await ui.need(
      listed.flatMap((volume) =>
        shardsUnder(volume, letter, areLemmas).map((file) => /** @type {IndexFile} */ ([volume, file])),
      ),
    );
    const byCount = parameters.get("sort") === "frequency";
    const entries = entriesUnder(listed, letter, areLemmas, await ui.filter()).sort(
      (a, b) => (byCount && b.count - a.count) || compare(a.form, b.form),
    );
    results.querySelector(".bf-word-list").replaceChildren(
      ...ui.paged(entries, PAGE_SIZE).map(({ form, forms, count }) => {
        /** @type {UrlValues} */
        const query = areLemmas ? { q: lemmaQuery(form) } : { q: form, spelling: "exact" };
        const href = ui.changed({ ...query, letter: "", list: "", sort: "" }, "index.html");
        return make(
          "li",
          {},
          make("a", { href, title: forms, dir: "auto" }, form),
          " ",
          make("span", {}, number(count)),
        );
      }),
    );
    results.hidden = false;
    const count = entries.reduce((total, entry) => total + entry.count, 0);
    status.textContent = `${t("entries", { count: entries.length })} · ${t("hits", { count })}`;
    ui.offerDownload("words.csv", () => [
      [t("entry"), t("hits_column"), t("forms")],
      ...entries.map((entry) => [entry.form, entry.count, entry.forms]),
    ]);
  });
})();
