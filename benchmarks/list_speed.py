"""How long a list of 25,000 documents takes to open, filter and sort in Chromium.

Usage: python benchmarks/list_speed.py
"""

import json
import random
import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

import bifolium

DOCUMENTS = 25_000
LETTER = (
    '<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>{0}</title></titleStmt>'
    '</fileDesc><profileDesc><correspDesc><correspAction type="sent"><persName>P{0}</persName>'
    '<placeName>T{0}</placeName><date when="185{0}"/></correspAction></correspDesc></profileDesc></teiHeader>'
    "<text><body><p>{0}</p></body></text></TEI>"
)
TIMED = """(action) => new Promise((done) => {
  const $ = (selector) => document.querySelector(selector);
  const set = (name, value) => {
    $(`[name=${name}]`).value = value;
    $(".bf-filters").dispatchEvent(new Event("input"));
  };
  const start = performance.now();
  eval(action);
  requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
})"""
ACTIONS = {
    "choose a place": "set('place', 'Town 7')",
    "clear": "$('.bf-clear').click()",
    "choose a period": "$('.bf-bars :nth-child(9)').click()",
    "type a word": "set('words', 'letter 12')",
    "sort by title": "$('[data-column=title] button').click()",
}


def rows() -> list[dict[str, object]]:
    """With 3,000 authors, 500 places and 100 years."""
    chance = random.Random(1)
    dates = (f"{chance.randrange(1800, 1900)}-0{chance.randrange(1, 10)}-15" for _ in range(DOCUMENTS))
    return [
        {
            "href": f"texts/{number}/index.html",
            "title": f"Letter {chance.randrange(DOCUMENTS)}",
            "author": [f"Person {chance.randrange(3000)}"],
            "place": [f"Town {chance.randrange(500)}"],
            "date": date,
            "when": date,
        }
        for number, date in enumerate(dates)
    ]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        source, site = Path(folder, "source"), Path(folder, "site")
        source.mkdir()
        for number in range(8):
            (source / f"{number}.xml").write_text(LETTER.format(number))
        (source / "bifolium.toml").write_text('facets = ["author", "place"]')
        bifolium.build(source, site, cache=False)
        # Only the list's data is large, which spares building the documents.
        (site / "catalogue.js").write_text(f'Bifolium.receive("catalogue",{json.dumps(rows())})')
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.goto((site / "index.html").as_uri())
        page.wait_for_selector("thead button")
        print(f"{'open':20}{page.evaluate('performance.now()'):6.0f} ms")
        for name, action in ACTIONS.items():
            print(f"{name:20}{page.evaluate(TIMED, action):6.0f} ms")


if __name__ == "__main__":
    main()
