"""Real data and reference results, which live beside the checkout and are not part of the project."""

import os
from pathlib import Path

import pytest

SHARED = Path(__file__).resolve().parents[3] / "shared"


def shared_path(relative):
    """A file or folder of the real data. Without it the test is skipped, except in CI, where it fails."""
    path = SHARED / relative
    if not path.exists():
        reason = f"needs real data that is not part of the project: {path}"
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)
    return path
