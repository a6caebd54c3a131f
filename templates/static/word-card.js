// A click on a word opens its card. By keyboard, one cursor moves from word to word.
"use strict";

(() => {
  const text = document.querySelector(".bf-reading .bf-text");
  if (!text) return;
  /** @type {CardTexts} */
  const texts = JSON.parse(document.querySelector("#bf-card-texts").textContent);
  const cursor = make("button", {
    type: "button",
    className: "bf-word-cursor",
    ariaLabel: texts.words,
    ariaHasPopup: "dialog",
  });
  cursor.setAttribute("aria-describedby", "bf-word-keys");
  text.before(cursor);
  let current = -1;

  /** @type {Make<OptionalChild>} */
  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children.flatMap((child) => child || []));
    return element;
  }
  /** @param {Node | string} name @param {string | undefined} value */
  const row = (name, value, title = "") =>
    value ? [make("dt", title ? { title } : {}, name), make("dd", { dir: "auto" }, value)] : [];
  /** @param {Node[]} rows */
  const list = (rows) => rows.length > 0 && make("dl", {}, ...rows);
  /** @param {string} query @param {string} label */
  const searchLink = (query, label) =>
    make("a", { href: new URL(`search/index.html?q=${encodeURIComponent(query)}`, Bifolium.root).href }, label);

  /** @param {Feature[]} features */
  function featureRows(features) {
    return features.flatMap(([name, value, label, isDefault]) => {
      const shown = label && label.length <= 60 ? label : name || texts.analysis;
      return row(shown, isDefault ? `${value} (${texts.default})` : value, shown === label ? name : label);
    });
  }

  /** @param {Tokens} tokens @param {number} index */
  function variableRows(tokens, index) {
    const links = [...document.querySelectorAll(".bf-variables [data-unit] a")];
    return Object.entries(tokens.variables).flatMap(([unit, runs]) => {
      const link = links.find((one) => one.textContent === unit);
      return row(link?.cloneNode(true) ?? unit, runs.find(([start, stop]) => start <= index && index < stop)?.[2]);
    });
  }

  /** @param {string} title @param {string} quoted @param {string} note @param {Node[]} rows */
  function group(title, quoted, note, rows) {
    if (!(title || quoted || note || rows.length)) return null;
    const heading = title && make("p", { className: "bf-card-kind" }, title);
    return make(
      "div",
      { className: "bf-card-group" },
      heading,
      quoted && make("p", { dir: "auto" }, make("i", {}, quoted)),
      note && make("p", { dir: "auto" }, note),
      list(rows),
    );
  }

  /** @param {Tokens} tokens @param {number} index @param {AnnotatedSpan[]} passages */
  function card(tokens, index, passages) {
    const form = tokens.forms[index];
    const analyses = [
      ...new Set(tokens.words.filter(([token]) => token === index).map(([, number]) => tokens.analyses[number])),
    ];
    const [lemmas, partsOfSpeech] = /** @type {const} */ ([2, 3]).map((field) => [
      ...new Set(analyses.map((analysis) => analysis[field]).filter(Boolean)),
    ]);
    /** @param {Analysis} parts */
    const isUntitled = ([title, note]) => !title && !note;
    /** @param {Analysis} parts */
    const hasDetails = ([, note, lemma, pos, features]) => note || features.length || !(lemma || pos);
    const reference = tokens.references.findLast(([start]) => start <= index)?.[1];
    const links = [
      searchLink(form, texts.concordance),
      ...lemmas.map((lemma) =>
        searchLink(
          /[\s|]/.test(lemma) ? `lemma:"${lemma}"` : `lemma:${lemma}`,
          texts.ofLemma.replace("{lemma}", () => lemma),
        ),
      ),
    ];
    return make(
      "div",
      { className: "bf-word-card" },
      make("p", {}, make("bdi", { className: "bf-card-title" }, form), " ", make("small", {}, reference)),
      list([
        ...row(texts.lemma, lemmas.join(", ")),
        ...row(texts.pos, partsOfSpeech.join(", ")),
        ...featureRows(analyses.filter(isUntitled).flatMap((analysis) => analysis[4])),
        ...variableRows(tokens, index),
      ]),
      ...analyses
        .filter((one) => !isUntitled(one) && hasDetails(one))
        .map(([title, note, , , features]) => group(title, "", note, featureRows(features))),
      ...passages.map(([, number, quoted]) => {
        const [title, note, lemma, pos, features] = tokens.analyses[number];
        return group(title, quoted, note, [
          ...row(texts.lemma, lemma),
          ...row(texts.pos, pos),
          ...featureRows(features),
        ]);
      }),
      texts.search && /[\p{L}\p{N}\p{Co}&⁊]/u.test(form) && make("p", { className: "bf-links" }, ...links),
    );
  }

  /** @param {Tokens} tokens @param {number} index @param {HTMLElement | null} element */
  function moveTo(tokens, index, element = null) {
    const own = element?.getClientRects()[0];
    const box = element?.closest(".bf-popover") ? own : (tokens.boxesOf(index)[0] ?? own);
    if (!box) return false;
    const origin = (cursor.offsetParent ?? document.body).getBoundingClientRect();
    cursor.style.cssText = `left: ${box.left - origin.left}px; top: ${box.top - origin.top}px; width: ${box.width}px; height: ${box.height}px`;
    cursor.ariaLabel = tokens.forms[index];
    current = index;
    return true;
  }

  // The word's name card and apparatus entries go into the same popover, since only one can be open.
  /** @param {HTMLElement | null} [element] */
  function relatedCards(element) {
    const ids = [];
    for (let node = element; node; node = node.parentElement) ids.push(node.dataset.card, node.dataset.entry);
    return [...new Set(ids)].flatMap((id) => (id && document.getElementById(id)) || []);
  }

  /** @param {Tokens} tokens @param {AnnotatedSpan | null} chosen */
  function open(tokens, chosen = null) {
    const passages = tokens.passages.filter(([stretches]) =>
      stretches.some(([start, stop]) => start <= current && current < stop),
    );
    // Long spans are not highlighted, so that the word stands out.
    /** @param {AnnotatedSpan} parts */
    const isShort = ([stretches]) => stretches.every(([start, stop]) => stop - start <= 60);
    /** @param {Stretch[]} word @param {Stretch[]} around */
    const highlight = (word, around) => [tokens.paint("bf-passage", around), tokens.paint("bf-word", word)];
    Bifolium.popover(cursor, [card(tokens, current, passages), ...relatedCards(tokens.elementOf(current))], () =>
      highlight([], []),
    );
    highlight(
      [[current, current + 1]],
      (chosen ? [chosen] : passages.filter(isShort)).flatMap(([stretches]) => stretches),
    );
  }

  document.addEventListener("click", async (event) => {
    const { target } = event;
    // An encoded word may also stand in a note: under the text, in the margin or in a popover.
    if (
      !(text.contains(target) || target.closest("[data-token]")) ||
      event.ctrlKey ||
      event.metaKey ||
      event.shiftKey ||
      !getSelection()?.isCollapsed ||
      target.closest("a:not([data-card]), summary, button")
    ) {
      return;
    }
    const tokens = await Bifolium.tokens();
    const index = tokens.at(event);
    // Delayed, so that this popover replaces the one that notes.js or cards.js opens.
    if (index >= 0) setTimeout(() => moveTo(tokens, index, target) && open(tokens));
  });

  const menu = document.querySelector(".bf-passages");
  menu?.addEventListener("click", async (event) => {
    const button = /** @type {HTMLElement} */ (event.target).closest("button");
    if (!button) return;
    const tokens = await Bifolium.tokens();
    const passage = tokens.passages[Number(button.value)];
    menu.open = false;
    if (!moveTo(tokens, passage[0][0][0])) return;
    cursor.scrollIntoView({ block: "center" });
    open(tokens, passage);
  });

  /** @param {Tokens} tokens @param {number} by @param {(box: DOMRect) => boolean} isWanted */
  function step(tokens, by, isWanted = () => true) {
    for (let index = current + by; index >= 0 && index < tokens.forms.length; index += by) {
      const box = tokens.boxesOf(index)[0];
      if (box && isWanted(box) && moveTo(tokens, index)) return cursor.scrollIntoView({ block: "nearest" });
    }
  }
  cursor.addEventListener("focus", async () => {
    const tokens = await Bifolium.tokens();
    if (current < 0 || !moveTo(tokens, current)) step(tokens, 1);
  });
  cursor.addEventListener("click", async () => open(await Bifolium.tokens()));
  cursor.addEventListener("keydown", async (event) => {
    if (!event.key.startsWith("Arrow") || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const tokens = await Bifolium.tokens();
    const { top, bottom } = cursor.getBoundingClientRect();
    const isRightToLeft = getComputedStyle(text).direction === "rtl";
    if (event.key === "ArrowDown") step(tokens, 1, (box) => box.top > (top + bottom) / 2);
    else if (event.key === "ArrowUp") step(tokens, -1, (box) => box.bottom < (top + bottom) / 2);
    else step(tokens, (event.key === "ArrowRight") === isRightToLeft ? -1 : 1);
  });
})();
