import signal

import pytest
from real_stack import started


@pytest.fixture(scope="session")
def stack(tmp_path_factory):
    """One real stack for all tests that do not harm it."""
    with started(tmp_path_factory.mktemp("stack")) as running:
        yield running
        running.supervisor.send_signal(signal.SIGQUIT)
