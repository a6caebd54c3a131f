// The work on a query or a download: loading its files, and reporting its progress or failure.
"use strict";

(() => {
  const search = Bifolium.search;
  const { area, status, t, make } = search.ui;
  const FILE_MEGABYTES = 0.008;
  const FILES_WITHOUT_ASKING = 2500;
  const FILES_AT_ONCE = 100;
  const SUPERSEDED = Symbol("superseded");

  const proceed = area.querySelector(".bf-proceed");
  const download = area.querySelector(".bf-download");
  let queryNumber = 0;

  // Loads pairs of a volume and a file. Throws SUPERSEDED if the reader has started another query meanwhile.
  /** @param {IndexFile[]} wanted */
  async function need(wanted) {
    const started = queryNumber;
    const missing = [
      ...new Map(
        wanted.filter(([volume, file]) => !volume.files[file]).map((pair) => [pair[0].name + pair[1], pair]),
      ).values(),
    ];
    const before = status.textContent;
    if (missing.length > FILES_WITHOUT_ASKING) {
      status.textContent = t("costly", { size: Math.round(missing.length * FILE_MEGABYTES) });
      proceed.hidden = false;
      area.ariaBusy = "false";
      await new Promise((resolve) => (proceed.onclick = resolve));
      proceed.hidden = true;
    }
    for (let done = 0; done < missing.length; done += FILES_AT_ONCE) {
      if (done) status.textContent = t("loading", { percent: Math.round((100 * done) / missing.length) });
      await Promise.all(missing.slice(done, done + FILES_AT_ONCE).map((pair) => search.load(...pair)));
      if (started !== queryNumber) throw SUPERSEDED;
    }
    if (missing.length > FILES_AT_ONCE) status.textContent = before;
  }

  /** @param {() => Promise<void>} work */
  async function attempt(work) {
    try {
      await work();
    } catch (error) {
      if (error === SUPERSEDED) return;
      status.textContent = t("failed");
      // A script that cannot be loaded rejects with an event; any other error is a bug and is rethrown.
      if (error instanceof Error) throw error;
    }
  }

  // Supersedes the query before it.
  /** @param {() => Promise<void>} work */
  async function attemptQuery(work) {
    const started = ++queryNumber;
    proceed.hidden = download.hidden = true;
    area.ariaBusy = "true";
    await attempt(work);
    if (started === queryNumber) area.ariaBusy = "false";
  }

  // As _spreadsheet.py: an apostrophe in front keeps a spreadsheet from taking the text for a formula.
  /** @param {string | number} value */
  const csvCell = (value) =>
    `"${String(value)
      .replace(/^(?=\s*[=+\-@]|[\t\r])/, "'")
      .replaceAll('"', '""')}"`;

  /** @type {SearchForm["offerDownload"]} */
  function offerDownload(name, makeRows) {
    download.hidden = false;
    download.onclick = () =>
      attempt(async () => {
        const lines = (await makeRows()).map((row) => `${row.map(csvCell).join(",")}\r\n`);
        const href = URL.createObjectURL(new Blob(["\ufeff", ...lines], { type: "text/csv" }));
        make("a", { href, download: name }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
      });
  }

  Object.assign(search.ui, { need, attempt, attemptQuery, offerDownload });
})();
