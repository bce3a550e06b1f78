"""Downloads, from a server that the tests start on loopback."""

import hashlib
import shutil
import socketserver
import ssl
import subprocess
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import requests
import urllib3

from cancercast import RefusedError
from cancercast.config.project_folder import ProjectFolder
from cancercast.pipeline.downloads import fetch_sources, transfer
from cancercast.settings import checked
from cancercast_ingest import list_input_files
from cancercast_ingest.tables import limits

OLD, NEW = b"year,count\n2019,1\n", b"year,count\n2019,2\n"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        """Gives the next of the server's answers, and then the last again."""
        server = self.server
        answer = server.answers[min(len(server.paths), len(server.answers) - 1)]
        server.paths.append(self.path)
        if answer == "silence":
            server.finished.wait(5)
            return
        body = answer if isinstance(answer, bytes) else OLD[:5]
        self.send_response(answer if isinstance(answer, int) else 200)
        self.send_header("Location", "/moved")
        if answer != "no length":
            self.send_header("Content-Length", len(body) + 9 * (answer in ("cut", "stall")))
        self.end_headers()
        self.wfile.write(body)
        if answer == "stall":
            server.finished.wait(5)

    def log_message(self, *_):
        pass


class Site:
    """The server, a project, and what the user is told."""

    def __init__(self, server, folder):
        self.server, self.project, self.said = server, ProjectFolder(folder), []
        self.url = f"http://127.0.0.1:{server.server_port}/deaths.csv"
        self.file = folder / "data" / "downloads" / "deaths.csv"
        self.warn = self.said.append

    @contextmanager
    def step(self, _title):
        yield self.said.append

    def fetch(self, *answers, again=False, **source):
        self.server.answers, self.server.paths = answers, []
        settings = checked(
            {"sources": {"deaths.csv": {"url": self.url} | source if source else self.url}}, "toml"
        )
        return fetch_sources(self.project, settings, self, again)


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(transfer, "PAUSES", (0, 0, 0))
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.finished = threading.Event()
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield Site(server, tmp_path)
        server.finished.set()
        server.shutdown()


def test_a_source_is_fetched_once_and_again_only_on_request(site):
    assert site.fetch(OLD) == {"deaths.csv": "new"}
    assert list_input_files(site.project.data) == [site.file]
    assert site.said == ["0.0 of 0.0 MB"]
    assert (site.fetch(NEW), site.server.paths, site.file.read_bytes()) == ({}, [], OLD)
    assert site.fetch(OLD, again=True) == {"deaths.csv": "unchanged"}
    assert (site.fetch(NEW, again=True), site.file.read_bytes()) == ({"deaths.csv": "changed"}, NEW)
    assert not site.project.work.exists()


def test_a_new_address_is_fetched(site):
    site.fetch(OLD)
    site.fetch(NEW, url=f"{site.url}?release=2")
    assert site.file.read_bytes() == NEW


@pytest.mark.parametrize("fault", [503, 429, "cut", "silence", "stall", 302])
def test_a_passing_fault_is_tried_again(site, monkeypatch, fault):
    monkeypatch.setattr(transfer, "SILENCE_SECONDS", 0.5)
    site.fetch(fault, NEW)
    assert site.file.read_bytes() == NEW


@pytest.mark.parametrize(
    ("answer", "attempts", "words"),
    [
        (404, 1, "answered 404"),
        (503, 4, "in each of 4 attempts"),
        ("cut", 4, "broke off"),
        (302, 31, "without end"),
        (b"<!DOCTYPE html><p>Sign in", 1, "web page"),
        (b"", 1, "empty file"),
    ],
)
def test_a_failure_keeps_the_earlier_copy(site, answer, attempts, words):
    site.fetch(OLD)
    before = sorted(site.file.parent.iterdir())
    with pytest.raises(RefusedError, match=f"deaths.csv.*{words}.*earlier copy is kept"):
        site.fetch(answer, again=True)
    assert len(site.server.paths) == attempts
    assert (site.file.read_bytes(), sorted(site.file.parent.iterdir())) == (OLD, before)


def test_a_short_download_is_noticed_where_urllib3_lets_it_pass(site, monkeypatch):
    start = urllib3.HTTPResponse.__init__
    monkeypatch.setattr(
        urllib3.HTTPResponse,
        "__init__",
        lambda *given, **named: start(*given, **named | {"enforce_content_length": False}),
    )
    site.fetch("cut", NEW)
    assert site.file.read_bytes() == NEW


