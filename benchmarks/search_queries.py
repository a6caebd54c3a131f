"""What a query loads, and how soon it shows its first results, on a site of a million words.

Usage: BIFOLIUM_CORPORA=FOLDER python benchmarks/search_queries.py [SITE]
The site is made of copies of the Escher letters. A SITE that exists is used as it is.
Each query goes from a letter to the search page, under file:// with the cache off. The time runs
from the start of the navigation to the frame after the first lines; fonts are not among the bytes.
The CPU time is that of all the browser's processes, and depends less on what else the machine does.
"""

import os
import shutil
import statistics
import sys
import tempfile
from itertools import cycle, islice
from pathlib import Path
from urllib.parse import urlencode, urlsplit
from urllib.request import url2pathname

from playwright.sync_api import Browser, CDPSession, sync_playwright

import bifolium

LETTERS = 845
RUNS = 5
QUERIES = [
    {"q": "Gotthard"},
    {"q": "Eisenbahn"},
    {"q": "Freund"},
    {"q": "und"},
    {"q": "freund*"},
    {"q": "ich habe"},
    {"q": "mein lieber Freund"},
    {"q": "Zürich", "kind": "notes"},
    {"q": "*heit"},
    {"q": "Freund", "sort": "left"},
]
_WATCH = """new MutationObserver((_, observer) => {
  if (!document.querySelector(".bf-status[data-count]")) return;
  observer.disconnect();
  requestAnimationFrame(() => setTimeout(() => console.info(performance.now())));
}).observe(document, { subtree: true, attributeFilter: ["data-count"] });"""


def letters() -> list[Path]:
    return sorted(Path(os.environ["BIFOLIUM_CORPORA"], "tei/escher-letters/data/briefe").glob("*.xml"))


def build(source: Path, site: Path) -> None:
    source.mkdir()
    for number, letter in enumerate(islice(cycle(letters()), LETTERS)):
        # The copies of a letter follow each other in the index.
        text = letter.read_text(encoding="utf-8").replace('type="sent"', 'type="undated"')
        (source / f"{number}-{letter.name}").write_text(text, encoding="utf-8")
    print(f"{bifolium.build(source, site, cache=False).words:,} words")


def index_size(site: Path) -> str:
    sizes = [path.stat().st_size for path in site.glob("search/data/*/*")]
    return f"index: {len(sizes):,} files, {sum(sizes) / 1e6:.1f} MB"


def cpu_seconds(session: CDPSession) -> dict[int, float]:
    """By process."""
    return {one["id"]: one["cpuTime"] for one in session.send("SystemInfo.getProcessInfo")["processInfo"]}


def measure(browser: Browser, start: str, address: str) -> tuple[str, int, float, float]:
    """The hits, the bytes, and the milliseconds by the clock and of CPU time."""
    context = browser.new_context()
    page, loaded = context.new_page(), set()
    page.add_init_script(_WATCH)
    session = context.new_cdp_session(page)
    session.send("Network.enable")
    session.send("Network.setCacheDisabled", {"cacheDisabled": True})
    page.goto(start)
    # A new window keeps the browser busy for a while.
    page.wait_for_timeout(1500)
    page.on("request", lambda request: loaded.add(Path(url2pathname(urlsplit(request.url).path))))
    system = browser.new_browser_cdp_session()
    before = cpu_seconds(system)
    with page.expect_console_message(lambda message: message.type == "info", timeout=120_000) as shown:
        page.goto(address)
    cpu = sum(seconds - before.get(process, 0) for process, seconds in cpu_seconds(system).items())
    hits = page.get_attribute(".bf-status", "data-count") or ""
    context.close()
    size = sum(path.stat().st_size for path in loaded if path.parent.name != "fonts")
    return hits, size, float(shown.value.text), 1000 * cpu


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        site = Path(sys.argv[1] if sys.argv[1:] else Path(folder, "site")).resolve()
        if not site.exists():
            build(Path(folder, "source"), site)
        print(index_size(site))
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        )
        print(f"{'query':32}{'hits':>8}{'kB':>8}{'median ms':>11}{'least ms':>10}{'CPU ms':>8}")
        start = min(site.glob("texts/*/index.html")).as_uri()
        for query in QUERIES:
            address = f"{(site / 'search/index.html').as_uri()}?{urlencode(query)}"
            hits, size, times, cpu = zip(
                *(measure(browser, start, address) for _ in range(RUNS)), strict=True
            )
            print(
                f"{', '.join(query.values()):32}{hits[0]:>8}{max(size) / 1000:8.0f}"
                f"{statistics.median(times):11.0f}{min(times):10.0f}{statistics.median(cpu):8.0f}"
            )


if __name__ == "__main__":
    main()
