import signal

import pytest
from real_stack import started

from damrisk_services import collector


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share slow fixtures go to one worker: a file's, and all of the gateway's."""
    # The slow ones first, so that the workers end together.
    items.sort(key=lambda item: not item.nodeid.startswith("tests/services/"))
    for item in items:
        shared = item.path.parent if item.path.parent.name == "gateway" else item.path
        item.add_marker(pytest.mark.xdist_group(f"{shared.parent.name}-{shared.stem}"))
    # What has been imported stays, and need not be searched for garbage again and again.
    collector.settle()


@pytest.fixture(scope="session")
def stack(tmp_path_factory):
    """One real stack for all tests that do not harm it."""
    with started(tmp_path_factory.mktemp("stack")) as running:
        yield running
        running.supervisor.send_signal(signal.SIGQUIT)
