// Splits text into words by the same rules as wordbreak.py. A test checks that the two agree.
"use strict";

Bifolium.splitWords = (() => {
  const unspaced = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー`;
  const letter = String.raw`[[\p{L}\p{M}\p{N}\p{Co}\u00ad\u200c\u200d\u2060\ufffc\u05f3\u05f4]--[${unspaced}]]`;
  const apostrophe = "['’᾽]";
  const vowels = "aeiouyhàáâäæèéêëìíîïòóôöœùúûü";
  const vowel = `[${vowels}${vowels.toUpperCase()}İ]`;
  const elided = String.raw`(?:\p{sc=Greek}|(?<![\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\u200c\u200d])(?:[cdjlmnstſCDJLMNST]|[qQ][uU])).`;
  const gershayim = String.raw`["”](?<=\p{sc=Hebrew}.)(?=[א-ת]\p{M}*(?:ים|ות)?(?![\p{L}\p{M}]))`;
  const source =
    `${letter}+(?:(?:${apostrophe}(?!${vowel})|${gershayim})${letter}+)*(?:${apostrophe}(?:(?=${vowel})|(?<=${elided})))?` +
    String.raw`|[[${unspaced}]&&[\p{L}\p{M}\p{N}]]\p{M}*|[\&⁊]\p{M}*`;
  // The expression is slow to compile, and a plain word needs none.
  /** @type {RegExp | null} */
  let word = null;
  return (text) =>
    /^[A-Za-zÀ-ÖØ-öø-ÿ]+$/.test(text) ? [text] : (text.match((word ??= new RegExp(source, "gv"))) ?? []);
})();
