import contextlib
import signal
import uuid
from dataclasses import replace

import httpx
import pytest
from api_user import User
from outside_server import serving
from real_stack import started

from damrisk_services.gateway import create_app
from damrisk_services.jobs import Backend
from damrisk_services.settings import Settings


@pytest.fixture(scope="package")
def allowed():
    with serving() as server:
        yield server


@pytest.fixture(scope="package")
def unlisted():
    with serving() as server:
        yield server


@pytest.fixture(scope="package")
def secured(tmp_path_factory, allowed):
    """A stack that needs keys, and may call one outside server."""
    with started(
        tmp_path_factory.mktemp("secured"),
        require_keys=True,
        allowed_hosts=allowed.host,
        cors_origins="https://gis.example",
        retention_days=0,
        max_body_bytes=200_000,
        max_file_bytes=3_000_000,
        log_level="warning",
    ) as stack:
        yield stack
        stack.supervisor.send_signal(signal.SIGQUIT)


@pytest.fixture(scope="package")
def settings(secured):
    return Settings(redis_url=(secured.folder / "redis/url").read_text(), data_dir=secured.folder)


@pytest.fixture(scope="package")
def backend(settings):
    return Backend(settings)


@pytest.fixture
def new_user(secured, settings, backend):
    """Makes a caller with a new key. Given settings, it calls a further gateway that has them."""
    with contextlib.ExitStack() as users:

        def make(**changes):
            token = backend.keys.create(uuid.uuid4().hex)
            app = create_app(replace(settings, **changes)) if changes else None
            transport = app and httpx.WSGITransport(app)
            return users.enter_context(User(secured.url, token, transport=transport))

        yield make


@pytest.fixture
def user(new_user):
    return new_user()


@pytest.fixture
def breach_paused(secured):
    """Breach jobs stay unfinished, until the test ends or calls what this gives."""
    worker = secured.child("breach")
    with contextlib.ExitStack() as paused:
        for process in (worker, *worker.children()):
            process.suspend()
            paused.callback(process.resume)
        yield paused.close


@pytest.fixture
def owslib(monkeypatch):
    """All of OWSLib's clients share one set of headers, which would carry a key between tests."""
    monkeypatch.setattr("owslib.ogcapi.REQUEST_HEADERS", {})
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture
def stranger(secured):
    with User(secured.url) as without_key:
        yield without_key
