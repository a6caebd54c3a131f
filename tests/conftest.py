import gc
import os
import shutil
from contextlib import suppress
from pathlib import Path

import pytest
from editions import PROJECT, Edition, need, run
from hypothesis import settings
from playwright.sync_api import Error, expect, sync_playwright

from bifolium.tei.census import Census

settings.register_profile("quick", max_examples=50, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")

# They run only when their folder is named, as `make test-engines` does.
collect_ignore = ["engines"]

# In milliseconds. Only a failing test waits it out, so it is long enough for a slow machine.
PATIENCE = 60_000
expect.set_options(timeout=PATIENCE)

# Chromium starts processes for the toolbar of each new window, which takes longer than most tests do.
# The list takes the place of Playwright's own, so it also turns off what would reach for the network.
UNUSED_FEATURES = """WebUIOmniboxPopup WebUIOmniboxAimPopup WebUIOmniboxFullPopup InitialWebUI
    WebUIReloadButton PreloadTopChromeWebUI SpareRendererForSitePerProcess AimEnabled LensOverlay MediaRouter
    OptimizationHints NetworkTimeServiceQuerying PreconnectToSearch HttpsUpgrades
    HttpsFirstBalancedModeAutoEnable PaintHolding DestroyProfileOnBrowserClose"""
BROWSER_OPTIONS = [
    "--disable-background-networking",
    "--disable-gpu",
    f"--disable-features={','.join(UNUSED_FEATURES.split())}",
]


def pytest_addoption(parser):
    parser.addoption(
        "--slow-browser",
        action="store_true",
        help="delay the pages' requests and scripts, to show up tests that do not wait for them",
    )


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    for item in items:
        for needed in {"browser", "corpora"}.intersection(item.fixturenames):
            item.add_marker(needed)
    if config.getoption("--slow-browser"):
        items[:] = [item for item in items if "browser" in item.fixturenames]


def pytest_collection_finish():
    # As in the command. Otherwise each build in a test has the collected tests searched for garbage.
    gc.freeze()
    gc.set_threshold(50_000, 5, 10)


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("BIFOLIUM_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session", autouse=True)
def no_stale_census():
    """Every answer of a census, in any test, is compared with a search of the tree as it is now."""
    named, having = Census.named, Census.having

    def checked_named(census, *tags):
        found = named(census, *tags)
        assert found == (list(census.root.iter(*tags)) if tags else []), tags
        return found

    def checked_having(census, *attributes):
        found = having(census, *attributes)
        for name in attributes:
            # One that has lost the attribute does no harm, since its value is read afterwards.
            assert set(census.root.iterfind(f".//*[@{name}]")).issubset(found), name
        return found

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Census, "named", checked_named)
        patch.setattr(Census, "having", checked_having)
        yield


@pytest.fixture(scope="session")
def corpora():
    """The folder of real corpora, which are not part of the project."""
    folder = os.environ.get("BIFOLIUM_CORPORA")
    if not folder:
        pytest.skip("BIFOLIUM_CORPORA does not name a folder of real corpora")
    return Path(folder).resolve()


@pytest.fixture
def edition(tmp_path):
    return Edition(tmp_path)


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """The sample edition, built. Tests must not change it."""
    built = Edition(tmp_path_factory.mktemp("sample"))
    shutil.copytree(PROJECT / "site_src", built.source, dirs_exist_ok=True)
    assert built.build(strict=True).ok
    return built


@pytest.fixture(scope="session")
def convert(tmp_path_factory):
    """Converts a file's content to each format in turn."""
    folder = tmp_path_factory.mktemp("convert")

    def through(content, *formats, options=()):
        for name in formats:
            path = folder / ("a.xml" if content.startswith("<") else "a.conllu")
            path.write_bytes(content.encode())
            result = run("convert", path, "--to", name, *options)
            assert result.exit_code == 0, result.stderr
            content = result.stdout
        return content

    return through


@pytest.fixture(scope="session")
def node_modules():
    folder = PROJECT / "node_modules"
    need(folder.is_dir(), "the checkers are not installed; run `npm install --ignore-scripts`")
    return folder


@pytest.fixture(scope="session")
def java():
    return need(shutil.which("java"), "there is no java on PATH")


@pytest.fixture(scope="session")
def browser():
    found = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
    path = need(next(filter(None, found), None), "there is no Chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=BROWSER_OPTIONS)


def slow_down(page):
    def delay(route):
        with suppress(Error):
            page.wait_for_timeout(250)
            route.fallback()

    page.route("**/*", delay)
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 3})


@pytest.fixture
def visit(browser, pytestconfig):
    """Opens a file or a loopback address. Other hosts are blocked, and a script error fails the test."""
    contexts, errors = [], []

    def open_page(address, suffix="", **options):
        contexts.append(
            context := browser.new_context(**{"viewport": {"width": 1400, "height": 900}} | options)
        )
        context.set_default_timeout(PATIENCE)
        page = context.new_page()
        page.blocked = []

        def block(route):
            page.blocked.append(route.request.url)
            route.abort()

        context.route(lambda url: url.startswith("http") and not url.startswith("http://127.0.0.1:"), block)
        page.on("pageerror", lambda error: errors.append(error))
        if pytestconfig.getoption("--slow-browser"):
            slow_down(page)
        page.goto((address.as_uri() if isinstance(address, Path) else address) + suffix)
        # A font that came later would move the words from under the pointer.
        if options.get("java_script_enabled", True):
            page.wait_for_function("document.body?.offsetWidth && document.fonts.status === 'loaded'")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not errors
