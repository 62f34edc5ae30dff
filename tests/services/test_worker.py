import os
import tempfile
from pathlib import Path

from damrisk_services.jobs import broker, kernels


def test_kernels_get_a_cache_in_a_read_only_install_with_no_home(monkeypatch, tmp_path):
    monkeypatch.setattr(os, "environ", {})
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with kernels.kernel_cache():
        assert "NUMBA_CACHE_DIR" not in os.environ
    # Permissions would not do, since they do not hold for root.
    monkeypatch.setattr(os, "access", lambda *_: False)
    with kernels.kernel_cache():
        assert list(tmp_path.iterdir()) == [Path(os.environ["NUMBA_CACHE_DIR"])]
    assert list(tmp_path.iterdir()) == []


def test_the_broker_of_another_program_is_not_used(monkeypatch):
    monkeypatch.setenv("CELERY_BROKER_URL", "memory://")
    app = broker.celery_app("redis://127.0.0.1:6379/3")
    # Neither connects until it is used.
    for connection in (app.connection_for_read(), app.connection_for_write()):
        assert connection.as_uri().endswith("127.0.0.1:6379/3")
