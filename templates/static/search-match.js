// Finds the hits of a query, from the index alone: no text is loaded to count them.
"use strict";

(() => {
  const { SIGN, volumes, shardsFor, spellings } = Bifolium.search;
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
  const SPAN = 2 ** 27;
  /** @param {boolean} isText @param {number} view @param {number} end */
  const pack = (isText, view, end) => (Number(isText) * 4 + 3 - view) * SPAN + end;
  /** @param {number} found */
  const hasText = (found) => found >= 4 * SPAN;
  /** @param {number} found */
  const viewOf = (found) => 3 - (Math.floor(found / SPAN) % 4);
  /** @param {number} found */
  const endOf = (found) => found % SPAN;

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

  // The word's roles at each slot, and the slots at which it has any.
  /** @param {QueryWord} word @param {Volume} volume @returns {[Uint8Array, number[]]} */
  function slotsOf(word, volume) {
    const roles = new Uint8Array(volume.size);
    /** @type {number[]} */
    const found = [];
    if (word.isAny) {
      roles.fill(TEXT);
      [0, bit(SIGN.DIPLOMATIC), CONTEXT].forEach((role, index) =>
        volume.files.others[index].forEach((slot) => (roles[slot] = role)),
      );
      return [roles, [...roles.keys()].filter((slot) => roles[slot])];
    }
    for (const { sign, slots } of word.entries[volumes.indexOf(volume)]) {
      const role = bit(sign);
      slots.forEach((slot) => {
        if (!roles[slot]) found.push(slot);
        roles[slot] |= role;
      });
    }
    return [roles, found];
  }

  // The best match from `slot`, given those of the rest of the query; 0 if there is none.
  /** @param {number} slot @param {number} role @param {Matches} rest @param {Jumps} jumps */
  function matchAt(slot, role, rest, jumps) {
    const isText = role !== CONTEXT;
    const wordView = role & EVERY_VIEW ? 0 : 31 - Math.clz32(role & -role);
    const last = (role & LEMMA && jumps.get(slot)?.find((jump) => jump.sign === SIGN.LEMMA)?.to) || slot;
    if (!rest) return pack(isText, wordView, last);
    /** @param {number | undefined} found @param {number} view */
    const joined = (found, view) => (found ? pack(isText || hasText(found), view || viewOf(found), endOf(found)) : 0);
    let best = joined(rest.get(last + 1), wordView);
    for (const { to, sign, isShared } of jumps.get(last) ?? []) {
      const applies = sign !== SIGN.LEMMA && (role & bit(sign) || (isShared && role & EVERY_VIEW));
      if (applies) best = Math.max(best, joined(rest.get(to), ROLES.indexOf(sign)));
    }
    return best;
  }

  // Going through a query backwards keeps its cost linear, however many alternatives it has.
  /** @param {QueryWord} word @param {Matches} rest @param {Volume} volume */
  function prepend(word, rest, volume) {
    const [roles, slots] = slotsOf(word, volume);
    /** @type {Map<number, number>} */
    const matches = new Map();
    for (const slot of slots) {
      const found = matchAt(slot, roles[slot], rest, volume.files.jumps ?? NO_JUMPS);
      if (found) matches.set(slot, found);
    }
    return matches;
  }

  /** @param {Volume} volume @param {Term[]} terms */
  function hitsIn(volume, terms) {
    const matches = terms.reduceRight((rest, alternatives) => {
      const [all, ...others] = alternatives.map((words) =>
        words.reduceRight((after, word) => prepend(word, after, volume), rest),
      );
      for (const [slot, found] of others.flatMap((other) => [...(other ?? [])])) {
        all?.set(slot, Math.max(found, all.get(slot) ?? 0));
      }
      return all;
    }, /** @type {Matches} */ (null));
    /** @type {Hit[]} */
    const hits = [];
    matches?.forEach((found, slot) => {
      const document = volume.document.at(slot);
      const end = endOf(found);
      if (hasText(found) && document && (end === slot || document === volume.document.at(end))) {
        hits.push({ volume, slot, end, document, sign: ROLES[viewOf(found)], kind: volume.kind.at(slot) });
      }
    });
    return hits.sort((a, b) => a.document.rank - b.document.rank || a.slot - b.slot);
  }

  // In the order of the edition. The files that `filesFor` names must have been loaded.
  /** @param {Term[]} terms */
  function find(terms) {
    terms.flat(2).forEach(lookUp);
    return volumes.flatMap((volume) => hitsIn(volume, terms));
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
