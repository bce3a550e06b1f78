import shutil

import pytest

from support.warehouse_files import awkward_project


@pytest.fixture(scope="session")
def awkward(tmp_path_factory):
    return awkward_project(tmp_path_factory.mktemp("awkward"))


@pytest.fixture
def project(awkward, tmp_path):
    """A copy, which a test may change."""
    return shutil.copytree(awkward, tmp_path / "project")
