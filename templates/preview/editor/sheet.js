// Sends the editor's requests to the server, one at a time, and draws the rows and messages that come back.
"use strict";

/** @type {Window["bifoliumSheet"]} */
window.bifoliumSheet = (address, bar, sheet, grid) => {
  const status = bar.querySelector("[role=status]");
  const table = sheet.querySelector(".bf-parallel");
  const { places } = grid;
  /** @type {EditorView | undefined} */
  let view;
  /** @type {number[] | null} */
  let rank = null;
  let queue = Promise.resolve();

  /** @param {string} text */
  function say(text, isRefusal = false) {
    status.textContent = text;
    status.classList.toggle("is-refused", isRefusal);
  }

  /** @param {EditorView} next @param {string[]} obstacles */
  function draw(next, obstacles) {
    view = next;
    table.innerHTML = next.html;
    grid.arrange();
    const count = (/** @type {number} */ value) => value.toLocaleString("en");
    bar.querySelector(".bf-editor-count").textContent =
      `${count(next.confirmed)} of ${count(next.total)} rows confirmed, ${count(next.doubtful)} doubtful`;
    const unavailable = {
      undo: !next.canUndo,
      redo: !next.canRedo,
      earlier: !next.start,
      later: next.stop >= next.total,
    };
    for (const [action, isOff] of Object.entries(unavailable)) {
      for (const button of document.querySelectorAll(`button[value=${action}]`)) button.ariaDisabled = String(isOff);
    }
    sheet.classList.toggle("is-whole", unavailable.earlier && unavailable.later);
    const notice = sheet.querySelector(".bf-editor-obstacles");
    notice.hidden = !obstacles.length;
    const items = obstacles.map((textContent) => Object.assign(document.createElement("li"), { textContent }));
    notice.querySelector("ul")?.replaceChildren(...items);
  }

  /** @param {string} action @param {object} values */
  async function send(action, values = {}, takesFocus = true) {
    const unchecked = document.querySelectorAll(".bf-version-list li:not(:has(:checked))");
    const hidden = [...unchecked].map((item) => Number(item.dataset.version));
    const request = { set: bar.dataset.set, action, revision: view?.revision, start: view?.start, hidden };
    const response = await fetch(address, {
      method: "POST",
      headers: { "Content-Type": "application/json", "X-Bifolium-Token": bar.dataset.token ?? "" },
      body: JSON.stringify({ ...request, word: grid.numbers(places.cursor), ...values }),
    }).catch(() => null);
    if (!response || ![200, 409].includes(response.status)) {
      const advice = response ? "Reload this page, at the address" : "Start the preview again, and open the address";
      return say(`Not saved: the server ${response ? "refused" : "does not answer"}. ${advice} that it prints.`, true);
    }
    /** @type {EditorAnswer} */
    const answer = await response.json();
    if (answer.outcome.page) return location.replace(answer.outcome.page + location.search + location.hash);
    const [at, before] = [answer.outcome.word?.join(".") ?? places.cursor, view?.start];
    const isSaved = view && answer.view?.revision !== view.revision && action !== "show" && !answer.isRefused;
    if (answer.view) draw(answer.view, answer.obstacles);
    rank = answer.outcome.rank ?? rank;
    if (takesFocus) grid.goTo(at, action === "next-doubtful" || view?.start !== before ? "center" : "nearest");
    say(answer.outcome.message + (isSaved ? " Saved." : ""), answer.isRefused);
  }

  // Keys may come faster than answers. Each waits for the rows that the one before it left.
  /** @param {() => unknown} step */
  function enqueue(step) {
    queue = queue.then(async () => {
      bar.ariaBusy = "true";
      try {
        await step();
      } catch (error) {
        say(`Something went wrong (${error}). Reload this page.`, true);
      }
      bar.ariaBusy = "false";
    });
  }

  return { say, send, enqueue, view: () => view, rank: () => rank };
};
