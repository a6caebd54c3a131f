// Loads and unpacks the files of the index. docs/internals/search-index.md describes them.
"use strict";

(() => {
  /** @type {Manifest} */
  const manifest = JSON.parse(document.querySelector("#bf-search-manifest").textContent);
  const { folding } = manifest;
  // The signs of corpus/concordance/stream.py.
  const SIGN = { TEXT: "", DIPLOMATIC: ">", FACSIMILE: "^", UNSHOWN: "?", LEMMA: "=", CONTEXT: "~" };
  const BREAK = "¶";
  const GAP_SEPARATOR = "\x7f";
  const LINE_END = 10;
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

  /** @param {ArrayLike<number>} steps */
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
      return this.values[this.indexAt(slot)] ?? /** @type {Value} */ ("");
    }
    /** @param {number} slot */
    startAt(slot) {
      return this.slots[this.indexAt(slot)] ?? 0;
    }
  }

  /** @type {SearchFiles["readTrack"]} */
  const readTrack = (packed) => new Track(packed);

  /** @param {PackedShard} parts @param {Volume} volume @param {Int32Array} steps @param {ShardName} shard */
  function readShard([joined, counts], volume, steps, shard) {
    if (!counts.length) return [];
    const slots = runningTotals(steps);
    const signed = joined.split("\n");
    const forms = signed.map((form) => (signs.has(form[0]) ? form.slice(1) : form));
    const keys = foldAll(forms);
    let end = 0;
    return forms.map((form, index) => ({
      form,
      key: keys[index],
      sign: form === signed[index] ? SIGN.TEXT : signed[index][0],
      shard,
      first: end,
      slots: slots.subarray(end, (end += counts[index])),
    }));
  }

  /** @param {PackedDocuments} listed @param {Volume} volume */
  function readDocuments(listed, volume) {
    for (const [rank, folder, title, name] of listed) Object.assign(volume.own[rank], { folder, title, name });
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
    n: (data, volume, numbers) => numbers,
    j: readJumps,
    d: readDocuments,
    f: readTrack,
    o: (/** @type {number[][]} */ lists) => lists.map(runningTotals),
    v: (entries) => new Map(entries),
  };

  // The reverse of `pack` in site/layers/search/packing.py.
  /** @param {string} packed @returns {Promise<[value: never, numbers: Int32Array]>} */
  async function unpack(packed) {
    const characters = atob(packed);
    const deflated = new Uint8Array(characters.length);
    for (let index = 0; index < deflated.length; index++) deflated[index] = characters.charCodeAt(index);
    // A Blob or a Response would be shorter, but each takes several turns of the event loop.
    const { readable, writable } = new DecompressionStream("deflate-raw");
    const [reader, writer] = [readable.getReader(), writable.getWriter()];
    // The reader reports the same error.
    Promise.all([writer.write(deflated), writer.close()]).catch(() => {});
    /** @type {Uint8Array[]} */
    const chunks = [];
    for (let next = await reader.read(); !next.done; next = await reader.read()) chunks.push(next.value);
    const bytes = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
    let filled = 0;
    for (const chunk of chunks) {
      bytes.set(chunk, filled);
      filled += chunk.length;
    }
    let position = bytes.indexOf(LINE_END) + 1;
    const value = JSON.parse(new TextDecoder().decode(bytes.subarray(0, position)));
    const numbers = new Int32Array((bytes.length - position) / 4);
    for (let shift = 0; shift < 32; shift += 8) {
      for (let index = 0; index < numbers.length; index++) numbers[index] |= bytes[position++] << shift;
    }
    return [/** @type {never} */ (value), numbers];
  }

  /** @param {FileSet} volume @param {FileName} file */
  async function read(volume, file) {
    const name = `${volume.name}/${file}`;
    const packed = volume.inline?.[file] ?? (await Bifolium.load(`search/${name}`, `search/data/${name}.js`));
    const [data, numbers] = await unpack(/** @type {string} */ (packed));
    const made = readers[file[0]]?.(data, /** @type {never} */ (volume), numbers, /** @type {never} */ (file));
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

  // The other search scripts add the rest.
  /** @type {SearchFiles} */
  const search = { manifest, SIGN, BREAK, marks, fold, lastNotPast, readTrack, load };
  Object.assign(Bifolium, { search });
})();
