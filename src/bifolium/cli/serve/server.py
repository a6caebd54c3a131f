"""Serves the previewed site, and notifies open pages of each new build."""

import errno
import ipaddress
import os
import socket
import socketserver
from contextlib import suppress
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler
from pathlib import Path
from urllib.parse import urlsplit

from bifolium._access import Access
from bifolium._diagnostics import InputError, Location
from bifolium.cli.serve import pages
from bifolium.cli.serve.editor import endpoint
from bifolium.cli.serve.editor.sessions import Sessions
from bifolium.cli.serve.state import Preview

DEFAULT_PORT = 8000
_PORTS_TRIED = 20
_HEARTBEAT_SECONDS = 15
_PREVIEW_FILES = ("preview.js", "preview.css")


class Server(socketserver.ThreadingTCPServer):
    daemon_threads = True
    request_queue_size = 64
    # On Windows this would let two servers share a port.
    allow_reuse_address = os.name != "nt"

    def __init__(self, host: str, port: int, preview: Preview, access: Access) -> None:
        self.address_family = socket.AF_INET6 if ":" in host else socket.AF_INET
        self.preview, self.access = preview, access
        self.sessions: Sessions | None = None
        """Set if alignments may be corrected."""
        super().__init__((host, port), _Handler)

    @property
    def is_private(self) -> bool:
        return is_loopback(str(self.server_address[0]))

    @property
    def own_hosts(self) -> list[str]:
        """How a browser on this computer names the server in its Host header."""
        port = "" if self.server_address[1] == 80 else f":{self.server_address[1]}"
        return [self.url.split("/")[2].rpartition(":")[0] + port, f"localhost{port}"]

    @property
    def url(self) -> str:
        ip = ipaddress.ip_address(str(self.server_address[0]))
        host = "localhost" if ip.is_unspecified else f"[{ip}]" if ip.version == 6 else ip
        return f"http://{host}:{self.server_address[1]}/"


def open_server(host: str, port: int | None, preview: Preview, access: Access) -> Server:
    """Without a `port`, the first free one from the default on."""
    ports = range(DEFAULT_PORT, DEFAULT_PORT + _PORTS_TRIED) if port is None else [port]
    for candidate in ports:
        try:
            return Server(host, candidate, preview, access)
        except OSError as error:
            cause = error.strerror
            # Windows refuses a port that it has reserved, or that another program holds exclusively.
            if error.errno not in (errno.EADDRINUSE, errno.EACCES):
                break
    message = f"cannot listen on {host}, port {candidate} ({cause}); choose another --port or --host"
    raise InputError(Location(str(access.folder)), message, "server")


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")


class _Handler(SimpleHTTPRequestHandler):
    server: Server
    # On Windows, the registry may give wrong media types for these.
    extensions_map = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}

    def setup(self) -> None:
        super().setup()
        self.directory = str(self.server.preview.site)

    def handle(self) -> None:
        # A browser closes the connection when the user leaves the page.
        with suppress(ConnectionError):
            super().handle()

    def log_message(self, format: str, *args: object) -> None:
        """Log no requests, so that the terminal shows only the edition's diagnostics."""

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-store")
        if self.server.sessions:
            # In a frame of another website, the editor could be made to take clicks meant for that.
            self.send_header("X-Frame-Options", "SAMEORIGIN")
        super().end_headers()

    def do_GET(self) -> None:
        name = self.path.partition("?")[0].removeprefix(pages.PREVIEW_PATH)
        if not self._is_host_allowed():
            self.send_error(HTTPStatus.FORBIDDEN, "This preview answers only to localhost; see --host")
        elif name == "builds":
            self._announce_builds()
        elif name == "explain":
            self._send_explanation()
        elif name in _PREVIEW_FILES or (self.server.sessions and name in endpoint.FILES):
            self._send(HTTPStatus.OK, self.guess_type(name), (pages.FOLDER / name).read_bytes())
        else:
            self._send_from_site(name)

    do_HEAD = do_GET  # noqa: N815

    def do_POST(self) -> None:
        server = self.server
        if server.sessions is None or not server.is_private or self.path != f"{pages.PREVIEW_PATH}edit":
            self.send_error(HTTPStatus.METHOD_NOT_ALLOWED)
            return
        status, content = endpoint.answer(self.headers, self.rfile, server.own_hosts, server.sessions)
        self._send(status, "application/json", content)

    def _is_host_allowed(self) -> bool:
        """Guards against DNS rebinding, by which another website could read an unpublished edition."""
        try:
            host = urlsplit(f"//{self.headers.get('Host', 'localhost')}").hostname or ""
        except ValueError:
            return False
        return not self.server.is_private or is_loopback(host)

    def _send_explanation(self) -> None:
        preview, version = self.server.preview, self.server.preview.version
        page = pages.explain_page(preview)
        page = pages.with_overlay(page, preview, version, self.server.access, links_to_guesses=False)
        self._send(HTTPStatus.OK, "text/html", page)

    def _send_from_site(self, url_path: str) -> None:
        preview, path = self.server.preview, Path(self.translate_path(url_path))
        # Read the version before the file: if a build ends between the two, the page just reloads.
        version = preview.version
        path = path / "index.html" if url_path.endswith("/") else path
        if (content := _read_file(path)) is None:
            # The folder is missing for a moment while a new site takes its place.
            preview.wait_until_built()
            version, content = preview.version, _read_file(path)
        if content is None and _read_file(path / "index.html") is not None:
            self.send_response(HTTPStatus.FOUND)
            self.send_header("Location", self.path.replace(url_path, f"{url_path}/", 1))
            self.end_headers()
        elif content is not None and path.suffix != ".html":
            self._send(HTTPStatus.OK, self.guess_type(path), content)
        else:
            if content is not None and self.server.sessions:
                content = endpoint.with_editor(
                    content, path.relative_to(preview.site).as_posix(), self.server.sessions
                )
            page = pages.with_overlay(
                content or pages.missing_page(preview), preview, version, self.server.access
            )
            self._send(HTTPStatus.NOT_FOUND if content is None else HTTPStatus.OK, "text/html", page)

    def _send(self, status: HTTPStatus, media_type: str, content: bytes) -> None:
        self.send_response(status)
        self.send_header("Content-Type", media_type)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(content)

    def _announce_builds(self) -> None:
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", "text/event-stream")
        self.end_headers()
        version = ""
        while self.command == "GET":
            version = self.server.preview.version_after(version, _HEARTBEAT_SECONDS)
            self.wfile.write(f"retry: 500\ndata: {version}\n\n".encode())


def _read_file(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except (OSError, ValueError):
        return None
