// One page of hits in the order of their context. Only those that may be on it need their text.
"use strict";

(() => {
  const search = Bifolium.search;
  const { SIGN, BREAK, volumes } = search;
  const { need } = search.ui;
  // As in search-lines.js.
  const SORTED_WORDS = 5;
  // It comes after every letter, in all languages.
  const LAST = "\uffff";
  /** @type {WeakMap<Hit[], { lows: number[]; highs: number[] }>} */
  const knownRanges = new WeakMap();
  /** @type {WeakMap<Hit[], Hit[]>} */
  const knownOrders = new WeakMap();

  /** @param {IndexEntry} entry */
  const neighboursFile = (entry) => /** @type {NeighboursName} */ (`n${entry.shard.slice(1)}`);

  // By slot: the query's word as the text has it, and how the words beside it begin.
  /** @param {Volume} volume @param {IndexEntry[]} entries */
  function surroundingsIn(volume, entries) {
    /** @type {Map<number, Surroundings>} */
    const bySlot = new Map();
    for (const entry of entries) {
      const [numbers, { beginnings }] = [volume.files[neighboursFile(entry)], volume.files];
      const word = entry.sign === SIGN.TEXT || entry.sign === SIGN.CONTEXT ? entry.form : "";
      entry.slots.forEach((slot, index) => {
        const left = beginnings[numbers[entry.first + index]];
        const right = beginnings[numbers[entry.first + index + numbers.length / 2]];
        if (word || !bySlot.has(slot)) bySlot.set(slot, { word, left, right });
      });
    }
    return bySlot;
  }

  // How the hit's key in `search.sorted` begins. If that is all of the key, it ends in BREAK.
  /** @param {Hit} hit @param {SortOrder} order @param {Map<number, Surroundings>} [known] */
  function beginningOf({ slot, end, sign }, order, known) {
    if (sign !== SIGN.TEXT || !known) return "";
    const right = known.get(end)?.right ?? "";
    if (order !== "hit") return order === "right" ? right : (known.get(slot)?.left ?? "");
    let words = "";
    for (let own = slot; own <= end; own++) {
      const word = known.get(own)?.word;
      if (!word) return words;
      if (own - slot === SORTED_WORDS - 1) return words + word + BREAK;
      words += `${word} `;
    }
    return right === BREAK ? words.trimEnd() + BREAK : words + right;
  }

  // For each of `beginnings`, the ranks of the first and the last key that can have it.
  /** @param {Set<string>} beginnings */
  function rankBeginnings(beginnings) {
    const { compare } = new Intl.Collator(document.documentElement.lang, { sensitivity: "base", numeric: true });
    const letters = [..."abcdefghijklmnopqrstuvwxyz"];
    // Some languages sort a pair as one letter, such as ch in Czech.
    const joining = letters.filter((next) =>
      letters.some((first) => compare(first + next, first) < 0 || compare(first + next, first + LAST) > 0),
    );
    const bounds = [...beginnings].map((beginning) => {
      const longer = joining.flatMap((next) => [beginning + next, beginning + next + LAST]);
      return beginning.endsWith(BREAK) ? [beginning.slice(0, -1)] : [beginning.trimEnd(), beginning + LAST, ...longer];
    });
    /** @type {Map<string, number>} */
    const ranks = new Map();
    let rank = 0;
    [...new Set(bounds.flat())].sort(compare).forEach((bound, index, all) => {
      ranks.set(bound, index && compare(all[index - 1], bound) ? ++rank : rank);
    });
    return new Map(
      [...beginnings].map((beginning, index) => {
        const own = bounds[index].map((bound) => ranks.get(bound) ?? 0);
        return [beginning, [Math.min(...own), Math.max(...own)]];
      }),
    );
  }

  // For each hit, the least and the greatest number that could stand for its place in the order.
  /** @param {Term[]} terms @param {Hit[]} hits @param {SortOrder} order */
  async function rangesOf(terms, hits, order) {
    const withHits = [...new Set(hits.map((hit) => hit.volume))].filter((volume) => volume.has_neighbours);
    const entries = withHits.map((volume) => terms.flat(2).flatMap((word) => word.entries[volumes.indexOf(volume)]));
    await need(
      withHits.flatMap((volume, index) =>
        ["beginnings", ...entries[index].map(neighboursFile)].map((file) => /** @type {IndexFile} */ ([volume, file])),
      ),
    );
    const known = new Map(withHits.map((volume, index) => [volume, surroundingsIn(volume, entries[index])]));
    const beginnings = hits.map((hit) => beginningOf(hit, order, known.get(hit.volume)));
    const ranks = rankBeginnings(new Set(beginnings));
    // Equal keys keep the order of the edition.
    /** @param {number} side */
    const edges = (side) =>
      beginnings.map((beginning, index) => (ranks.get(beginning)?.[side] ?? 0) * hits.length + index);
    return { lows: edges(0), highs: edges(1) };
  }

  /** @type {Search["sortedSlice"]} */
  search.sortedSlice = async (terms, hits, order, start, stop) => {
    const whole = knownOrders.get(hits);
    if (whole) return whole.slice(start, stop);
    let [doubtful, before] = [hits, 0];
    if (stop - start < hits.length && hits[0].volume.has_neighbours) {
      const { lows, highs } = knownRanges.get(hits) ?? (await rangesOf(terms, hits, order));
      knownRanges.set(hits, { lows, highs });
      const [lowest, highest] = [new Float64Array(lows).sort()[start], new Float64Array(highs).sort()[stop - 1]];
      doubtful = hits.filter((_, index) => highs[index] >= lowest && lows[index] <= highest);
      before = highs.filter((high) => high < lowest).length;
    }
    await need(search.blocksFor(doubtful));
    const sorted = search.sorted(doubtful, order);
    if (sorted.length === hits.length) knownOrders.set(hits, sorted);
    return sorted.slice(start - before, stop - before);
  };
})();
