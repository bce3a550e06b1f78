import json
from dataclasses import asdict

import pytest
from filelock import FileLock
from hypothesis import settings
from threadpoolctl import threadpool_limits

from support.command import Done, cancercast

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def one_blas_thread():
    with threadpool_limits(1, user_api="blas"):
        yield


@pytest.fixture(scope="session")
def demo(tmp_path_factory, worker_id):
    """The demo's folder and what building it printed. One worker builds it for all, in an awkward path."""
    base = tmp_path_factory.getbasetemp()
    shared = base if worker_id == "master" else base.parent
    folder, printed = shared / "it's a" / "démo", shared / "demo.json"
    with FileLock(shared / "demo.lock"):
        if not printed.exists():
            printed.write_text(json.dumps(asdict(cancercast("demo", folder))))
    done = Done(**json.loads(printed.read_text()))
    assert done.code == 0, done.err
    return folder, done


@pytest.fixture(scope="session")
def demo_project(demo):
    """The built demo's folder. Tests that would change it take a copy."""
    return demo[0]
