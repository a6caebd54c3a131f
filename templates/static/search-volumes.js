// The volumes of the index, and which of their files hold what.
"use strict";

(() => {
  const { manifest, lastNotPast, readTrack, load } = Bifolium.search;
  const { volumes } = manifest;

  // Python sorted the keys by code point, and < compares UTF-16 units.
  /** @param {string} a @param {string} b */
  function precedes(a, b) {
    let index = 0;
    while (index < a.length && a[index] === b[index]) index++;
    return (a.codePointAt(index) ?? -1) < (b.codePointAt(index) ?? -1);
  }

  // A document gets its name and title with the first file that has them.
  /** @type {IndexedDocument[]} */
  const documents = [];
  for (const volume of volumes) {
    volume.own = [];
    for (let index = 0; index < volume.documents; index++) {
      const document = { rank: documents.length, folder: "", title: "", name: "" };
      volume.own.push(document);
      documents.push(document);
    }
  }
  const variants = { name: manifest.variants[0], files: /** @type {Files} */ ({}) };
  for (const volume of volumes) volume.files = /** @type {Files} */ ({});

  const ready = Promise.all(volumes.map((volume) => load(volume, "head"))).then((heads) => {
    heads.forEach((head, index) => {
      const document = readTrack([head.document[0], head.document[1].map((rank) => volumes[index].own[rank])]);
      const kind = readTrack([
        head.kind[0],
        [...head.kind[1]].map((initial) => manifest.kinds.find((name) => name[0] === initial) ?? ""),
      ]);
      Object.assign(volumes[index], { initials: head.initials, document, kind });
    });
  });

  // Among stretches of sorted keys, given by the first key of each, the one that can hold `key`.
  /** @param {string[]} firsts @param {string} key */
  const stretchOf = (firsts, key) =>
    Math.max(
      lastNotPast(firsts, (first) => precedes(key, first)),
      0,
    );

  // Those that can hold `key` or, if it is a prefix, the keys that begin with it.
  /** @param {string[]} firsts @param {string} key @param {boolean} isPrefix */
  function stretchesOf(firsts, key, isPrefix) {
    const numbers = firsts.length ? [stretchOf(firsts, key)] : [];
    while (isPrefix && firsts[numbers[numbers.length - 1] + 1]?.startsWith(key)) {
      numbers.push(numbers[numbers.length - 1] + 1);
    }
    return numbers;
  }

  // The rows of the grid for the beginning `key`, cut with its columns for `ending`.
  /** @type {SearchIndex["shardsFor"]} */
  function shardsFor({ rows, columns, has_lemmas }, key, isPrefix, { ending = isPrefix ? "" : key, isLemma } = {}) {
    const ofForms = stretchesOf(columns, [...ending].reverse().join(""), isPrefix);
    const ofLemmas = has_lemmas ? ofForms.map((column) => column + columns.length) : [];
    const wanted = [...(isLemma === true ? [] : ofForms), ...(isLemma === false ? [] : ofLemmas)];
    const width = columns.length * (has_lemmas ? 2 : 1);
    return stretchesOf(rows, key, isPrefix).flatMap((row) =>
      wanted.map((column) => /** @type {const} */ (`w${row * width + column}`)),
    );
  }

  /** @param {string} key */
  async function variantsOf(key) {
    const firsts = manifest.variants[1];
    return (firsts.length && (await load(variants, `v${stretchOf(firsts, key)}`)).get(key)) || [];
  }

  /** @type {SearchIndex["facetFiles"]} */
  function facetFiles(name) {
    if (name === "document") return volumes.map((volume) => [volume, "documents"]);
    return volumes
      .filter((volume) => Object.hasOwn(volume.facets, name))
      .map((volume) => [volume, `f${volume.facets[name]}`]);
  }

  // The facet's files must have been loaded.
  /** @param {Volume} volume @param {string} name @param {number} slot */
  function facetAt(volume, name, slot) {
    if (name === "document") return volume.document.at(slot).name;
    return (name === "kind" ? volume.kind : volume.files[`f${volume.facets[name]}`])?.at(slot) ?? "";
  }

  const size = volumes.reduce((total, volume) => total + volume.size, 0);
  /** @type {SearchIndex} */
  const index = { size, texts: manifest.texts, volumes, documents, ready, shardsFor, variantsOf, facetFiles, facetAt };
  Object.assign(Bifolium.search, index);
})();
