import pickle

import httpx
import numpy as np
import pytest

from damrisk_services.client import Client, ServiceError, UnreachableError
from damrisk_services.contract import catalogue

RELIABILITY = {"mean_time_to_failure_years": 35, "repair_time_years": 0.25}
GATES = {"gate_reliability": RELIABILITY, "inspection_intervals_years": [1, 5]}


@pytest.fixture
def client(stack):
    with Client(stack.url) as opened:
        yield opened


def spoil_answers(client, *faults):
    """The service does its work, and its next answers are lost or replaced by a status."""
    waiting = list(faults)

    def spoil(response):
        fault = waiting.pop(0) if waiting else response.status_code
        if isinstance(fault, Exception):
            raise fault
        response.status_code = fault

    client.http.event_hooks = {"response": [spoil]}
    return waiting


def test_a_submission_whose_answers_are_lost_makes_one_job(client):
    left = spoil_answers(client, httpx.ReadError("reset"), 503)
    job = client.submit("gate-availability", GATES, labels={"asset": "client-1"})
    assert not left
    assert [one["jobID"] for one in client.jobs(labels={"asset": "client-1"})] == [job]


def test_a_repeated_upload_sends_the_whole_file(client, tmp_path):
    (tmp_path / "peaks.csv").write_bytes(b"peak\n1\n2\n")
    spoil_answers(client, 503)
    with (tmp_path / "peaks.csv").open("rb") as file:
        link = client.upload("peaks.csv", file)
    client.download(link["href"], tmp_path / "copy.csv")
    assert (tmp_path / "copy.csv").read_bytes() == b"peak\n1\n2\n"


def test_patience_ends(client):
    client.patience_s = 0
    spoil_answers(client, 429, httpx.ReadError("reset"))
    with pytest.raises(ServiceError) as busy:
        client.processes()
    assert busy.value.status == 429
    with pytest.raises(UnreachableError):
        client.processes()


def test_arrays_stand_for_lists_and_progress_ends_at_100(client):
    seen = []
    inputs = GATES | {"inspection_intervals_years": np.array([1, 5]), "gates": np.int64(2)}
    result = client.run("gate-availability", inputs, seen.append)
    assert result["curve"]["interval_years"] == [1, 5]
    assert seen == sorted(seen)
    assert seen[-1] == 100


def test_a_refusal_names_its_input(client):
    with pytest.raises(ServiceError) as refused:
        client.validate("gate-availability", GATES | {"gates": float("nan")})
    assert [fault["path"] for fault in refused.value.errors] == ["gates"]
    from_a_pool = pickle.loads(pickle.dumps(refused.value))
    assert str(from_a_pool).startswith("gates: ")


def test_another_program_on_the_port_is_named_as_such():
    with Client("http://127.0.0.1:1") as client:
        page = httpx.MockTransport(lambda request: httpx.Response(200, html="<p>Hello</p>"))
        client.http = httpx.Client(base_url=client.http.base_url, transport=page)
        with pytest.raises(UnreachableError, match="is not damrisk"):
            client.processes()


def test_saving_again_leaves_nothing_of_the_earlier_result(client, tmp_path):
    (tmp_path / "notes.csv").touch()
    client.save(client.run("gate-availability", GATES | {"gates": 2}), tmp_path)
    assert (tmp_path / "by_failed_gates.csv").exists()
    saved = client.save(client.run("gate-availability", GATES), tmp_path)
    assert set(tmp_path.iterdir()) == {*saved, tmp_path / "notes.csv"}


def test_saving_beside_the_inputs_spares_them(client, tmp_path):
    flood, text = tmp_path / "hydrograph.csv", "Time (h),Flow\n0,0\n8,500\n30,0\n"
    flood.write_text(text)
    inflow = {"type": "series", "table": flood}
    inputs = catalogue.find("reservoir-routing").example | {"inflow": inflow}
    client.save(client.run("reservoir-routing", inputs), tmp_path)
    assert flood.read_text() == text
    assert "outflow" in (tmp_path / "hydrograph-result.csv").read_text()


def test_the_key_goes_to_its_own_service_only(stack, tmp_path):
    sent = []
    with Client(stack.url, "secret") as client:
        client.http.event_hooks = {
            "request": [lambda it: sent.append(it.headers.get("Authorization"))]
        }
        client.download("/conformance", tmp_path / "own")
        # By another name, the same server counts as another.
        client.download(stack.url.replace("127.0.0.1", "localhost"), tmp_path / "other")
    assert sent == ["Bearer secret", None]
