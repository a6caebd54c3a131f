// Drawings of analyses: highlights a node with its words, and fits or downloads a drawing.
"use strict";

(() => {
  /** @type {HTMLElement[]} */
  let highlighted = [];

  // "3-5 9" stands for the tokens 3, 4, 5 and 9.
  /** @param {HTMLElement} element */
  const ranges = (element) =>
    element.dataset.words
      .split(" ")
      .filter(Boolean)
      .map((run) => run.split("-").map(Number));
  /** @param {number[][]} runs @param {number} token */
  const contains = (runs, token) => runs.some((run) => run[0] <= token && token <= run[run.length - 1]);

  /** @param {HTMLElement} target */
  function highlight(target) {
    for (const element of highlighted) element.classList.remove("is-lit");
    highlighted = [];
    const source = target?.closest?.("[data-syn], [data-words]");
    const panel = document.querySelector(".bf-syntax-panel:not([hidden])");
    const sentence = source && (source.closest(".bf-sentence") ?? panel?.querySelector(".bf-sentence"));
    if (!source || !sentence) return;
    const runs = source.dataset.syn ? [[Number(source.dataset.syn)]] : ranges(source);
    const isWord = source.matches("[data-syn], .is-word");
    const shapes = [...sentence.querySelectorAll(isWord ? "[data-words]" : ".is-word")].filter((shape) =>
      ranges(shape).some((run) => (isWord ? contains([run], runs[0]?.[0]) : contains(runs, run[0]))),
    );
    if (!shapes.length && source.dataset.syn) return;
    const words = (panel?.contains(sentence) ? document : sentence).querySelectorAll("[data-syn]");
    highlighted = [source, ...shapes, ...[...words].filter((word) => contains(runs, Number(word.dataset.syn)))];
    for (const element of highlighted) element.classList.add("is-lit");
    if (source.dataset.syn) shapes.filter((shape) => shape.matches(".is-word")).forEach(scrollToWord);
  }

  // In a long sentence the word may have been scrolled out of its drawing.
  /** @param {HTMLElement} shape */
  function scrollToWord(shape) {
    const frame = shape.closest(".bf-drawing");
    const [inner, outer] = [shape.getBoundingClientRect(), frame.getBoundingClientRect()];
    if (inner.left < outer.left || inner.right > outer.right) {
      frame.scrollBy({ left: inner.left - outer.left - outer.width / 2 });
    }
  }

  /** @param {HTMLElement} figure */
  function download(figure) {
    const drawing = figure.querySelector("svg")?.cloneNode(true);
    if (!drawing) return;
    drawing.setAttribute("style", "color: black; background: white");
    const file = new Blob([new XMLSerializer().serializeToString(drawing)], { type: "image/svg+xml" });
    const name = [
      figure.querySelector("bdi").textContent,
      figure.closest("[data-sentence]")?.dataset.sentence ?? figure.closest("section")?.id,
    ];
    const link = Object.assign(document.createElement("a"), {
      href: URL.createObjectURL(file),
      download: `${name.filter(Boolean).join("-")}.svg`,
    });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  function showButtons() {
    for (const figure of document.querySelectorAll(".bf-analysis")) {
      const [frame, fit] = [figure.querySelector(".bf-drawing"), figure.querySelector(".bf-fit")];
      figure.querySelector(".bf-download").hidden = false;
      fit.hidden = fit.ariaPressed !== "true" && frame.scrollWidth <= frame.clientWidth;
    }
  }

  for (const type of /** @type {const} */ (["pointerover", "focusin"])) {
    document.addEventListener(type, (event) => highlight(event.target));
  }
  document.addEventListener("click", ({ target }) => {
    if (target.matches(".bf-download")) download(target.closest("figure"));
    if (target.matches(".bf-fit")) target.ariaPressed = String(target.ariaPressed !== "true");
  });
  // Keyboard users reach the nodes through the text outline.
  document.addEventListener(
    "toggle",
    ({ target }) => {
      if (target.matches(".bf-outline")) for (const row of target.querySelectorAll("[data-words]")) row.tabIndex = 0;
    },
    true,
  );
  document.addEventListener("bf-analysis-shown", showButtons);
  for (const type of ["load", "resize"]) addEventListener(type, showButtons);
  showButtons();
})();
