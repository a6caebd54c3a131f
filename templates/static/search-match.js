// Finds the hits of a query, from the index alone: no text is loaded to count them.
"use strict";

(() => {
  const { SIGN, Track, volumes, shardsFor, spellings } = Bifolium.search;
  // The roles that a word has at a slot are a set of bits, in this order; the first four are the views.
  const ROLES = [SIGN.TEXT, SIGN.DIPLOMATIC, SIGN.FACSIMILE, SIGN.UNSHOWN, SIGN.LEMMA, SIGN.CONTEXT];
  /** @param {string} sign */
  const bit = (sign) => 1 << ROLES.indexOf(sign);
  const [TEXT, LEMMA, CONTEXT] = [SIGN.TEXT, SIGN.LEMMA, SIGN.CONTEXT].map(bit);
  const EVERY_VIEW = TEXT | LEMMA | CONTEXT;
  /** @type {Jumps} */
  const NO_JUMPS = new Map();

  // A match is packed into one number, so that the best is the largest: first one that is not
  // only context, then one in the normalised view, then the longer.
  const SLOT_BITS = 27;
  /** @param {boolean} isText @param {number} view @param {number} end */
  const pack = (isText, view, end) => (((isText ? 7 : 3) - view) << SLOT_BITS) + end;
  /** @param {number} found */
  const hasText = (found) => found >> SLOT_BITS >= 4;
  /** @param {number} found */
  const viewOf = (found) => 3 - ((found >> SLOT_BITS) & 3);
  /** @param {number} found */
  const endOf = (found) => found & ((1 << SLOT_BITS) - 1);

  /** @param {Volume} volume @param {QueryWord} word */
  const shardsOf = (volume, word) => (word.isAny ? [] : shardsFor(volume, word.key, word.isPrefix, word));

  /** @type {Search["filesFor"]} */
  function filesFor(terms) {
    const words = terms.flat(2);
    const isPhrase = terms.length > 1 || terms[0].some((words) => words.length > 1 || words[0].isLemma);
    return volumes.flatMap((volume) => {
      /** @type {FileName[]} */
      const files = words.flatMap((word) => shardsOf(volume, word));
      if (isPhrase && volume.has_jumps) files.push("jumps");
      if (words.some((word) => word.isAny)) files.push("others");
      return files.map((file) => /** @type {IndexFile} */ ([volume, file]));
    });
  }

  // Gives each word its entries, by volume. A lemma that exists as typed (à) is not confused with others (a).
  /** @param {QueryWord} word */
  function lookUp(word) {
    word.entries = volumes.map((volume) =>
      shardsOf(volume, word).flatMap((file) => volume.files[file].filter(word.accepts)),
    );
    /** @param {IndexEntry} entry */
    const isAsTyped = (entry) => spellings.strict(entry.form) === spellings.strict(word.text);
    if (word.isLemma && word.entries.flat().some(isAsTyped)) {
      word.entries = word.entries.map((own) => own.filter(isAsTyped));
    }
  }

  // A number for each role that the word has at each slot, in order: 8 times the slot, plus the index in ROLES.
  /** @param {QueryWord} word @param {Volume} volume */
  function occurrences(word, volume) {
    if (word.isAny) return allOccurrences(volume);
    const entries = word.entries[volumes.indexOf(volume)];
    const found = new Int32Array(entries.reduce((total, { slots }) => total + slots.length, 0));
    let length = 0;
    for (const { sign, slots } of entries) {
      const role = ROLES.indexOf(sign);
      for (let index = 0; index < slots.length; index++) found[length++] = 8 * slots[index] + role;
    }
    return found.sort();
  }

  /** @param {Volume} volume */
  function allOccurrences(volume) {
    const found = new Int32Array(volume.size).map((_, slot) => 8 * slot);
    const [breaks, blanks, context] = volume.files.others;
    for (const slot of blanks) found[slot] += ROLES.indexOf(SIGN.DIPLOMATIC);
    for (const slot of context) found[slot] += ROLES.indexOf(SIGN.CONTEXT);
    for (const slot of breaks) found[slot] = -1;
    return found.filter((one) => one >= 0);
  }

  // A word's match together with `found`, that of the rest of the query.
  /** @param {boolean} isText @param {number} view @param {number | undefined} found */
  const joined = (isText, view, found) =>
    found ? pack(isText || hasText(found), view || viewOf(found), endOf(found)) : 0;

  // The best match from `slot`, given those of the rest of the query; 0 if there is none.
  /** @param {number} slot @param {number} role @param {Matches | null} rest @param {Jumps} jumps */
  function matchAt(slot, role, rest, jumps) {
    const isText = role !== CONTEXT;
    const wordView = role & EVERY_VIEW ? 0 : 31 - Math.clz32(role & -role);
    const last = (role & LEMMA && jumps.get(slot)?.find((jump) => jump.sign === SIGN.LEMMA)?.to) || slot;
    if (!rest) return pack(isText, wordView, last);
    let best = joined(isText, wordView, rest.get(last + 1));
    const own = jumps.get(last);
    if (!own) return best;
    for (const { to, sign, isShared } of own) {
      const applies = sign !== SIGN.LEMMA && (role & bit(sign) || (isShared && role & EVERY_VIEW));
      if (applies) best = Math.max(best, joined(isText, ROLES.indexOf(sign), rest.get(to)));
    }
    return best;
  }

  // Going through a query backwards keeps its cost linear, however many alternatives it has.
  /** @param {QueryWord} word @param {Matches | null} rest @param {Volume} volume @returns {Matches} */
  function prepend(word, rest, volume) {
    if (rest && !rest.slots.length) return rest;
    const [found, jumps] = [occurrences(word, volume), volume.files.jumps ?? NO_JUMPS];
    const [slots, matches] = /** @type {number[][]} */ ([[], []]);
    for (let index = 0; index < found.length;) {
      const slot = found[index] >> 3;
      let role = 0;
      while (index < found.length && found[index] >> 3 === slot) role |= 1 << (found[index++] & 7);
      const match = matchAt(slot, role, rest, jumps);
      if (match) {
        slots.push(slot);
        matches.push(match);
      }
    }
    return new Track(slots, matches);
  }

  /** @param {Matches[]} alternatives @returns {Matches} */
  function bestOf(alternatives) {
    if (alternatives.length === 1) return alternatives[0];
    const slots = new Int32Array(new Set(alternatives.flatMap((one) => Array.from(one.slots)))).sort();
    const best = Array.from(slots, (slot) => Math.max(...alternatives.map((one) => one.get(slot) ?? 0)));
    return new Track(slots, best);
  }

  /** @param {Volume} volume @param {Term[]} terms */
  function matchesIn(volume, terms) {
    /** @type {Matches | null} */
    let rest = null;
    for (const alternatives of terms.toReversed()) {
      const matches = alternatives.map((words) =>
        words.reduceRight((after, word) => prepend(word, after, volume), rest),
      );
      rest = bestOf(/** @type {Matches[]} */ (matches));
    }
    return /** @type {Matches} */ (rest);
  }

  /** @param {Volume} volume @param {Term[]} terms */
  function hitsIn(volume, terms) {
    const { slots, values } = matchesIn(volume, terms);
    /** @type {Hit[]} */
    const hits = [];
    let [isInOrder, rank] = [true, 0];
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      const found = values[index];
      const document = volume.document.at(slot);
      const end = endOf(found);
      if (hasText(found) && document && (end === slot || document === volume.document.at(end))) {
        hits.push({ volume, slot, end, document, sign: ROLES[viewOf(found)], kind: volume.kind.at(slot) });
        isInOrder &&= rank <= document.rank;
        rank = document.rank;
      }
    }
    // In a file with several documents, the notes of all come after the texts of all.
    return isInOrder ? hits : hits.sort((a, b) => a.document.rank - b.document.rank);
  }

  // In the order of the edition. The files that `filesFor` names must have been loaded.
  /** @param {Term[]} terms */
  function find(terms) {
    terms.flat(2).forEach(lookUp);
    // Many times quicker than flatMap.
    return /** @type {Hit[]} */ ([]).concat(...volumes.map((volume) => hitsIn(volume, terms)));
  }

  // How often each form gave one of `hits`, the commonest first; nothing for a phrase.
  /** @param {Term[]} terms @param {Hit[]} hits */
  function formsOf(terms, hits) {
    /** @type {Map<string, number>} */
    const counts = new Map();
    const words = terms.length === 1 ? terms[0].filter((alternative) => alternative.length === 1).flat() : [];
    if (!words.length) return [];
    volumes.forEach((volume, index) => {
      const isHit = new Uint8Array(volume.size);
      for (const hit of hits) if (hit.volume === volume) isHit[hit.slot] = 1;
      for (const { form, sign, slots } of new Set(words.flatMap((word) => word.entries[index]))) {
        const count = slots.reduce((total, slot) => total + isHit[slot], 0);
        const query = sign === SIGN.LEMMA ? Bifolium.search.lemmaQuery(form) : form;
        if (count) counts.set(query, (counts.get(query) ?? 0) + count);
      }
    });
    return [...counts].sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1));
  }

  Object.assign(Bifolium.search, { filesFor, find, formsOf });
})();
