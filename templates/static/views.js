// The switch between the normalised and the diplomatic view.
"use strict";

(() => {
  const html = document.documentElement;
  const choices = [...document.querySelectorAll(".bf-views input")];

  /** @param {string} view */
  function show(view) {
    html.dataset.view = view;
    for (const choice of choices) choice.checked = choice.value === view;
    document.dispatchEvent(new Event("bifolium:layout"));
  }

  // The remembered view may be the facsimile, which only Menota texts have.
  if (choices.length) show(choices.find((choice) => choice.value === html.dataset.view)?.value ?? "diplomatic");
  for (const choice of choices) {
    choice.addEventListener("change", () => {
      Bifolium.remember("view", choice.value);
      show(choice.value);
    });
  }

  // The hidden alternatives of a choice become its tooltip on hover.
  document.addEventListener("mouseover", (event) => {
    const choice = event.target.closest?.(".tei-choice");
    if (!choice) return;
    const hidden = [...choice.children].filter((child) => getComputedStyle(child).display === "none");
    choice.title = hidden.map((child) => child.textContent).join(" / ");
  });
})();
