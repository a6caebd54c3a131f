// Hides the lines of the witnesses that the reader has turned off, here or in the apparatus.
"use strict";

(() => {
  const menu = document.querySelector(".bf-variant-choices");
  if (!menu) return;
  const lines = [...document.querySelectorAll(".bf-score [data-wit]")];

  // The line to which a link leads is shown in any case.
  /** @param {Set<string>} hidden */
  function apply(hidden) {
    const wanted = document.getElementById(location.hash.slice(1))?.closest("[data-wit]");
    for (const line of lines) {
      const isOff = hidden.has(`wit:${line.dataset.wit}`) || (hidden.has("agreeing") && line.matches(".is-agreeing"));
      line.hidden = isOff && line !== wanted;
    }
  }

  Bifolium.variantChoices(menu, apply);
})();
