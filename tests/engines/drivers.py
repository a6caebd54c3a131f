"""One small interface to three browser engines. Playwright drives only builds of its own of the other two."""

import base64
import json
import os
import re
import signal
import socket
import subprocess
import time
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from typing import Protocol

import websocket

PATIENCE = 60
"""In seconds. Only a failing test waits it out."""

_KEYS = {"Enter": "\ue007", "Escape": "\ue00c", "Tab": "\ue004", "ArrowRight": "\ue014"}
# The pages are files, so Firefox needs no network.
_FIREFOX_SETTINGS = {
    "network.dns.disabled": True,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "dom.ipc.processPrelaunch.enabled": False,
    "browser.newtab.preload": False,
    "browser.startup.page": 0,
}


class ScriptError(Exception):
    """A script threw, or its page went away."""


class Driver(Protocol):
    def go(self, url): ...
    def evaluate(self, expression):
        """The value of a JavaScript expression, which must be a string or a promise of one."""

    def point(self, x, y): ...
    def click(self): ...
    def press(self, key): ...
    def resize(self, width, height): ...
    def screenshot(self): ...


def eventually(attempt, failures=(AssertionError, ScriptError), patience=PATIENCE):
    """Repeat `attempt` until it no longer fails, and return its result."""
    deadline = time.monotonic() + patience
    while True:
        try:
            return attempt()
        except failures:
            if time.monotonic() > deadline:
                raise
        time.sleep(0.05)


class Chromium:
    def __init__(self, page):
        self._page = page

    def go(self, url):
        self._page.goto(url)

    def evaluate(self, expression):
        from playwright.sync_api import Error

        try:
            return self._page.evaluate(expression)
        except Error as error:
            raise ScriptError(error.message) from None

    def point(self, x, y):
        self._page.mouse.move(x, y)

    def click(self):
        self._page.mouse.down()
        self._page.mouse.up()

    def press(self, key):
        self._page.keyboard.press(key)

    def resize(self, width, height):
        self._page.set_viewport_size({"width": width, "height": height})

    def screenshot(self):
        return self._page.screenshot()


class _Actions:
    """WebDriver and WebDriver BiDi describe input alike."""

    def point(self, x, y):
        self._mouse({"type": "pointerMove", "x": x, "y": y})

    def click(self):
        self._mouse({"type": "pointerDown", "button": 0}, {"type": "pointerUp", "button": 0})

    def press(self, key):
        strokes = [{"type": kind, "value": _KEYS.get(key, key)} for kind in ("keyDown", "keyUp")]
        self._perform([{"type": "key", "id": "keyboard", "actions": strokes}])

    def _mouse(self, *actions):
        self._perform([{"type": "pointer", "id": "mouse", "actions": actions}])


class Firefox(_Actions):
    """By WebDriver BiDi, which Firefox speaks without a driver."""

    def __init__(self, connection):
        self._connection, self._count = connection, 0
        self._send("session.new", capabilities={})
        self._context = self._send("browsingContext.create", type="tab")["context"]

    def go(self, url):
        self._send("browsingContext.navigate", context=self._context, url=url, wait="complete")

    def evaluate(self, expression):
        target = {"context": self._context}
        answer = self._send("script.evaluate", expression=expression, target=target, awaitPromise=True)
        if answer["type"] == "exception":
            raise ScriptError(answer["exceptionDetails"]["text"])
        return answer["result"]["value"]

    def resize(self, width, height):
        viewport = {"width": width, "height": height}
        self._send("browsingContext.setViewport", context=self._context, viewport=viewport)

    def screenshot(self):
        return base64.b64decode(
            self._send("browsingContext.captureScreenshot", context=self._context)["data"]
        )

    def _perform(self, actions):
        self._send("input.performActions", context=self._context, actions=actions)

    def _send(self, method, **parameters):
        self._count += 1
        self._connection.send(json.dumps({"id": self._count, "method": method, "params": parameters}))
        while (answer := json.loads(self._connection.recv())).get("id") != self._count:
            pass
        if answer["type"] == "error":
            raise ScriptError(f"{method}: {answer['message']}")
        return answer["result"]


class WebKit(_Actions):
    """By WebDriver."""

    def __init__(self, port):
        self._port, self._session = port, "/session"
        self._session += "/" + self._send("", {"capabilities": {}})["sessionId"]

    def go(self, url):
        self._send("/url", {"url": url})

    def evaluate(self, expression):
        return self._send("/execute/sync", {"script": f"return {expression}", "args": []})

    def resize(self, width, height):
        """The size is that of the page, to which the window adds its toolbar."""
        toolbar = int(self.evaluate("String(outerHeight - innerHeight)"))
        self._send("/window/rect", {"width": width, "height": height + toolbar})

    def screenshot(self):
        return base64.b64decode(self._send("/screenshot"))

    def _perform(self, actions):
        self._send("/actions", {"actions": actions})

    def _send(self, path, body=None):
        with closing(HTTPConnection("127.0.0.1", self._port, timeout=PATIENCE)) as connection:
            connection.request("POST" if body else "GET", self._session + path, body and json.dumps(body))
            response = connection.getresponse()
            value = json.load(response)["value"]
        if response.status != 200:
            raise ScriptError(f"{path}: {value['error']} {value['message']}")
        return value


@contextmanager
def _running(command, folder):
    """The program gets `folder` as its home, and ends with all the processes that it started."""
    environment = os.environ | {"HOME": str(folder), "TMPDIR": str(folder), "NO_AT_BRIDGE": "1"}
    with (folder / "log.txt").open("wb") as log:
        process = subprocess.Popen(command, stdout=log, stderr=log, env=environment, start_new_session=True)
    try:
        yield
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGTERM)
        process.wait()


@contextmanager
def firefox(program, folder):
    settings = (
        f"user_pref({json.dumps(key)}, {json.dumps(value)});" for key, value in _FIREFOX_SETTINGS.items()
    )
    (folder / "user.js").write_text("\n".join(settings), encoding="utf-8")

    def announced_address():
        found = re.search(r"ws://127\.0\.0\.1:\d+", (folder / "log.txt").read_text(errors="replace"))
        assert found, f"Firefox did not start; see {folder}/log.txt"
        return found[0]

    with _running([program, "--headless", "--profile", folder, "--remote-debugging-port", "0"], folder):
        address = f"{eventually(announced_address)}/session"
        options = {"timeout": PATIENCE, "suppress_origin": True, "http_no_proxy": ["127.0.0.1"]}
        with closing(websocket.create_connection(address, **options)) as connection:
            yield Firefox(connection)


@contextmanager
def webkit(program, folder):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    display = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1200x24"]
    with _running([*display, program, f"--port={port}"], folder):
        yield eventually(lambda: WebKit(port), ConnectionRefusedError)
