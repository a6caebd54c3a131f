// Unpacks a file of the index: the reverse of site/layers/search/packing.py.
"use strict";

(() => {
  const NOT_IN_STRINGS = '\0\n\r"\\';
  const LINE_END = 10;

  // A character above 127 stands for two.
  /** @param {string} text */
  function sevensOf(text) {
    const sevens = new Uint8Array(2 * text.length);
    let length = 0;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > 127) sevens[length++] = NOT_IN_STRINGS.charCodeAt((code >> 7) - 1);
      sevens[length++] = code & 127;
    }
    return sevens.subarray(0, length - 1);
  }

  // The last eighth holds the top bits of the rest.
  /** @param {Uint8Array<ArrayBuffer>} sevens */
  function bytesOf(sevens) {
    const size = sevens.length - Math.ceil(sevens.length / 8);
    for (let index = 0; index < size; index++) {
      sevens[index] |= (sevens[size + ((index / 7) | 0)] >> (index % 7)) << 7;
    }
    return sevens.subarray(0, size);
  }

  // A Blob or a Response would be shorter, but each takes several turns of the event loop.
  /** @param {Uint8Array<ArrayBuffer>} deflated */
  async function inflate(deflated) {
    const { readable, writable } = new DecompressionStream("deflate-raw");
    const [reader, writer] = [readable.getReader(), writable.getWriter()];
    // The reader reports the same error.
    Promise.all([writer.write(deflated), writer.close()]).catch(() => {});
    /** @type {Uint8Array[]} */
    const chunks = [];
    for (let next = await reader.read(); !next.done; next = await reader.read()) chunks.push(next.value);
    if (chunks.length === 1) return chunks[0];
    const bytes = new Uint8Array(chunks.reduce((total, chunk) => total + chunk.length, 0));
    let filled = 0;
    for (const chunk of chunks) {
      bytes.set(chunk, filled);
      filled += chunk.length;
    }
    return bytes;
  }

  // `planes` holds the lowest byte of each number, then the second byte of each, and so on.
  /** @param {Uint8Array} planes @param {number} count */
  function numbersOf(planes, count) {
    const size = count && planes.length / count;
    const numbers = new Int32Array(planes.subarray(0, size));
    for (let place = 1; place < count; place++) {
      for (let index = 0; index < size; index++) numbers[index] |= planes[place * size + index] << (8 * place);
    }
    return numbers;
  }

  /** @type {SearchFiles["unpack"]} */
  async function unpack(text) {
    const bytes = await inflate(bytesOf(sevensOf(text)));
    const end = bytes.indexOf(LINE_END, 1);
    return [JSON.parse(new TextDecoder().decode(bytes.subarray(1, end))), numbersOf(bytes.subarray(end + 1), bytes[0])];
  }

  // The other search scripts add the rest.
  Object.assign(Bifolium, { search: { unpack } });
})();
