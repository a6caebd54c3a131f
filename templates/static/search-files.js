// Loads and reads the files of the index. docs/internals/search-index.md describes them.
"use strict";

(() => {
  /** @type {Manifest} */
  const manifest = JSON.parse(document.querySelector("#bf-search-manifest").textContent);
  const { folding } = manifest;
  const { Track, unpack } = Bifolium.search;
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

  // `mask` is for steps that were taken modulo a power of two.
  /** @param {ArrayLike<number>} steps */
  function runningTotals(steps, mask = -1) {
    const totals = new Int32Array(steps);
    for (let index = 1; index < totals.length; index++) totals[index] = (totals[index] + totals[index - 1]) & mask;
    return totals;
  }

  /** @type {SearchFiles["readTrack"]} */
  const readTrack = ([steps, values] = [[], []]) => new Track(runningTotals(steps), values);

  /** @implements {IndexEntry} */
  class Entry {
    /** @param {string} signed @param {string} key @param {ShardName} shard @param {Int32Array} all @param {number} first @param {number} count */
    constructor(signed, key, shard, all, first, count) {
      this.sign = signs.has(signed[0]) ? signed[0] : SIGN.TEXT;
      this.form = signed.slice(this.sign.length);
      this.key = key;
      this.shard = shard;
      this.all = all;
      this.first = first;
      this.count = count;
    }
    // Made on demand, since a query wants few of a shard's entries.
    get slots() {
      return this.all.subarray(this.first, this.first + this.count);
    }
  }

  /** @param {PackedShard} parts @param {Volume} volume @param {Int32Array} steps @param {ShardName} shard */
  function readShard([joined, counts], volume, steps, shard) {
    if (!counts.length) return [];
    const slots = runningTotals(steps, -1 >>> Math.clz32(volume.size));
    const forms = joined.split("\n");
    const keys = foldAll(forms.map((form) => (signs.has(form[0]) ? form.slice(1) : form)));
    let end = 0;
    return forms.map((form, index) => {
      end += counts[index];
      return new Entry(form, keys[index], shard, slots, end - counts[index], counts[index]);
    });
  }

  /** @param {PackedDocuments} listed @param {Volume} volume */
  function readDocuments(listed, volume) {
    for (const [rank, folder, title, name] of listed) Object.assign(volume.own[rank], { folder, title, name });
    return listed;
  }

  /** @param {PackedBlock} data @param {Volume} volume */
  function readBlock([words, gaps, documents, sides, places], volume) {
    readDocuments(documents, volume);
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

  /** @param {PackedJumps} packed @returns {Jumps} */
  function readJumps(packed) {
    const groups = packed.map(([sign, isShared, ...lengths]) => ({ sign, isShared, lengths: readTrack(lengths) }));
    const starts = new Set(groups.flatMap(({ lengths }) => Array.from(lengths.slots)));
    /** @param {number} slot */
    const jumpsFrom = (slot) =>
      groups.flatMap(({ sign, isShared, lengths }) => {
        const length = lengths.get(slot);
        return length ? [{ to: slot + length, sign, isShared }] : [];
      });
    return { get: (slot) => (starts.has(slot) ? jumpsFrom(slot) : undefined) };
  }

  // By the first letter of a file's name.
  /** @type {Readers} */
  const readers = {
    w: readShard,
    t: readBlock,
    n: (data, volume, numbers) => numbers,
    j: readJumps,
    d: readDocuments,
    f: readTrack,
    o: (/** @type {number[][]} */ lists) => lists.map((steps) => runningTotals(steps)),
    v: (entries) => new Map(entries),
  };

  /** @param {FileSet} volume @param {FileName} file */
  async function read(volume, file) {
    const name = `${volume.name}/${file}`;
    const [data, numbers] = volume.inline?.[file]
      ? [volume.inline[file], new Int32Array()]
      : await unpack(String(await Bifolium.load(`search/${name}`, `search/data/${name}.js`)));
    const made = readers[file[0]]?.(
      /** @type {never} */ (data),
      /** @type {never} */ (volume),
      numbers,
      /** @type {never} */ (file),
    );
    return (volume.files[file] = /** @type {never} */ (made ?? data));
  }

  /** @type {Map<string, Promise<never>>} */
  const requests = new Map();

  // Afterwards the file is in `volume.files`.
  /** @type {SearchFiles["load"]} */
  function load(volume, file) {
    const request = requests.get(`${volume.name}/${file}`) ?? read(volume, file);
    requests.set(`${volume.name}/${file}`, request);
    return request;
  }

  Object.assign(Bifolium.search, { manifest, SIGN, BREAK, marks, fold, lastNotPast, readTrack, load });
})();
