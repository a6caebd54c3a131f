// Reloads the page when the edition has been built again. Only `bifolium serve` sends this script.
(() => {
  const { src, dataset } = /** @type {HTMLScriptElement} */ (document.currentScript);
  /** @type {EventSource | null} */
  let builds = null;

  // A browser keeps only six connections to one server, so hidden tabs close theirs.
  /** @param {boolean} isListening */
  function setListening(isListening) {
    builds?.close();
    builds = isListening ? new EventSource(new URL("builds", src)) : null;
    builds?.addEventListener("message", ({ data }) => {
      if (data !== dataset.version) location.reload();
    });
  }

  addEventListener("pageshow", () => setListening(!document.hidden));
  addEventListener("pagehide", () => setListening(false));
  document.addEventListener("visibilitychange", () => setListening(!document.hidden));
})();
