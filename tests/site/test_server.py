"""`tutor serve`, against a folder of the test's own."""

import re
import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection

import pytest

from tutor import InputError
from tutor.site.folder import RECORD, write_site
from tutor.site.server import HOST, open_server


@pytest.fixture(scope="module")
def port(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    (folder / "secret.txt").write_text("key")
    write_site(folder / "site", {"index.html": "hello", "python/a.wasm": b"\0asm"}, "")
    command = [sys.executable, "-m", "tutor", "serve", folder / "site", "--port", "0", "--no-open"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield int(re.search(rf"http://{HOST}:(\d+)/", server.stdout.readline())[1])
        finally:
            server.terminate()


def get(port, path, **headers):
    with closing(HTTPConnection(HOST, port)) as connection:
        connection.request("GET", path, headers=headers)
        response = connection.getresponse()
        return response.status, response.getheader("Content-Type"), response.read()


def test_a_built_site_is_served_as_it_is(port):
    assert get(port, "/") == (200, "text/html", b"hello")
    assert get(port, "/python/a.wasm")[:2] == (200, "application/wasm")


@pytest.mark.parametrize("path", ["/../secret.txt", "/%2e%2e/secret.txt", f"/{RECORD}", "/python/", "/a%00"])
def test_nothing_else_is_served(port, path):
    assert get(port, path)[0] == 404


def test_a_request_under_another_name_is_refused(port):
    assert get(port, "/", Host="elsewhere.invalid")[0] == 403


def test_a_port_in_use_gets_a_clear_message(port, tmp_path):
    with pytest.raises(InputError, match=f"Port {port} is in use"):
        open_server(tmp_path, port)
