// Notes go to the margin where there is room; otherwise they, and apparatus entries, open as popovers.
"use strict";

(() => {
  const column = document.querySelector(".bf-reading");
  const LABELS = ".bf-number, .bf-line-number, .tei-pb, .tei-cb, [data-variable], [data-numbering]";
  const list = column?.querySelector(".bf-notes");
  /** @param {HTMLElement} link */
  const targetOf = (link) => document.getElementById(link.getAttribute("href")?.slice(1) ?? "");
  /** @param {HTMLElement} note */
  const inMargin = (note) => note.closest(".is-in-margin");

  /** @param {HTMLElement} column */
  function hasRoom(column) {
    const { left, right } = column.getBoundingClientRect();
    const isRightToLeft = getComputedStyle(column).direction === "rtl";
    // A passage that runs the other way has its labels where the notes would be.
    const turned = `.bf-text :is(div, section, p, blockquote)[dir="${isRightToLeft ? "ltr" : "rtl"}"]`;
    if (column.querySelector(`${turned} :is(${LABELS})`)) return false;
    const room = isRightToLeft ? left : document.documentElement.clientWidth - right;
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    return room > 18.5 * rem && !document.querySelector(".bf-facsimiles:not([hidden])");
  }

  function layOut() {
    if (!column || !list) return;
    column.style.minHeight = "";
    if (!list.classList.toggle("is-in-margin", hasRoom(column))) return;
    // Everything is measured before anything is moved, so that the page is laid out once.
    const origin = column.getBoundingClientRect().top;
    const notes = [...list.querySelectorAll(".bf-note")].map((note) => {
      let call = targetOf(note.querySelector(".bf-back"));
      while (call && !call.getClientRects().length) call = call.parentElement;
      const top = call && !call.closest(".bf-note") ? call.getBoundingClientRect().top - origin : 0;
      return { note, top, height: note.offsetHeight, isLong: note.scrollHeight > note.offsetHeight + 2 };
    });
    let nextTop = 0;
    for (const { note, top, height, isLong } of notes) {
      note.style.setProperty("--top", `${Math.max(top, nextTop)}px`);
      note.classList.toggle("is-long", isLong);
      nextTop = Math.max(top, nextTop) + height + 8;
    }
    // If the notes would end far below the text, they stay at the foot.
    if (nextTop > column.offsetHeight + innerHeight / 2) list.classList.remove("is-in-margin");
    else column.style.minHeight = `${nextTop}px`;
  }

  /** @param {HTMLElement} call */
  function openNote(call) {
    const note = targetOf(call);
    if (!note) return;
    const { top } = note.getBoundingClientRect();
    if (inMargin(note) && top > 0 && top < innerHeight - 80) {
      note.querySelector(".bf-back").focus({ preventScroll: true });
    } else Bifolium.popover(call, [note]);
  }

  /** @param {HTMLElement} target */
  function openEntries(target) {
    /** @type {Set<string>} */
    const ids = new Set();
    for (
      let lemma = target.closest("[data-entry]");
      lemma;
      lemma = lemma.parentElement?.closest("[data-entry]") ?? null
    ) {
      ids.add(lemma.dataset.entry ?? "");
    }
    const lemmas = [...document.querySelectorAll("[data-entry]")].filter((lemma) => ids.has(lemma.dataset.entry ?? ""));
    /** @param {boolean} isOn */
    const highlight = (isOn) => lemmas.forEach((lemma) => lemma.classList.toggle("is-open", isOn));
    Bifolium.popover(
      target,
      [...ids].flatMap((id) => document.getElementById(id) ?? []),
      () => highlight(false),
    );
    highlight(true);
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a");
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (link?.matches(".bf-call")) {
      event.preventDefault();
      openNote(link);
    } else if (
      link ? link.matches(".bf-entry-call") : event.target.closest("[data-entry]") && getSelection()?.isCollapsed
    ) {
      if (!link && event.target.closest("[data-align], [data-token]")) return;
      if (!link && "tokens" in Bifolium && event.target.closest(".bf-text :is(.tei-w, .tei-pc)")) return;
      event.preventDefault();
      openEntries(event.target);
    }
  });

  if (!column || !list) return;
  for (const type of /** @type {const} */ (["mouseover", "mouseout"])) {
    column.addEventListener(type, (event) => {
      if (event.target.matches(".bf-call")) targetOf(event.target)?.classList.toggle("is-open", type === "mouseover");
    });
  }
  addEventListener("resize", layOut);
  addEventListener("load", layOut);
  document.addEventListener("bifolium:layout", layOut);
  document.fonts.ready.then(layOut);
  layOut();
})();
