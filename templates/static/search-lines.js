// A hit in its context: the words around it, its reference, and the URL that leads to it.
"use strict";

(() => {
  const { SIGN, BREAK, texts } = Bifolium.search;
  const CONTEXT_WORDS = 20;
  const CONTEXT_LENGTH = 70;
  const QUOTED_WORDS = 4;
  const SORTED_WORDS = 5;
  const VIEWS = { [SIGN.DIPLOMATIC]: "diplomatic", [SIGN.FACSIMILE]: "facsimile", [SIGN.UNSHOWN]: "unshown" };

  /** @param {Volume} volume @param {number} slot */
  const blockAt = (volume, slot) => volume.files[`t${Math.floor(slot / volume.block)}`];

  /** @type {Search["blocksFor"]} */
  function blocksFor(hits) {
    return hits.flatMap(({ volume, slot, end }) => {
      const [first, last] = [Math.max(slot - CONTEXT_WORDS, 0), Math.min(end + CONTEXT_WORDS, volume.size - 1)].map(
        (edge) => Math.floor(edge / volume.block),
      );
      return Array.from(
        { length: last - first + 1 },
        (_, index) => /** @type {IndexFile} */ ([volume, `t${first + index}`]),
      );
    });
  }

  /** @param {Volume} volume @param {number} slot @param {string} sign */
  function itemAt(volume, slot, sign) {
    const block = blockAt(volume, slot);
    const own = block.words[slot % volume.block];
    const isContext = own[0] === SIGN.CONTEXT;
    const word = isContext
      ? own.slice(1)
      : sign && block.others.has(sign + slot)
        ? (block.others.get(sign + slot) ?? "")
        : own;
    return { word, gap: block.gaps[slot % volume.block], isContext, isAdded: !own };
  }

  // The items from the hit outwards, up to the next break.
  /** @param {Hit} hit @param {number} from @param {number} step @param {string} sign @returns {LineItem[]} */
  function contextOf({ volume, document }, from, step, sign) {
    const items = [];
    for (let slot = from + step; items.length < CONTEXT_WORDS && slot >= 0 && slot < volume.size; slot += step) {
      const item = itemAt(volume, slot, sign);
      if (item.word === BREAK && step < 0) items.push({ word: "", gap: item.gap });
      if (item.word === BREAK || volume.document.at(slot) !== document) break;
      items.push(item);
    }
    return items;
  }

  /** @param {Hit} hit */
  function parts(hit, sign = hit.sign) {
    const own = Array.from({ length: hit.end - hit.slot + 1 }, (_, index) =>
      itemAt(hit.volume, hit.slot + index, sign),
    );
    return { left: contextOf(hit, hit.slot, -1, sign), own, right: contextOf(hit, hit.end, 1, sign) };
  }

  // Where a view has more words than the normalised one, the index has no spaces for them.
  /** @param {LineItem[]} items */
  const spaced = (items) =>
    items.map(({ word, gap, isAdded }) => (isAdded && word ? ` ${word}${gap || " "}` : word + gap)).join("");
  /** @param {string} text */
  const tidy = (text) => text.replace(/\s*\n\s*/g, " / ").replace(/ +/g, " ");
  /** @param {LineItem[]} items */
  const wordsOf = (items) => items.filter((item) => item.word && !item.isContext).map((item) => item.word);

  /** @param {LineItem[]} items */
  function shortened(items) {
    let length = 0;
    return items.filter(({ word, gap }) => {
      const fits = length < CONTEXT_LENGTH;
      length += word.length + gap.length;
      return fits;
    });
  }

  // Pages have no element for each word, so the URL quotes the words; search-hit.js finds them again.
  /** @param {Hit} hit */
  function urlOf(hit) {
    const { volume, document } = hit;
    const sign = hit.sign === SIGN.UNSHOWN ? SIGN.TEXT : hit.sign;
    const { left, own, right } = parts(hit, sign);
    const slot = hit.slot + own.findIndex((item) => !item.isContext);
    const block = blockAt(volume, slot);
    const [aside, anchor] = [block.aside.at(slot), block.anchor.at(slot)];
    const scope = Math.max(block.page.startAt(slot), anchor ? block.anchor.startAt(slot) : 0);
    const onPage = own.filter(
      (_, index) => blockAt(volume, hit.slot + index).page.at(hit.slot + index) === block.page.at(slot),
    );
    const parameters = Object.entries({
      hit: wordsOf(onPage).join(" ") || wordsOf(left)[0],
      before: wordsOf(left).slice(0, QUOTED_WORDS).reverse().join(" "),
      after: wordsOf(right).slice(0, QUOTED_WORDS).join(" "),
      nth: slot - scope - (aside ? 1 + left.filter((item) => item.isContext).length : 0),
      aside,
      side: VIEWS[sign],
    });
    const path = `${document.folder}/${block.page.at(slot)}`.split("/").map(encodeURIComponent).join("/");
    const query = new URLSearchParams(
      parameters.filter(([, value]) => value).map(([name, value]) => [name, String(value)]),
    );
    return new URL(`${path}?${query}${anchor && !aside ? `#${encodeURIComponent(anchor)}` : ""}`, Bifolium.root).href;
  }

  // The blocks that `blocksFor` names must have been loaded.
  /** @param {Hit} hit */
  function line(hit) {
    const { left, own, right } = parts(hit);
    const last = own[own.length - 1];
    const before = spaced(shortened(left).reverse()) + (own[0].isAdded ? " " : "");
    const after = (last.gap || (last.isAdded ? " " : "")) + spaced(shortened(right));
    return {
      left: tidy(before.trimStart()),
      words: tidy(spaced([...own.slice(0, -1), { ...last, gap: "" }]).trim()),
      right: tidy(after.trimEnd()),
      reference: blockAt(hit.volume, hit.slot).reference.at(hit.slot),
      piece: blockAt(hit.volume, hit.slot).piece?.at(hit.slot) ?? "",
      remarks: [hit.kind, VIEWS[hit.sign]].map((name) => texts[`search.in_${name}`]).filter(Boolean),
      address: urlOf(hit),
    };
  }

  // Word by word from the hit outwards, whatever the case and the accents; equal lines keep their order.
  /** @param {Hit[]} hits @param {SortOrder} order */
  function sorted(hits, order) {
    const { compare } = new Intl.Collator(document.documentElement.lang, { sensitivity: "base", numeric: true });
    const keyed = hits.map((hit) => {
      const { left, own, right } = parts(hit);
      const items = { left, right, hit: [...own, ...right] }[order];
      return {
        hit,
        key: items
          .map((item) => item.word)
          .filter(Boolean)
          .slice(0, SORTED_WORDS)
          .join(" "),
      };
    });
    return keyed.sort((a, b) => compare(a.key, b.key)).map(({ hit }) => hit);
  }

  Object.assign(Bifolium.search, { blocksFor, line, sorted });
})();
