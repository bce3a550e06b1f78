"""A connection whose errors never quote its password."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import psycopg
from psycopg.conninfo import conninfo_to_dict

from cancercast.errors import RefusedError

Connection = psycopg.Connection[tuple[Any, ...]]

_DEFAULTS = {"connect_timeout": "15", "application_name": "cancercast"}


@contextmanager
def connected(address: str) -> Iterator[Connection]:
    given = _parsed(address)
    secrets = [given.get("password"), given.get("sslpassword"), os.environ.get("PGPASSWORD")]
    try:
        options: dict[str, Any] = _DEFAULTS | given | {"client_encoding": "utf8"}
        with psycopg.connect(autocommit=True, **options) as connection:
            yield connection
    except (psycopg.Error, UnicodeError) as error:
        said = str(error).strip()
        for secret in filter(None, secrets):
            said = said.replace(secret, "***")
        raise RefusedError(f"PostgreSQL: {said}\n{_advice(error)}") from None


def _parsed(address: str) -> dict[str, str]:
    """An address that is misread has pieces of its password in other fields, so nothing of it is quoted."""
    unreadable = RefusedError(
        "--to is not a PostgreSQL address that can be read (it is not repeated here, in case it holds a password). "
        "Write it like postgresql://user@host:5432/database, and give the password in PGPASSWORD or ~/.pgpass. "
        "In an address, @ / ? % and spaces in a name or password must be percent-encoded."
    )
    if "://" in address and not re.fullmatch(r"postgres(ql)?://([^@/?]*@)?[^@]*", address):
        raise unreadable
    try:
        given = {key: str(value) for key, value in conninfo_to_dict(address).items()}
    except (psycopg.Error, UnicodeError):
        raise unreadable from None
    if not given or not re.fullmatch(r"[\d,]*", given.get("port", "")):
        raise unreadable
    return given


def _advice(error: Exception) -> str:
    if isinstance(error, psycopg.errors.LockNotAvailable | psycopg.errors.DeadlockDetected):
        fix = "Another session is holding a table whose columns must change. Publish again when it has ended."
    elif isinstance(error, psycopg.errors.InsufficientPrivilege):
        fix = "Publish as the role that owns the tables; the first time, it needs CREATE on the schema or database."
    elif isinstance(error, psycopg.OperationalError):
        fix = "Check the address, the password, and that the server is running."
    else:
        return "The copy in PostgreSQL is as it was."
    return f"{fix} The copy in PostgreSQL is as it was."
