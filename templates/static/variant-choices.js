// The menu of kinds of variant and of witnesses. The choices are remembered for all pages of an apparatus.
"use strict";

Bifolium.variantChoices = (menu, apply) => {
  const key = `variants-${menu.dataset.key}`;
  const boxes = [...menu.querySelectorAll("input")];

  /** @returns {Record<string, boolean>} */
  function recalled() {
    try {
      return Object(JSON.parse(Bifolium.recall(key) ?? "{}"));
    } catch {
      return {};
    }
  }

  const report = () => apply(new Set(boxes.filter((box) => !box.checked).map((box) => box.value)));

  // Other pages may have choices that this one lacks, and those are kept.
  function changed() {
    const choices = Object.fromEntries(boxes.map((box) => [box.value, box.checked]));
    Bifolium.remember(key, JSON.stringify({ ...recalled(), ...choices }));
    report();
  }

  function restore() {
    const choices = recalled();
    for (const box of boxes) box.checked = choices[box.value] ?? box.defaultChecked;
    report();
  }

  menu.addEventListener("change", changed);
  menu.addEventListener("click", (event) => {
    const button = event.target.closest("button");
    if (!button) return;
    for (const box of button.closest("fieldset")?.querySelectorAll("input") ?? []) box.checked = button.value === "all";
    changed();
  });
  addEventListener("pageshow", (event) => event.persisted && restore());
  restore();

  return () => {
    for (const box of boxes) box.checked ||= box.value !== "lemma";
    changed();
  };
};
