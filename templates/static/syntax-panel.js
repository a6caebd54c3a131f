// Opens the analysis of a sentence in a panel under the text, instead of on its own page.
"use strict";

(() => {
  const panel = document.querySelector(".bf-syntax-panel");
  const content = panel.querySelector(".bf-panel-content");
  const links = [...document.querySelectorAll("a.bf-analyse")].filter(
    (link, index, all) => link.href !== all[index - 1]?.href,
  );
  /** @type {HTMLAnchorElement | null} */
  let current = null;

  /** @param {HTMLAnchorElement | null} link */
  function select(link) {
    current?.removeAttribute("aria-current");
    current = link;
    current?.setAttribute("aria-current", "true");
  }

  function markSentence() {
    const tokens = new Set([...content.querySelectorAll("[data-syn]")].map((word) => word.dataset.syn));
    for (const word of document.querySelectorAll(".bf-reading [data-syn]")) {
      word.classList.toggle("is-analysed", tokens.has(word.dataset.syn));
    }
    document.body.style.paddingBottom = panel.hidden ? "" : `${panel.offsetHeight}px`;
  }

  /** @param {HTMLAnchorElement} link */
  async function open(link) {
    select(link);
    const [, name, sentence] = link.getAttribute("href").match(/(.*)\.html#(.*)/) ?? [];
    const loading = /** @type {Promise<Record<string, string>>} */ (
      Bifolium.load(name, new URL(`${name}.js`, location.href).href)
    );
    const drawings = await loading.catch(() => location.assign(link.href));
    if (!drawings || current !== link) return;
    content.innerHTML = drawings[sentence];
    content.dataset.sentence = sentence;
    panel.querySelector("a").href = link.href;
    panel.hidden = false;
    if (!panel.contains(document.activeElement)) panel.focus({ preventScroll: true });
    for (const button of panel.querySelectorAll("[data-step]")) {
      button.ariaDisabled = String(!neighbour(button.dataset.step));
    }
    markSentence();
    document.dispatchEvent(new Event("bf-analysis-shown"));
    const [top, room] = [link.getBoundingClientRect().top, innerHeight - panel.offsetHeight];
    if (top < 0 || top > room - 130) scrollBy({ top: top - Math.max(16, (room - 130) / 2) });
  }

  /** @param {string} [step] */
  const neighbour = (step) => links[links.findIndex((link) => link.href === current?.href) + Number(step)];

  function close() {
    panel.hidden = true;
    content.replaceChildren();
    markSentence();
    current?.focus({ preventScroll: true });
    select(null);
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a.bf-analyse");
    const step = panel.contains(event.target) && event.target.dataset.step;
    if (link && !event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      open(link);
    } else if (step === "0") close();
    else if (step && neighbour(step)) open(neighbour(step));
  });
  document.addEventListener("keydown", (event) => event.key === "Escape" && !panel.hidden && close());
})();
