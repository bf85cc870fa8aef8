"""Serves a built site to this computer alone."""

import contextlib
import errno
import sys
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from tutor.errors import InputError

HOST = "127.0.0.1"
USUAL_PORT = 8642


class _Handler(SimpleHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    # Otherwise each small file waits 40 ms between its headers and its body.
    disable_nagle_algorithm = True
    # On Windows the registry may call these plain text, which a browser refuses to run.
    extensions_map = {  # noqa: RUF012
        ".js": "text/javascript",
        ".wasm": "application/wasm",
        ".css": "text/css",
        ".svg": "image/svg+xml",
        ".woff2": "font/woff2",
    }

    def send_head(self) -> Any:
        # A web page elsewhere could point a name of its own at this address, and so read an instructor's solutions.
        foreign = self.headers.get("Host", HOST).partition(":")[0] not in (HOST, "localhost")
        hidden = any(step.startswith(".") for step in unquote(self.path.partition("?")[0]).split("/"))
        if foreign or hidden or "%00" in self.path:
            self.send_error(HTTPStatus.FORBIDDEN if foreign else HTTPStatus.NOT_FOUND)
            return None
        return super().send_head()

    def list_directory(self, path: Any) -> None:
        self.send_error(HTTPStatus.NOT_FOUND)

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")
        super().end_headers()

    def log_message(self, format: str, *args: Any) -> None:
        pass


class _Server(ThreadingHTTPServer):
    # On Windows this would let two servers take one port.
    allow_reuse_address = sys.platform != "win32"
    request_queue_size = 64

    def handle_error(self, request: Any, client_address: Any) -> None:
        # Leaving a page cuts its downloads short.
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)


def open_server(folder: Path, port: int | None = None) -> ThreadingHTTPServer:
    """With no port, the usual one if it is free: a browser keeps saved work by address."""
    handler = partial(_Handler, directory=str(folder))
    if port is None:
        with contextlib.suppress(OSError):
            return _Server((HOST, USUAL_PORT), handler)
    try:
        return _Server((HOST, port or 0), handler)
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be opened: {error.strerror}"
        raise InputError(f"Port {port} {cause}.", "Choose another with --port, or leave --port out.") from None
