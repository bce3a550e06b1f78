"""The command line, in this process, so that dbt and Great Expectations load once."""

import io
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from unittest import mock

import pytest

from cancercast.cli import main


@dataclass(frozen=True)
class Done:
    code: int
    out: str
    err: str


def cancercast(*arguments):
    out, err = io.StringIO(), io.StringIO()
    with (
        mock.patch("sys.argv", ["cancercast", *map(str, arguments)]),
        redirect_stdout(out),
        redirect_stderr(err),
        pytest.raises(SystemExit) as stopped,
    ):
        main()
    return Done(stopped.value.code, out.getvalue(), err.getvalue())
