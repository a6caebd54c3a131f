// Loads the parts of the index as they are needed. docs/search.md describes its files.
"use strict";

(() => {
  /** @type {Manifest} */
  const manifest = JSON.parse(document.querySelector("#bf-search-manifest").textContent);
  const { volumes, folding } = manifest;
  // The signs of corpus/concordance/stream.py.
  const SIGN = { TEXT: "", DIPLOMATIC: ">", FACSIMILE: "^", UNSHOWN: "?", LEMMA: "=", CONTEXT: "~" };
  const BREAK = "¶";
  const GAP_SEPARATOR = "\x7f";
  const signs = new Set(Object.values(SIGN));
  const marks = new RegExp(folding.marks, "g");

  /** @param {string} text @param {Replacements} rules */
  const replace = (text, rules) =>
    rules.reduce((done, [old, replacement]) => done.replaceAll(old, () => replacement), text);
  /** @param {string} text */
  const fold = (text) =>
    replace(replace(text.normalize("NFKD").toLowerCase(), folding.accented).replace(marks, ""), folding.replacements);

  /** @param {string[]} words */
  function foldAll(words) {
    const keys = fold(words.join("\n")).split("\n");
    return keys.length === words.length ? keys : words.map(fold);
  }

  // Python sorted the keys by code point, and < compares UTF-16 units.
  /** @param {string} a @param {string} b */
  function precedes(a, b) {
    let index = 0;
    while (index < a.length && a[index] === b[index]) index++;
    return (a.codePointAt(index) ?? -1) < (b.codePointAt(index) ?? -1);
  }

  // Binary search: the index of the last item for which `isPast` is false, or -1.
  /**
   * @template T
   * @param {ArrayLike<T>} items
   * @param {(item: T) => boolean} isPast
   */
  function lastNotPast(items, isPast) {
    let low = 0;
    let high = items.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (isPast(items[middle])) high = middle;
      else low = middle + 1;
    }
    return low - 1;
  }

  /** @param {number[]} steps */
  function runningTotals(steps) {
    const totals = new Int32Array(steps);
    for (let index = 1; index < totals.length; index++) totals[index] += totals[index - 1];
    return totals;
  }

  /** @template Value */
  class Track {
    /** @param {PackedTrack<Value>} parts */
    constructor([steps, values] = [[], []]) {
      this.slots = runningTotals(steps);
      this.values = values;
    }
    /** @param {number} slot */
    indexAt(slot) {
      return lastNotPast(this.slots, (start) => start > slot);
    }
    /** @param {number} slot */
    at(slot) {
      return this.values[this.indexAt(slot)] ?? "";
    }
    /** @param {number} slot */
    startAt(slot) {
      return this.slots[this.indexAt(slot)] ?? 0;
    }
  }

  /** @param {PackedTrack} packed */
  const readTrack = (packed) => new Track(packed);

  /** @param {PackedShard} parts */
  function readShard([joined, counts, steps]) {
    const slots = runningTotals(steps);
    const signed = joined.split("\n");
    const forms = signed.map((form) => (signs.has(form[0]) ? form.slice(1) : form));
    const keys = foldAll(forms);
    let end = 0;
    return forms.map((form, index) => ({
      form,
      key: keys[index],
      sign: form === signed[index] ? SIGN.TEXT : signed[index][0],
      slots: slots.subarray(end, (end += counts[index])),
    }));
  }

  /** @param {PackedDocuments} listed @param {Volume} volume */
  function readDocuments(listed, volume) {
    for (const [rank, folder, title] of listed) {
      Object.assign(volume.own[rank], { folder, title, name: folder.slice(folder.indexOf("/") + 1) });
    }
    return listed;
  }

  /** @param {PackedBlock} data @param {Volume} volume */
  function readBlock({ words, gaps, sides, ...places }, volume) {
    readDocuments(places.documents, volume);
    /** @type {Block["others"]} */
    const others = new Map();
    runningTotals(sides[0]).forEach((slot, index) => {
      const key = sides[1][index][0] + slot;
      others.set(key, others.get(key) || sides[1][index].slice(1));
    });
    const [page, anchor, aside, reference] = [places.page, places.anchor, places.aside, places.reference].map(
      readTrack,
    );
    const piece = readTrack(places.piece);
    return { words: words.split(" "), gaps: gaps.split(GAP_SEPARATOR), others, page, anchor, aside, reference, piece };
  }

  /** @param {PackedJumps} groups */
  function readJumps(groups) {
    /** @type {Jumps} */
    const bySlot = new Map();
    for (const [sign, isShared, steps, lengths] of groups) {
      runningTotals(steps).forEach((slot, index) => {
        const jumps = bySlot.get(slot) ?? [];
        jumps.push({ to: slot + lengths[index], sign, isShared });
        bySlot.set(slot, jumps);
      });
    }
    return bySlot;
  }

  // By the first letter of a file's name.
  /** @type {Readers} */
  const readers = {
    w: readShard,
    t: readBlock,
    j: readJumps,
    d: readDocuments,
    f: readTrack,
    o: (/** @type {number[][]} */ lists) => lists.map(runningTotals),
    v: (entries) => new Map(entries),
  };

  // Afterwards the file is in `volume.files`.
  /** @type {SearchIndex["load"]} */
  async function load(volume, file) {
    const data = await Bifolium.load(`search/${volume.name}/${file}`, `search/data/${volume.name}/${file}.js`);
    return (volume.files[file] ??= /** @type {never} */ (
      readers[file[0]]?.(/** @type {never} */ (data), /** @type {never} */ (volume)) ?? data
    ));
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
  const variants = { name: manifest.variants[0], shards: manifest.variants[1], files: /** @type {Files} */ ({}) };
  for (const volume of volumes) volume.files = /** @type {Files} */ ({});

  const ready = Promise.all(volumes.map((volume) => load(volume, "head"))).then((heads) => {
    heads.forEach((head, index) => {
      const document = new Track([head.document[0], head.document[1].map((rank) => volumes[index].own[rank])]);
      const kind = new Track([
        head.kind[0],
        [...head.kind[1]].map((initial) => manifest.kinds.find((name) => name[0] === initial) ?? ""),
      ]);
      Object.assign(volumes[index], { shards: head.shards, initials: head.initials, document, kind });
    });
  });

  /** @param {string[]} shards @param {string} key */
  const shardOf = (shards, key) =>
    Math.max(
      lastNotPast(shards, (first) => precedes(key, first)),
      0,
    );

  // The shards that can hold `key` or, if it is a prefix, the keys that begin with it.
  /** @type {SearchIndex["shardsFor"]} */
  function shardsFor({ shards }, key, isPrefix) {
    const numbers = shards.length ? [shardOf(shards, key)] : [];
    while (isPrefix && shards[numbers[numbers.length - 1] + 1]?.startsWith(key)) {
      numbers.push(numbers[numbers.length - 1] + 1);
    }
    return numbers.map((number) => /** @type {const} */ (`w${number}`));
  }

  /** @param {string} key */
  async function variantsOf(key) {
    return (variants.shards.length && (await load(variants, `v${shardOf(variants.shards, key)}`)).get(key)) || [];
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
  // The other search scripts add the rest.
  /** @type {SearchIndex} */
  const search = {
    size,
    texts: manifest.texts,
    SIGN,
    BREAK,
    marks,
    volumes,
    documents,
    ready,
    fold,
    load,
    shardsFor,
    variantsOf,
    facetFiles,
    facetAt,
  };
  Object.assign(Bifolium, { search });
})();
