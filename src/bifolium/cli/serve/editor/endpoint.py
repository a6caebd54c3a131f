"""The editor's part of the server: what it adds to a page, and whose requests it takes."""

import secrets
from email.message import Message
from http import HTTPStatus
from io import BufferedIOBase

import msgspec

from bifolium.cli.serve.editor.messages import Request
from bifolium.cli.serve.editor.sessions import Sessions
from bifolium.cli.serve.pages import PREVIEW_PATH, appended, template

FILES = ("editor/editor.js", "editor/grid.js", "editor/sheet.js", "editor/editor.css")
_LONGEST_REQUEST = 4096


def with_editor(page: bytes, path: str, sessions: Sessions) -> bytes:
    """A page of a parallel text gets the editor. Any other may quote one, so it needs the latest build."""
    if not (folder := sessions.set_of(path)):
        sessions.want_build()
        return page
    return appended(
        page, template("editor/bar.html").render(own=PREVIEW_PATH, set=folder, token=sessions.token)
    )


def answer(
    headers: Message, body: BufferedIOBase, own_hosts: list[str], sessions: Sessions
) -> tuple[HTTPStatus, bytes]:
    """Another website can make the browser send a request here, but not with this Origin and this token."""
    length = headers.get("Content-Length", "")
    if not (length.isascii() and length.isdecimal() and len(length) < 9) or int(length) > _LONGEST_REQUEST:
        return HTTPStatus.BAD_REQUEST, b""
    content = body.read(int(length))
    host, token = headers.get("Host", ""), str(headers.get("X-Bifolium-Token", ""))
    is_own_page = host in own_hosts and headers.get("Origin") == f"http://{host}"
    if not is_own_page or not secrets.compare_digest(token.encode(errors="replace"), sessions.token.encode()):
        return HTTPStatus.FORBIDDEN, b""
    try:
        request = msgspec.json.decode(content, type=Request)
    except (msgspec.DecodeError, UnicodeDecodeError):
        return HTTPStatus.BAD_REQUEST, b""
    result = sessions.answer(request)
    return HTTPStatus.CONFLICT if result.is_refused else HTTPStatus.OK, msgspec.json.encode(result)
