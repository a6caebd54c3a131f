// A click on a name shows its card; the card links to the register.
"use strict";

document.addEventListener("click", (event) => {
  const name = event.target.closest("a[data-card]");
  const card = name?.dataset.card && document.getElementById(name.dataset.card);
  if (card && !event.ctrlKey && !event.metaKey && !event.shiftKey) {
    event.preventDefault();
    Bifolium.popover(name, [card]);
  }
});
