// Goes to the reference in the box or in ?ref=, and makes "Cite this page" cite that passage.
"use strict";

(() => {
  const { book, none, several = "" } = /** @type {HTMLScriptElement} */ (document.currentScript).dataset;
  const form = document.querySelector(".bf-go-to");
  const [cited, citedAddress] = [".bf-cited", ".bf-cite .bf-address"].map((one) => document.querySelector(one));
  const thisPage = location.pathname.split("/").pop() || "index.html";
  const MOST_CHOICES = 8;

  /** @type {Promise<{ addresses: CitedAddress[], find: (typed: string) => CitedAddress[] }> | undefined} */
  let loading;
  const load = () =>
    (loading ??= Bifolium.load("references", book).then((data) => ({ ...data, find: Bifolium.referenceFinder(data) })));

  /** @param {CitedAddress} address */
  function urlOf([reference, page, id]) {
    const url = new URL(page, location.href);
    url.search = location.search;
    url.searchParams.set("ref", reference);
    url.hash = id;
    return url.href;
  }

  const target = () => document.querySelector(":target");

  // A milestone that the view hides cannot be scrolled to, but the text after it can.
  function reveal() {
    const element = target();
    if (!element) return;
    for (let node = element.parentElement; node; node = node.parentElement) {
      if (node instanceof HTMLDetailsElement) node.open = true;
    }
    if (element.getClientRects().length) return element.scrollIntoView();
    const after = document.createRange();
    after.selectNodeContents(document.body);
    after.setStartAfter(element);
    scrollBy(0, (after.getClientRects()[0]?.top ?? 0) - innerHeight / 8);
  }

  /** @param {string} typed @param {boolean} isArrival */
  async function go(typed, isArrival) {
    const found = (await load()).find(typed);
    const status = form?.querySelector("[role=status]");
    status?.replaceChildren();
    if (found.length !== 1) {
      const choices = found
        .slice(0, MOST_CHOICES)
        .map((one) => Object.assign(document.createElement("a"), { href: urlOf(one), textContent: one[0] }));
      const message = (found.length ? several : none).replace("{reference}", () => typed.trim());
      status?.append(message, ...choices, found.length > MOST_CHOICES ? " …" : "");
      return;
    }
    const [address] = found;
    const isHere = address[1].replace(/\.html$/, "") === thisPage.replace(/\.html$/, "");
    if (!isHere) return isArrival ? location.replace(urlOf(address)) : location.assign(urlOf(address));
    const hash = `#${encodeURIComponent(address[2])}`;
    if (isArrival) location.replace(hash);
    else location.assign(hash);
    Bifolium.setParameters({ ref: address[0] });
    reveal();
    cite();
  }

  /** @type {string[] | undefined} */
  let wholePage;
  async function cite() {
    if (!cited || !citedAddress) return;
    const id = target()?.id;
    const address = id ? (await load()).addresses.find((one) => one[2] === id) : undefined;
    if (id !== target()?.id) return;
    wholePage ??= [cited.textContent ?? "", citedAddress.textContent || location.href.split(/[?#]/)[0]];
    if (address) {
      const lasting = new URL("index.html", wholePage[1]);
      lasting.searchParams.set("ref", address[0]);
      [cited.textContent, citedAddress.textContent] = [address[0], lasting.href];
    } else [cited.textContent, citedAddress.textContent] = wholePage;
    if (new URLSearchParams(location.search).has("ref")) Bifolium.setParameters({ ref: address?.[0] ?? "" });
  }

  form?.addEventListener("submit", (event) => {
    event.preventDefault();
    const { value } = form.querySelector("input");
    if (value.trim()) go(value, false);
  });
  form?.addEventListener("input", () => form.querySelector("[role=status]").replaceChildren());
  addEventListener("hashchange", cite);

  const asked = new URLSearchParams(location.search).get("ref");
  if (asked) {
    if (form) form.querySelector("input").value = asked;
    go(asked, true);
  } else if (location.hash) addEventListener("load", cite);
})();
