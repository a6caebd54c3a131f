// The timeline over a list: a bar for each period, which counts the texts and chooses them.
"use strict";

(() => {
  const YEAR_STEPS = [1, 2, 5, 10, 25, 50, 100, 250, 500, 1000, 10000];
  const LABEL_YEARS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];
  const NARROWEST_BAR = 13;
  const FEWEST_BARS = 25;
  const LABEL_WIDTH = 80;

  /** @param {number} day */
  const monthOf = (day) => {
    const year = Math.floor(day / 10000);
    return year * 12 + Math.floor((day - year * 10000) / 100) - 1;
  };

  // Periods are counted in months, so that one rule serves a diary and a corpus of inscriptions.
  /** @param {number} first @param {number} last @param {number} most */
  function stepFor(first, last, most) {
    const steps = [1, 3, ...YEAR_STEPS.map((years) => 12 * years)];
    return steps.find((step) => Math.floor(last / step) - Math.floor(first / step) < most) ?? 120000;
  }

  Bifolium.timeline = (element, items, choose) => {
    /** @type {Record<"one" | "many" | "bce" | "hint" | "undated", string>} */
    const texts = JSON.parse(element.dataset.text);
    const [track, caption] = [element.querySelector(".bf-bars"), element.querySelector(".bf-timeline-caption")];
    const language = document.documentElement.lang;
    const dated = items.filter((item) => !isNaN(item.first));
    const firstMonth = monthOf(dated.reduce((least, item) => Math.min(least, item.first), Infinity));
    const lastMonth = monthOf(dated.reduce((most, item) => Math.max(most, item.last), -Infinity));
    const width = track.clientWidth || 600;
    // Periods much shorter than the dates' own spans would claim a precision that the dates lack.
    const spans = dated.map((item) => monthOf(item.last) - monthOf(item.first) + 1).sort((a, b) => a - b);
    const usualSpan = spans[spans.length >> 1];
    const meaningful = usualSpan > 12 ? Math.max((lastMonth - firstMonth) / usualSpan + 2, FEWEST_BARS) : Infinity;
    const fitting = stepFor(firstMonth, lastMonth, Math.min(width / NARROWEST_BAR, meaningful));
    const step = Math.max(fitting, usualSpan < 12 ? 1 : 12);
    const offset = Math.floor(firstMonth / step);
    const undated = items.length - dated.length;
    const hint = `${texts.hint} ${undated ? texts.undated.replace("{count}", undated.toLocaleString(language)) : ""}`;
    const monthName = new Intl.DateTimeFormat(language, { month: "short" });

    // There is no year 0, so a period that would begin with it begins with 1.
    /** @param {number} month */
    const yearOf = (month) => Math.floor(month / 12) || 1;
    /** @param {number} month */
    const monthInYear = (month) => ((month % 12) + 12) % 12;
    /** @param {number} month */
    const asParameter = (month) =>
      `${yearOf(month)}${step < 12 ? `-${String(monthInYear(month) + 1).padStart(2, "0")}` : ""}`;
    /** @param {number} month */
    function inWords(month) {
      const year = yearOf(month) < 0 ? texts.bce.replace("{year}", String(-yearOf(month))) : String(yearOf(month));
      return step < 12 ? `${monthName.format(new Date(2000, monthInYear(month)))} ${year}` : year;
    }

    /** @param {ListItem[]} counted */
    function countByPeriod(counted) {
      const counts = periods.map(() => 0);
      for (const { first, last } of counted) {
        // A text that is dated to a span counts in each period that the span touches, as in the filter.
        const end = Math.floor(monthOf(last) / step) - offset;
        for (let index = Math.floor(monthOf(first) / step) - offset; index <= end; index++) counts[index]++;
      }
      return counts;
    }

    const periods = Array.from({ length: Math.floor(lastMonth / step) - offset + 1 }, (_, index) => {
      const [start, end] = [(offset + index) * step, (offset + index + 1) * step - 1];
      const bar = Object.assign(document.createElement("button"), { type: "button", tabIndex: index ? -1 : 0 });
      bar.hidden = start >= 0 && end < 12;
      const name = [...new Set([inWords(start), inWords(end)])].join("–");
      return { bar, name, start, from: asParameter(start), to: asParameter(end) };
    });
    const totals = countByPeriod(dated);
    const highest = Math.max(...totals, 3);
    const labelStep =
      [1, 3, 6, ...LABEL_YEARS.map((years) => 12 * years)].find(
        (months) => months % step === 0 && ((months / step) * width) / periods.length >= LABEL_WIDTH,
      ) ?? 10 * step;
    periods.forEach(({ bar, start }, index) => {
      bar.style.setProperty("--all", String(totals[index] / highest));
      const hasRoom = ((periods.length - index) * width) / periods.length >= 0.7 * LABEL_WIDTH;
      if (start % labelStep === 0 && hasRoom) bar.dataset.label = inWords(start);
    });
    const bars = periods.map(({ bar }) => bar);
    track.append(...bars);
    caption.textContent = hint;

    /** @param {Event} event */
    const indexOf = (event) => bars.findIndex((bar) => bar === event.target);
    /** @param {number} one @param {number} other */
    const chooseRange = (one, other) => choose(periods[Math.min(one, other)].from, periods[Math.max(one, other)].to);
    let anchor = -1;
    let dragStart = -1;

    track.addEventListener("click", (event) => {
      const index = indexOf(event);
      if (index < 0) return;
      const chosen = bars.filter((bar) => bar.ariaPressed === "true");
      if (event.shiftKey && anchor >= 0) return chooseRange(anchor, index);
      anchor = index;
      if (chosen.length === 1 && chosen[0] === bars[index]) choose("", "");
      else chooseRange(index, index);
    });
    track.addEventListener("pointerdown", (event) => (dragStart = indexOf(event)));
    track.addEventListener("pointerover", (event) => {
      const index = indexOf(event);
      if (event.buttons !== 1) dragStart = -1;
      else if (dragStart >= 0 && index >= 0) chooseRange((anchor = dragStart), index);
      caption.textContent = bars[index]?.ariaLabel ?? hint;
    });
    track.addEventListener("pointerleave", () => (caption.textContent = hint));
    track.addEventListener("focusin", (event) => {
      for (const bar of bars) bar.tabIndex = bar === event.target ? 0 : -1;
      caption.textContent = event.target.ariaLabel;
    });
    track.addEventListener("keydown", (event) => {
      const shown = bars.filter((bar) => !bar.hidden);
      const index = shown.findIndex((bar) => bar === event.target);
      const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: shown.length - 1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      shown[next]?.focus();
    });

    return (matching, first, last) => {
      const counts = countByPeriod(matching);
      const isFiltered = !isNaN(first) || !isNaN(last);
      track.classList.toggle("has-choice", isFiltered);
      periods.forEach(({ bar, name, from, to }, index) => {
        const count = (counts[index] === 1 ? texts.one : texts.many).replace(
          "{count}",
          counts[index].toLocaleString(language),
        );
        const isOutside = Bifolium.dayNumber(to, true) < first || Bifolium.dayNumber(from, false) > last;
        bar.style.setProperty("--matching", String(counts[index] / highest));
        bar.ariaLabel = `${name}: ${count}`;
        bar.ariaPressed = String(isFiltered && !isOutside);
      });
    };
  };
})();
