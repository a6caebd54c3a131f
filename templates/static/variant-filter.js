// Hides the variants that the reader has not chosen, and the entries in which nothing is left.
"use strict";

(() => {
  const menu = document.querySelector(".bf-variant-choices");
  const apparatus = document.querySelector(".bf-reading .bf-apparatus");
  if (!menu) return;
  const SPELLING = "kind:orthographic";
  const entries = [...(apparatus?.querySelectorAll("li.bf-entry:has([data-variant])") ?? [])];
  const total = apparatus?.querySelectorAll("[data-variant]").length ?? 0;
  /** The stretches of text that each entry is about. @type {Map<string, HTMLElement[]>} */
  const lemmas = new Map(entries.map(({ id }) => [id, []]));
  for (const lemma of document.querySelectorAll("[data-entry]")) lemmas.get(lemma.dataset.entry ?? "")?.push(lemma);
  const status = Object.assign(document.createElement("p"), { className: "bf-hidden-variants" });
  const count = Object.assign(document.createElement("span"), { role: "status" });
  const showAll = Object.assign(document.createElement("button"), { type: "button" });
  showAll.textContent = menu.dataset.showAll ?? "";
  status.append(count, " ", showAll);
  apparatus?.append(status);
  /** @type {Set<string>} */
  let hidden = new Set();
  /** The entry that a link led to. It is shown whole until the reader chooses again. @type {HTMLElement | null} */
  let wanted = null;

  /** @param {HTMLElement} holder */
  const siglaIn = (holder) => [...holder.querySelectorAll(":scope > .bf-siglum")];

  // Returns whether a siglum is left, or there was none. The space before a siglum goes with it.
  /** @param {HTMLElement} holder @param {(id: string) => boolean} isShown */
  function filterSigla(holder, isShown) {
    const sigla = siglaIn(holder);
    let shown = 0;
    for (const siglum of sigla) {
      siglum.hidden = siglum.dataset.wit !== undefined && !isShown(siglum.dataset.wit);
      const space = siglum.previousSibling;
      if (space instanceof Text && !space.data.trim()) space.data = siglum.hidden ? "" : shown ? " " : "\u00a0";
      if (!siglum.hidden) shown++;
    }
    return shown > 0 || !sigla.length;
  }

  // As in printed editions, a witness in parentheses supports a reading with a minor difference.
  /** @param {HTMLElement} holder @param {HTMLElement} spelling */
  function addInParentheses(holder, spelling) {
    for (const siglum of siglaIn(spelling).filter((one) => !one.hidden)) {
      const added = holder.querySelector(":scope > .bf-spelled-otherwise");
      if (added) {
        added.lastChild?.before(" ", siglum.cloneNode(true));
      } else {
        const parentheses = Object.assign(document.createElement("span"), { className: "bf-spelled-otherwise" });
        parentheses.append(" (", siglum.cloneNode(true), ")");
        siglaIn(holder).at(-1)?.after(parentheses);
      }
    }
  }

  // Returns whether all its variants are hidden.
  /** @param {HTMLElement} entry @param {Set<string>} off */
  function filterEntry(entry, off) {
    /** @param {string} id */
    const isShown = (id) => !off.has(`wit:${id}`);
    const notAdded = entry.querySelector(":scope > .bf-not-added");
    const hasAgreeing = filterSigla(notAdded ?? entry, (id) => isShown(id) && !off.has("lemma"));
    if (notAdded) notAdded.hidden = !hasAgreeing;
    const variants = [...entry.querySelectorAll(":scope > [data-variant]")];
    /** The shown variant to which the next may be another spelling. @type {HTMLElement | null} */
    let head = null;
    for (const variant of variants) {
      const { variant: kind, spellingOf } = variant.dataset;
      const hasWitness = filterSigla(variant, isShown);
      if (!spellingOf) head = null;
      variant.hidden = !hasWitness || off.has(`kind:${kind}`);
      if (hasWitness && off.has(SPELLING) && spellingOf === "lemma" && !off.has("lemma")) {
        addInParentheses(entry, variant);
      } else if (hasWitness && off.has(SPELLING) && spellingOf === "variant" && head) {
        addInParentheses(head, variant);
        variant.hidden = true;
      } else if (!variant.hidden) head = variant;
    }
    return variants.every((variant) => variant.hidden);
  }

  // Of an entry inside a variant, the lemma is a part of that variant's words, and stays.
  /** @param {HTMLElement} entry @param {Set<string>} off */
  function filterInnerEntry(entry, off) {
    const isBare = entry.classList.toggle("is-bare", filterEntry(entry, off));
    if (isBare) filterSigla(entry, () => false);
  }

  /** @param {HTMLElement} entry */
  function markInText({ id, hidden: isHidden }) {
    for (const lemma of lemmas.get(id) ?? []) {
      if (isHidden) delete lemma.dataset.entry;
      else lemma.dataset.entry = id;
    }
    document.getElementById(`${id}-call`)?.toggleAttribute("hidden", Boolean(isHidden));
  }

  function update() {
    for (const added of apparatus?.querySelectorAll(".bf-spelled-otherwise") ?? []) added.remove();
    for (const entry of entries) {
      const off = entry === wanted ? new Set() : hidden;
      entry.hidden = filterEntry(entry, off);
      for (const inner of entry.querySelectorAll(".bf-inner-entry:has(> [data-variant])")) filterInnerEntry(inner, off);
      markInText(entry);
    }
    const hiddenVariants = apparatus?.querySelectorAll("[data-variant]:is([hidden], [hidden] *)").length;
    status.hidden = !hiddenVariants;
    count.textContent = (menu?.dataset.someHidden ?? "")
      .replace("{hidden}", String(hiddenVariants))
      .replace("{total}", String(total));
    document.dispatchEvent(new Event("bifolium:layout"));
  }

  // A link from another page must not lead to something that is hidden.
  function revealTarget() {
    const target = document.querySelector(":target") ?? document.getElementById(location.hash.slice(1));
    const hit = document.querySelector(".bf-entry .bf-hit") ?? asideInAddress();
    const called = target?.matches(".bf-entry-call") ? document.getElementById(target.id.slice(0, -5)) : target;
    const entry = (hit ?? called)?.closest("li.bf-entry");
    if (!entry?.querySelector("[data-variant][hidden]")) return;
    wanted = entry;
    update();
    if (!hit) target?.scrollIntoView();
  }

  // A search hit in a variant.
  function asideInAddress() {
    const aside = parseInt(new URLSearchParams(location.search).get("aside") ?? "", 10);
    return apparatus?.querySelector(`[data-aside="${aside}"]`);
  }

  const showEverything = Bifolium.variantChoices(menu, (chosen) => {
    [hidden, wanted] = [chosen, null];
    update();
  });
  showAll.addEventListener("click", () => {
    showEverything();
    apparatus?.querySelector(".bf-back").focus({ preventScroll: true });
  });
  addEventListener("hashchange", revealTarget);
  revealTarget();
})();
