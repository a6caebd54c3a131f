// Finds the build's tokens in the text of the page, so that no word needs an element of its own.
"use strict";

(() => {
  const path = /** @type {HTMLScriptElement} */ (document.currentScript).dataset.tokens;
  const NOT_READING_TEXT = Bifolium.notReadingText("normalised");
  /** @param {string} text */
  const withoutSpaces = (text) => text.replace(/\s+/g, "");

  // The text without white space, and where each of its nodes begins in it.
  function readPage() {
    /** @param {Node} node */
    const acceptText = (node) => {
      if (!(node instanceof Element)) return NodeFilter.FILTER_ACCEPT;
      return node.matches(NOT_READING_TEXT) ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_SKIP;
    };
    const walker = document.createTreeWalker(
      document.querySelector(".bf-text"),
      NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT,
      acceptText,
    );
    const nodes = [];
    let text = "";
    while (walker.nextNode()) {
      const node = /** @type {Text} */ (walker.currentNode);
      const nodeText = withoutSpaces(node.data);
      if (nodeText) nodes.push({ node, start: text.length });
      text += nodeText;
    }
    return { text, nodes };
  }

  // An edition's own rules may add or drop text, so a token that is not next is looked for further on.
  /** @param {string[]} forms @param {string} text */
  function offsetsOf(forms, text) {
    let cursor = 0;
    return forms.map(withoutSpaces).map((form, index, all) => {
      let start = cursor;
      if (!text.startsWith(form, cursor)) {
        const ahead = [
          text.slice(cursor, cursor + 40).indexOf(form),
          text.slice(cursor, cursor + 5000).indexOf(all.slice(index, index + 4).join("")),
        ];
        const distance = ahead.find((found) => found >= 0);
        if (distance === undefined) return null;
        start += distance;
      }
      cursor = start + form.length;
      return [start, cursor - 1];
    });
  }

  // For each token, its first and last character as a node and an offset; null if the page lacks it.
  /** @param {string[]} forms @returns {(TokenPosition | null)[]} */
  function locate(forms) {
    const { text, nodes } = readPage();
    let current = 0;
    let offset = -1;
    let reached = -1;
    /** @param {number} wanted @returns {[Text, number]} */
    function advance(wanted) {
      while (nodes[current + 1]?.start <= wanted) {
        current++;
        offset = -1;
        reached = nodes[current].start - 1;
      }
      const { node } = nodes[current];
      while (reached < wanted) if (/\S/.test(node.data[++offset])) reached++;
      return [node, offset];
    }
    return offsetsOf(forms, text).map((ends) => ends && [...advance(ends[0]), ...advance(ends[1])]);
  }

  // The words of notes follow those of the text, and each has an element.
  /** @param {TokenData} data @returns {(TokenPosition | null)[]} */
  function locateAll({ forms, in_notes: inNotes }) {
    const first = forms.length - inNotes;
    const positions = [...locate(forms.slice(0, first)), ...forms.slice(first).map(() => null)];
    for (const word of inNotes ? document.querySelectorAll(".bf-reading [data-token]") : []) {
      const index = Number(word.getAttribute("data-token"));
      if (index < first) continue;
      const walker = document.createTreeWalker(word, NodeFilter.SHOW_TEXT);
      const nodes = [];
      while (walker.nextNode()) nodes.push(/** @type {Text} */ (walker.currentNode));
      const last = nodes.at(-1);
      if (last) positions[index] = [nodes[0], 0, last, last.length - 1];
    }
    return positions;
  }

  /** @param {TokenData} data @returns {Tokens} */
  function tokensOf(data) {
    let positions = locateAll(data);
    // Other scripts may split the text, as the search does to mark a hit.
    let isStale = false;
    new MutationObserver(() => (isStale = true)).observe(document.querySelector(".bf-reading") ?? document, {
      childList: true,
      subtree: true,
    });
    /** @param {number} index */
    function positionOf(index) {
      if (isStale) [positions, isStale] = [locateAll(data), false];
      return positions[index];
    }

    /** @param {number} start */
    function rangeOf(start, stop = start + 1) {
      while (start < stop && !positionOf(start)) start++;
      while (start < stop && !positionOf(stop - 1)) stop--;
      const [first, last] = [positionOf(start), positionOf(stop - 1)];
      if (start === stop || !first || !last) return null;
      const range = new Range();
      range.setStart(first[0], first[1]);
      range.setEnd(last[2], last[3] + 1);
      return range;
    }
    /** @param {number} index */
    const elementOf = (index) => positionOf(index)?.[0].parentElement;

    // In another view than the normalised, the word may be hidden, and another child of its choice shown.
    /** @param {number} index */
    function boxesOf(index) {
      const boxes = [...(rangeOf(index)?.getClientRects() ?? [])].filter((box) => box.width);
      const choice = elementOf(index)?.closest(".tei-choice, .tei-w");
      return choice && !elementOf(index)?.getClientRects().length ? [...choice.getClientRects(), ...boxes] : boxes;
    }

    /** @param {On<MouseEvent>} event */
    function at({ target, clientX: x, clientY: y }) {
      const marked = target.closest("[data-token]");
      if (marked) return Number(marked.dataset.token);
      const scope = target.closest(".tei-choice") ?? target;
      /** @param {number} index */
      const isNear = (index) =>
        scope.contains(positionOf(index)?.[0] ?? null) || scope.contains(positionOf(index)?.[2] ?? null);
      /** @param {DOMRect} box */
      const isHit = (box) => x >= box.left && x <= box.right && y >= box.top - 2 && y <= box.bottom + 2;
      const isWord = scope.matches(".tei-w, .tei-pc");
      return data.forms.findIndex((_, index) => isNear(index) && (isWord || boxesOf(index).some(isHit)));
    }

    /** @type {Tokens["paint"]} */
    function paint(name, stretches) {
      if (!CSS.highlights) return null;
      const highlight = new Highlight();
      for (const range of stretches.map(([start, stop]) => rangeOf(start, stop))) if (range) highlight.add(range);
      CSS.highlights.set(name, highlight);
      return highlight;
    }
    return { ...data, rangeOf, elementOf, boxesOf, at, paint };
  }

  /** @type {Promise<Tokens> | null} */
  let loaded = null;
  Bifolium.tokens = () => (loaded ??= Bifolium.load("tokens", path).then(tokensOf));
})();
