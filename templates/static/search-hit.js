// Marks the words that the URL quotes, opens whatever hides them, and scrolls to them.
"use strict";

(() => {
  const parameters = new URLSearchParams(location.search);
  const html = document.documentElement;
  const view = ["diplomatic", "facsimile"].find((name) => name === parameters.get("side")) ?? "normalised";
  // Only letters are compared, since the page has signs and spaces that the reading text lacks.
  const LETTER = /[\p{L}\p{M}\p{N}\p{Co}&⁊]/gu;
  const NOT_READING_TEXT = `${Bifolium.notReadingText(view)}, .footnote-ref, .bf-prose .bf-passage`;
  const PASSAGES = ".bf-text, div.bf-record, .bf-prose, main:has(.bf-prose) h1";
  /** @param {string} name */
  const lettersOf = (name) => parameters.get(name)?.match(LETTER)?.join("") ?? "";

  // The letters of `container` in the view, each with its text node and its place in the `text` of `scope`.
  /** @param {HTMLElement} container @param {HTMLElement} [scope] */
  function readLetters(container, scope) {
    /** @type {LetterPosition[]} */
    const positions = [];
    let [letters, text] = ["", ""];
    /** @param {Node} node @param {boolean} isInScope */
    function visit(node, isInScope) {
      if (node instanceof Text) {
        for (const { 0: letter, index } of node.data.matchAll(LETTER)) {
          letters += letter;
          for (let unit = 0; unit < letter.length; unit++) {
            positions.push({ node, offset: index + unit, inScope: isInScope ? text.length + index : -1 });
          }
        }
        if (isInScope) text += node.data;
      } else if (node instanceof Element && (node === container || !node.matches(NOT_READING_TEXT))) {
        const gap = isInScope && node.matches("div, p, li, td, th, h2, h3, h4, h5, h6, .tei-w") ? " " : "";
        text += gap;
        for (const child of node.childNodes) visit(child, isInScope || node === scope);
        text += gap;
      }
    }
    visit(container, false);
    return { letters, positions, text };
  }

  // How many letters of the quoted context match. Reaching the edge of the page counts as a full match.
  /** @param {string} letters @param {number} from @param {number} step @param {string} quoted */
  function matchingLetters(letters, from, step, quoted) {
    let count = 0;
    while (count < quoted.length && letters[from + step * count] === quoted.at(step > 0 ? count : -1 - count)) count++;
    return letters[from + step * count] === undefined ? quoted.length : count;
  }

  // The occurrence with the best context; on a tie, as in a refrain, the one nearest to word number `nth`.
  /** @param {HTMLElement} container @param {HTMLElement} [scope] */
  function locate(container, scope) {
    const { letters, positions, text } = readLetters(container, scope);
    const [hit, before, after] = ["hit", "before", "after"].map(lettersOf);
    /** @type {number[]} */
    let best = [];
    let bestScore = -1;
    for (let start = hit ? letters.indexOf(hit) : -1; start >= 0; start = letters.indexOf(hit, start + 1)) {
      const score =
        matchingLetters(letters, start - 1, -1, before) + matchingLetters(letters, start + hit.length, 1, after);
      if (positions[start].inScope < 0 || score < bestScore) continue;
      if (score > bestScore) [best, bestScore] = [[], score];
      best.push(start);
    }
    let [words, counted] = [0, 0];
    const distances = best.map((start) => {
      words += Bifolium.splitWords(text.slice(counted, positions[start].inScope + 1)).length - 1;
      counted = positions[start].inScope;
      return Math.abs(words - Number(parameters.get("nth")));
    });
    const start = best[distances.indexOf(Math.min(...distances))];
    return start === undefined ? null : { score: bestScore, positions: positions.slice(start, start + hit.length) };
  }

  /** @param {LetterPosition[]} positions */
  function mark(positions) {
    /** @type {Map<Text, Range>} */
    const ranges = new Map();
    for (const { node, offset } of positions) {
      if (!ranges.has(node)) {
        ranges.set(node, new Range());
        ranges.get(node)?.setStart(node, offset);
      }
      ranges.get(node)?.setEnd(node, offset + 1);
    }
    return [...ranges.values()].map((range) => {
      const element = Object.assign(document.createElement("mark"), { className: "bf-hit" });
      range.surroundContents(element);
      return element;
    });
  }

  // For this visit only: the reader's own choice of view stays remembered.
  /** @param {string} name */
  function switchTo(name) {
    html.dataset.view = name;
    for (const choice of document.querySelectorAll(".bf-views input")) choice.checked = choice.value === name;
    document.dispatchEvent(new Event("bifolium:layout"));
  }

  /** @param {HTMLElement[]} marks */
  function reveal(marks) {
    const isHidden = () => marks.some((element) => !element.checkVisibility());
    for (let node = marks[0].parentElement; node; node = node.parentElement) {
      if (node instanceof HTMLDetailsElement) node.open = true;
    }
    if (isHidden() || view !== "normalised") switchTo(view);
    // Catchwords and running heads are shown only as written.
    if (isHidden()) switchTo("diplomatic");
    const back = marks[0].closest("li.bf-note, li.bf-entry")?.querySelector("a.bf-back");
    const call = back && document.getElementById(back.getAttribute("href")?.slice(1) ?? "");
    if (call?.checkVisibility()) {
      call.scrollIntoView({ block: "center", behavior: "instant" });
      call.click();
    }
    const shown = document.querySelector(".bf-popover .bf-hit") ?? marks[0];
    shown.closest("li.bf-note")?.classList.add("is-open");
    shown.scrollIntoView({ block: call ? "nearest" : "center", behavior: "instant" });
    shown.tabIndex = -1;
    shown.focus({ preventScroll: true });
  }

  function find() {
    const aside = parameters.get("aside");
    const containers = [...document.querySelectorAll(aside ? `[data-aside="${parseInt(aside, 10)}"]` : PASSAGES)];
    const anchor = [...document.querySelectorAll("main [id]")].find(
      ({ id }) => `#${encodeURIComponent(id)}` === location.hash,
    );
    const enclosing = containers.find((container) => container.contains(anchor ?? null));
    /** @param {HTMLElement[]} elements */
    const bestIn = (elements) =>
      elements.flatMap((element) => locate(element, element) ?? []).sort((a, b) => b.score - a.score)[0];
    // After a change to the edition, an old URL may still find its words elsewhere on the page.
    const found =
      (enclosing && locate(enclosing, anchor)) ||
      bestIn(containers) ||
      bestIn([...document.querySelectorAll("[data-aside]")]);
    return found && mark(found.positions);
  }

  // Fonts move the text, and the browser's own jump to the fragment must be over.
  const loaded = new Promise((resolve) =>
    document.readyState === "complete" ? resolve(null) : addEventListener("load", resolve),
  );
  const marks = find();
  if (marks) {
    marks[0].scrollIntoView({ block: "center", behavior: "instant" });
    loaded.then(() => document.fonts.ready).then(() => reveal(marks));
  }
})();