def refusal_over_tls(site, greet):
    """The refusal, and the number of connections, when the server answers each with `greet`."""
    connections = []

    def handle(connection, *_):
        connections.append(connection)
        with suppress(OSError):
            greet(connection)

    with socketserver.TCPServer(("127.0.0.1", 0), handle) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            with pytest.raises(RefusedError) as caught:
                site.fetch(OLD, url=f"https://127.0.0.1:{server.server_address[1]}/deaths.csv")
        finally:
            server.shutdown()
    return str(caught.value), len(connections)


def test_a_connection_dropped_in_the_handshake_is_tried_again(site):
    message, attempts = refusal_over_tls(site, lambda connection: connection.recv(1 << 16))
    assert (attempts, "broke off" in message, "certificate" in message) == (4, True, False)


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl, to make a certificate")
@pytest.mark.parametrize("is_trusted", [False, True], ids=["unknown signer", "another host's"])
def test_a_bad_certificate_is_not_tried_again(site, tmp_path, monkeypatch, is_trusted):
    key, certificate = tmp_path / "key.pem", tmp_path / "certificate.pem"
    make = "openssl req -x509 -newkey ed25519 -nodes -subj /CN=elsewhere"
    subprocess.run([*make.split(), "-keyout", key, "-out", certificate], check=True, capture_output=True)
    if is_trusted:
        monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(certificate))
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(certificate, key)
    message, attempts = refusal_over_tls(
        site, lambda connection: tls.wrap_socket(connection, server_side=True).close()
    )
    assert (attempts, "certificate could not be verified" in message) == (1, True)


@pytest.mark.parametrize("answer", [OLD, "no length"])
def test_a_download_past_the_limit_is_stopped(site, monkeypatch, answer):
    monkeypatch.setattr(limits, "MAX_BYTES", 4)
    with pytest.raises(RefusedError, match="over the limit"):
        site.fetch(answer)
    assert list(site.file.parent.iterdir()) == []


def test_a_checksum_in_the_settings_admits_only_that_file(site):
    wanted = hashlib.sha256(OLD).hexdigest()
    with pytest.raises(RefusedError, match="its checksum is"):
        site.fetch(NEW, sha256=wanted)
    assert site.fetch(OLD, sha256=wanted.upper()) == {"deaths.csv": "new"}
    with pytest.raises(RefusedError, match=f"has the checksum {wanted}"):
        site.fetch(NEW, sha256="0" * 64)


def test_an_edited_download_is_neither_used_nor_overwritten(site):
    site.fetch(OLD)
    site.file.write_bytes(NEW)
    with pytest.raises(RefusedError, match="has changed since"):
        site.fetch(OLD)
    assert site.file.read_bytes() == NEW


def test_a_file_saved_by_hand_needs_no_connection(site):
    site.file.parent.mkdir(parents=True)
    site.file.write_bytes(OLD)
    assert (site.fetch(NEW), site.server.paths) == ({}, [])


def test_a_source_that_leaves_the_settings_is_kept_with_a_warning(site):
    site.fetch(OLD)
    fetch_sources(site.project, checked({}, "toml"), site)
    assert "no longer in [sources]" in site.said[-1]
    assert site.file.exists()


def test_a_redirect_may_not_drop_encryption():
    response = requests.Response()
    response.url, response.status_code, response.headers["Location"] = (
        "https://127.0.0.1/a",
        302,
        "http://127.0.0.1/a",
    )
    with pytest.raises(transfer.DownloadError, match="not encrypted"):
        transfer.check_redirect(response)


@pytest.mark.parametrize(
    ("sources", "words"),
    [
        ({"../a.csv": "http://127.0.0.1/a"}, "plain file name"),
        ({"a.csv": "C:/data/a.csv"}, "starts with https"),
        ({"a.csv": "http://me:secret@127.0.0.1/a"}, "password"),
        ({"a.csv": {"url": "http://127.0.0.1/a", "sha256": "abc"}}, "64 hexadecimal"),
    ],
)
def test_faulty_settings(sources, words):
    with pytest.raises(RefusedError, match=words):
        checked({"sources": sources}, "toml")
