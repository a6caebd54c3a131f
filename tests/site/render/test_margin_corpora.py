"""The labels of real editions, on each page that has labels of two kinds."""

import re
import shutil

import pytest
from editions import Edition
from margins import collisions

# The files that have such pages. Where the files of a corpus are encoded alike, a few stand for all.
FILES = {
    "eltec-eng": "ENG18411*",
    "frankenstein-variorum": "f1818_vol_1_letter_i.*",
    "gerdracor": "kleist*",
    "geste": "transcr_Asprem_P4.*",
    "isicily": "*",
    "martijn": "xml_C.*",
    "menota": "am-233a*",
    "perseus-latin": "*-lat?.*",
    "sarit": "ratnakirti*",
    "syriac": "400.*",
    "tei-publisher": "F-rom.*",
    "tei-stylesheets": "testtranscr.*",
}
KINDS = re.compile(
    r'class="(?:[^"]* )?(bf-number|bf-line-number|tei-pb|tei-cb|tei-gb)[ "][^>]*data-n="[^"]'
    r"|(data-variable|data-numbering)="
)


@pytest.mark.parametrize("width", [1400, 360])
def test_no_label_of_a_real_edition_covers_another(crowded_pages, visit, width):
    page = visit(crowded_pages[0], java_script_enabled=False, viewport={"width": width, "height": 900})
    found = {}
    # A narrow window has most labels in their lines, so a part of the pages is enough.
    for path in crowded_pages[:: 1 if width > 1000 else 6]:
        page.goto(path.as_uri())
        if pairs := collisions(page):
            found[path.parent.name, path.name] = pairs
    assert found == {}


@pytest.fixture(scope="module")
def crowded_pages(corpora, tmp_path_factory):
    edition = Edition(tmp_path_factory.mktemp("margins"))
    for folder, pattern in FILES.items():
        for path in sorted((corpora / "tei" / folder).rglob(pattern)):
            if path.suffix == ".xml" and not (edition.source / path.name).exists():
                shutil.copyfile(path, edition.source / path.name)
    edition.write("bifolium.toml", "search = false\nwitness_texts = false")
    assert edition.build(keep_going=True).published
    pages = sorted(edition.site.glob("texts/*/*.html"))
    crowded = [path for path in pages if len(set(KINDS.findall(path.read_text(encoding="utf-8")))) > 1]
    assert len(crowded) > 50
    return crowded
