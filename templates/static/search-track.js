// Values by slot, in order. As runs, each holds from its slot to the next.
"use strict";

/** @template Value */
Bifolium.search.Track = class {
  /** @param {Slots} slots @param {Value[]} values */
  constructor(slots, values) {
    this.slots = slots;
    this.values = values;
    this.latest = 0;
  }

  // The index of the last entry that is not past `slot`, or -1.
  /** @param {number} slot */
  indexAt(slot) {
    const { slots, latest } = this;
    // Slots are mostly asked for in order, so the latest answer often holds.
    if (latest + 1 < slots.length && slots[latest] <= slot && slot < slots[latest + 1]) return latest;
    let low = 0;
    let high = slots.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (slots[middle] > slot) high = middle;
      else low = middle + 1;
    }
    this.latest = Math.max(low - 1, 0);
    return low - 1;
  }

  /** @param {number} slot */
  at(slot) {
    const index = this.indexAt(slot);
    return (index < 0 ? null : this.values[index]) ?? /** @type {Value} */ ("");
  }

  /** @param {number} slot */
  startAt(slot) {
    return this.slots[this.indexAt(slot)] ?? 0;
  }

  // Only the value of an entry for this very slot.
  /** @param {number} slot */
  get(slot) {
    const index = this.indexAt(slot);
    return index >= 0 && this.slots[index] === slot ? this.values[index] : undefined;
  }
};
