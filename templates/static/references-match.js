// Finds the passages that a typed reference can mean. Exact spellings come first, then ever looser ones.
"use strict";

(() => {
  const ROMAN = /^(?=.)m{0,3}(c[md]|d?c{0,3})(x[cl]|l?x{0,3})(i[xv]|v?i{0,3})$/;
  /** @type {Record<string, number>} */
  const LETTERS = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };
  /** @type {Record<string, string[]>} */
  const ABBREVIATIONS = { v: ["verse", "line"], vv: ["verse", "line"], l: ["line", "verse"], ll: ["line", "verse"] };
  const GENERAL_WORDS = /^(b|bk|ch|chap|cap|sc|sect?|par|p|pp|f|ff|fol|col|no|nr|s|z)$/;

  // Unicode encodes the digits of every script in runs of ten, from zero.
  /** @param {string} digit */
  function digitValue(digit) {
    const code = digit.codePointAt(0) ?? 0;
    let zero = code;
    while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
    return String((code - zero) % 10);
  }

  // Runs of letters and of digits, without case, accents and leading zeros.
  /** @param {string} text */
  function partsOf(text) {
    const plain = text
      .normalize("NFKD")
      .toLowerCase()
      .replace(/[\u0300-\u036f]/g, "")
      .replace(/(?![0-9])\p{Nd}/gu, digitValue);
    return (plain.match(/\d+|[\p{L}\p{M}]+/gu) ?? []).map((part) => part.replace(/^0+(?=\d)/, ""));
  }

  /** @param {string} part */
  function asArabic(part) {
    if (!ROMAN.test(part)) return part;
    const values = [...part].map((letter) => LETTERS[letter]);
    return String(values.reduce((sum, value, n) => sum + (value < values[n + 1] ? -value : value), 0));
  }

  /** @param {string[]} parts */
  const arabicKey = (parts) => parts.map(asArabic).join(" ");

  /** @param {ReferenceData} data @returns {(typed: string) => CitedAddress[]} */
  function referenceFinder({ names, addresses }) {
    const entries = addresses.map((address) => {
      const [reference, , , unit = "", title = "", numbers = ""] = address;
      const parts = partsOf(reference);
      const keys = [arabicKey(parts), arabicKey(partsOf(numbers))];
      return { address, unit: unit.toLowerCase(), plain: parts.join(" "), keys, title: arabicKey(partsOf(title)) };
    });
    const units = [...new Set(entries.map((entry) => entry.unit))];
    /** @param {(entry: (typeof entries)[number]) => boolean} test */
    const where = (test) => {
      const found = entries.filter(test);
      return found.length ? found : null;
    };

    // The units that a word such as "line" or "v" stands for; null if it is no such word.
    /** @param {string} word */
    function unitsNamed(word) {
      const abbreviated = Object.hasOwn(ABBREVIATIONS, word) ? ABBREVIATIONS[word] : [];
      // "acte" and "lines" are as good as "act" and "line".
      const isForm = (/** @type {string} */ unit) =>
        unit.startsWith(word) || (unit.length > 2 && word.startsWith(unit));
      const named = units.filter((unit) => isForm(unit) || abbreviated.includes(unit));
      return named.length || GENERAL_WORDS.test(word) || abbreviated.length ? named : null;
    }

    /** @param {string} typed */
    function whole(typed) {
      const parts = partsOf(typed);
      const [plain, key] = [parts.join(" "), arabicKey(parts)];
      if (!key) return where((entry) => entry.address[0] === typed);
      return (
        where((entry) => entry.address[0] === typed) ??
        where((entry) => entry.plain === plain) ??
        // "v. 14" is a verse, and "V.14" is in the fifth book.
        (/^[vl]\.? /.test(typed) ? withoutUnits(parts) : null) ??
        where((entry) => entry.keys[0] === key) ??
        where((entry) => entry.keys[1] === key)?.slice(0, 1) ??
        where((entry) => entry.title === key) ??
        withoutUnits(parts)
      );
    }

    /** @param {string[]} parts */
    function withoutUnits(parts) {
      const named = parts.map((part, n) => (n < parts.length - 1 && !/\d/.test(part) ? unitsNamed(part) : null));
      const key = arabicKey(parts.filter((_, n) => !named[n]));
      const last = named.at(-2) ?? [];
      /** @param {(key: string) => boolean} test */
      const having = (test) => where((entry) => (!last.length || last.includes(entry.unit)) && entry.keys.some(test));
      return (
        having((one) => one === key) ??
        // A book that has no reference of its own begins with its first verse.
        having((one) => !last.length && one.startsWith(`${key} `))?.slice(0, 1) ??
        // Verses may be numbered through the whole text. "2.14" is never taken for 1.2.14.
        having((one) => !key.includes(" ") && one.endsWith(` ${key}`))
      );
    }

    return (written) => {
      const typed = written.trim().replace(/\s+/g, " ");
      // A hit shows an id in brackets, after the inferred reference.
      const bracketed = /\((\S+)\)$/.exec(typed)?.[1];
      const name = names.filter((one) => typed.toLowerCase().startsWith(one.toLowerCase()));
      const spellings = [typed, ...name.map((one) => typed.slice(one.length).replace(/^[:., ]+/, ""))];
      // A range leads to its start.
      const starts = spellings.map((one) => one.replace(/(?<=\d\p{L}?) ?([-–—@].*|(ff?|sqq?|ss)\.?)$/u, ""));
      // With a hyphen, "2-14" may be either; with a full stop before it, it is a range.
      const ordered = /\d[.:,]\s?\d+\s?[-–—]/.test(typed) ? [...starts, ...spellings] : [...spellings, ...starts];
      const exact = where((entry) => entry.address[0] === typed || entry.address[0] === bracketed);
      for (const spelling of new Set(ordered)) {
        const found = exact ?? whole(spelling);
        if (found) return found.map((entry) => entry.address);
      }
      return [];
    };
  }

  Object.assign(Bifolium, { referenceFinder });
})();
