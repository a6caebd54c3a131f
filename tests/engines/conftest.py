import shutil
from contextlib import closing

import pytest
from editions import PROJECT, Edition, need
from engines import drivers
from engines.reader import Reader
from engines.texts import TEXTS

# Only Chromium reports a script's errors to its driver, so the pages keep them.
KEEP_ERRORS = b"""
for (const kind of ["error", "unhandledrejection"]) {
  addEventListener(kind, (event) => (sessionStorage.errors = `${event.message ?? event.reason}`));
}
"""


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The sample edition, with some texts of the tests' own."""
    edition = Edition(tmp_path_factory.mktemp("engines"))
    shutil.copytree(PROJECT / "site_src", edition.source, dirs_exist_ok=True)
    for name, text in TEXTS.items():
        edition.write(name, text)
    assert edition.build(cache=False).ok
    with (edition.site / "static/site.js").open("ab") as script:
        script.write(KEEP_ERRORS)
    return edition.site


@pytest.fixture(scope="session", params=["chromium", "firefox", "webkit"])
def driver(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp(request.param)
    if request.param == "chromium":
        with closing(request.getfixturevalue("browser").new_context(offline=True)) as context:
            yield drivers.Chromium(context.new_page())
    elif request.param == "firefox":
        program = need(shutil.which("firefox-esr") or shutil.which("firefox"), "there is no Firefox on PATH")
        with drivers.firefox(program, folder) as started:
            yield started
    else:
        program = need(shutil.which("WebKitWebDriver"), "there is no WebKitWebDriver on PATH")
        need(shutil.which("xvfb-run"), "there is no xvfb-run on PATH")
        with drivers.webkit(program, folder) as started:
            yield started


@pytest.fixture
def reader(driver, site):
    """An error in a script fails the test, and what the pages remember is forgotten after it."""
    driver.resize(1400, 900)
    yield (reader := Reader(driver, site))
    errors = reader.value("sessionStorage.errors")
    reader.value("[localStorage.clear(), sessionStorage.clear()]")
    assert not errors
