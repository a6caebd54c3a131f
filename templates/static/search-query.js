// Parses a query into tests on the entries of the index.
"use strict";

(() => {
  const { SIGN, fold, marks } = Bifolium.search;
  // A character that counts as a letter, so that a star stays inside its word.
  const STAR = "\ufffc";
  const APOSTROPHES = /['’ʼ᾽\u05f3]/g;
  const ELISION = /['’]/;
  const GERSHAYIM = /[”\u05f4]/g;
  /** @param {string} text */
  const plainSigns = (text) => text.replace(APOSTROPHES, "'").replace(GERSHAYIM, '"');
  const ALTERNATIVE = /(\|\s*)?(?:lemma:(?:["“„«]([^"“”»]*)["“”»]?|([^\s|]*))|([^\s|]+))/gi;

  /** @type {Search["spellings"]} */
  const spellings = {
    exact: (text) => plainSigns(text.normalize("NFD").toLowerCase().replace(marks, "").replaceAll("ς", "σ")),
    strict: (text) => plainSigns(text.normalize("NFC").replaceAll("\u00ad", "")),
  };

  // Wildcard matching without a regular expression, which many stars would make slow.
  /** @param {string} text @param {string[]} pieces */
  function matchesWildcards(text, pieces) {
    if (pieces.length === 1) return text === pieces[0];
    const last = pieces[pieces.length - 1];
    let position = pieces[0].length;
    for (const piece of pieces.slice(1, -1)) {
      position = text.indexOf(piece, position);
      if (position < 0) return false;
      position += piece.length;
    }
    return text.startsWith(pieces[0]) && text.endsWith(last) && position + last.length <= text.length;
  }

  /** @param {string} text @param {string | null | undefined} spelling @returns {QueryWord} */
  function word(text, spelling, isLemma = false) {
    const spell = spelling && Object.hasOwn(spellings, spelling) && spellings[spelling];
    const pieces = text.split("*");
    const [keys, spelt] = [pieces.map(fold), spell ? pieces.map(spell) : []];
    return {
      text,
      isLemma,
      entries: [],
      key: keys[0],
      ending: keys[keys.length - 1],
      isPrefix: pieces.length > 1,
      isAny: !isLemma && pieces.every((piece) => !piece),
      accepts: (entry) =>
        (entry.sign === SIGN.LEMMA) === isLemma &&
        matchesWildcards(entry.key, keys) &&
        (!spell || matchesWildcards(spell(entry.form), spelt)),
    };
  }

  /** @param {string} text */
  function wordsIn(text) {
    // Expressions with \p are slow to compile, so they are used only where there is an apostrophe.
    const apart = !ELISION.test(text) ? text : text.replace(/(?<![\p{L}\p{M}])((?:[cdjlmnst]|qu)['’])\*/giu, "$1 *");
    return Bifolium.splitWords(apart.replaceAll("*", STAR)).map((found) => found.replaceAll(STAR, "*"));
  }

  // An edition that encodes its words may have split John's or don't.
  /** @param {string} text */
  function cliticSplits(text) {
    if (!ELISION.test(text)) return [];
    const alternatives = [/^(.+?)(['’]\p{L}+)$/u, /^(.+?)(n['’]t)$/iu].map((pattern) => text.match(pattern));
    return alternatives.filter((found) => found !== null).map(([, stem, rest]) => [stem, rest.replace(/^['’]/, "")]);
  }

  // A query is a list of terms, a term a list of alternatives, and an alternative a list of words.
  /** @type {Search["parse"]} */
  function parse(query, spelling) {
    /** @type {Term[]} */
    const terms = [];
    for (const [, bar, quoted, lemma, plain] of query.normalize("NFC").matchAll(ALTERNATIVE)) {
      const texts = plain ? wordsIn(plain) : [(quoted ?? lemma).trim().replace(/\s+/g, " ")].filter(Boolean);
      if (!texts.length) continue;
      if (!bar || !terms.length) terms.push([]);
      const alternatives = [
        texts,
        ...(plain
          ? texts.flatMap((text, index) => cliticSplits(text).map((parts) => texts.toSpliced(index, 1, ...parts)))
          : []),
      ];
      terms.at(-1)?.push(...alternatives.map((words) => words.map((text) => word(text, spelling, !plain))));
    }
    return terms;
  }

  /** @param {string} lemma */
  const lemmaQuery = (lemma) => (/[\s|]/.test(lemma) ? `lemma:"${lemma}"` : `lemma:${lemma}`);

  Object.assign(Bifolium.search, { parse, spellings, lemmaQuery });
})();
