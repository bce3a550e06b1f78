"""A PostgreSQL server of the tests' own, on loopback. Import `postgres` into a test module to use it."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

import pytest

PASSWORD = "s3cr@t/Zq9 x"


@dataclass(frozen=True)
class Server:
    programs: Path
    port: int

    def address(self, user="postgres", password=PASSWORD, database="postgres"):
        return f"postgresql://{user}:{quote(password, safe='')}@127.0.0.1:{self.port}/{database}"

    def psql(self, sql, user="postgres"):
        """The lines that psql prints."""
        command = [self.programs / "psql", "-XAtq", "-v", "ON_ERROR_STOP=1", self.address(user), "-c", sql]
        done = subprocess.run(
            command, capture_output=True, encoding="utf-8", env=os.environ | {"PGCLIENTENCODING": "utf8"}
        )
        assert done.returncode == 0, done.stderr
        return done.stdout.splitlines()


def _programs():
    found = [*sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"), reverse=True), shutil.which("initdb")]
    if not found[0]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("PostgreSQL's initdb is not installed")
    return Path(found[0]).resolve().parent


@contextmanager
def running_server():
    programs = _programs()
    # PostgreSQL will not run as root, and pytest's own folders are closed to other users.
    user = "nobody" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "password").write_text(PASSWORD)
        if user:
            for path in (folder, folder / "password"):
                shutil.chown(path, user)

        def run(program, *arguments):
            command = [programs / program, "-D", folder / "data", *arguments]
            done = subprocess.run(command, user=user, cwd=folder, capture_output=True, text=True)
            assert done.returncode == 0, done.stdout + done.stderr

        run(
            "initdb",
            "-U",
            "postgres",
            "--pwfile=password",
            "--auth=scram-sha-256",
            "-E",
            "UTF8",
            "--no-locale",
            "-N",
        )
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        options = f"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off"
        run("pg_ctl", "start", "--wait", "-l", "log", "-o", options)
        try:
            yield Server(programs, port)
        finally:
            run("pg_ctl", "stop", "--wait", "-m", "immediate")


@pytest.fixture(scope="module")
def postgres():
    with pytest.MonkeyPatch.context() as patch:
        # They could send a connection to some other server.
        for name in [name for name in os.environ if name.startswith("PG")]:
            patch.delenv(name)
        with running_server() as server:
            yield server
