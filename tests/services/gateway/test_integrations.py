"""What another system relies on: safe retries, validation, labels and retention."""

import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta

import pytest
from api_user import ASYNC, GATES, LONG, PEAKS_CSV, job_of, refusal
from real_stack import eventually

from damrisk_services.cli.stack import DAMRISK

ONCE = {"Idempotency-Key": "order-1"}


def test_retries_at_the_same_moment_make_one_job(user, secured):
    before = set(secured.folder.glob("jobs/*"))
    with ThreadPoolExecutor(8) as pool:
        responses = list(pool.map(lambda _: user.execute(headers=ONCE | ASYNC), range(8)))
    assert {response.status_code for response in responses} == {201}
    assert [*{job_of(response) for response in responses}] == user.jobs()
    assert [path.name for path in set(secured.folder.glob("jobs/*")) - before] == user.jobs()


def test_a_late_retry_gets_the_same_answer_though_its_file_is_gone(user):
    link = {"href": user.upload("peaks.csv", PEAKS_CSV)}
    first = user.frequency(link, headers=ONCE)
    user.delete(link["href"])
    again = user.frequency(link, headers=ONCE)
    assert (job_of(again), again.headers["Idempotency-Replayed"]) == (job_of(first), "true")
    assert again.json()["quantiles"] == first.json()["quantiles"]
    assert user.frequency(link, headers=ONCE | ASYNC).json()["status"] == "successful"


def test_an_idempotency_key_belongs_to_one_request_of_one_caller(user, new_user):
    refusal(user.execute(inputs={}, headers=ONCE))
    first = job_of(user.execute(headers=ONCE))
    assert "another request" in refusal(user.execute(headers=ONCE, labels={"a": "b"}), 422)
    assert job_of(new_user().execute(headers=ONCE)) != first


def test_validation_answers_as_execution_would_and_runs_nothing(user):
    path = "/processes/gate-availability/validation"
    checked = user.post(path, json={"inputs": GATES}).json()
    assert (checked["valid"], checked["inputs"]["units"]) == (True, "si")
    bad = GATES | {"inspection_intervals_years": [-1]}
    assert refusal(user.post(path, json={"inputs": bad})) == refusal(user.execute(inputs=bad))
    assert user.jobs() == []


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        ({"labels": ["a"]}, "labels: must be an object"),
        ({"labels": {"a:b": "c"}}, "labels.a:b: must be a name"),
        ({"labels": {"asset": 17}}, "labels.asset: must be text"),
        ({"labels": {f"n{at}": "" for at in range(21)}}, "the limit is 20"),
        ({"label": {"asset": "D-17"}}, "did you mean labels"),
        ({"units": "us"}, "units: belongs inside inputs"),
    ],
)
def test_what_would_be_lost_quietly_is_refused(user, members, cause):
    assert cause in refusal(user.execute(**members))


def test_a_synchronous_call_that_outlasts_its_wait_becomes_a_job(user, new_user, breach_paused):
    for caller, headers in ((new_user(sync_wait_s=0.01), {}), (user, {"Prefer": "wait=0"})):
        response = caller.execute("breach-hydrograph", LONG, headers)
        assert response.status_code == 201
        unfinished = caller.get(response.headers["Location"] + "/results")
        assert unfinished.json()["type"].endswith("result-not-ready")
        caller.delete(response.headers["Location"])
    assert response.headers["Preference-Applied"] == "wait=0"


def test_a_status_says_when_the_job_goes(new_user):
    user = new_user(retention_days=7)
    status = user.get(f"/jobs/{job_of(user.execute())}").json()
    finished, expires = (datetime.fromisoformat(status[name]) for name in ("finished", "expires"))
    assert expires - finished == timedelta(days=7)


def test_jobs_and_files_go_after_the_retention_period(user, settings):
    upload = user.upload("peaks.csv", PEAKS_CSV)
    job = job_of(user.frequency({"href": upload}, headers=ONCE, labels={"asset": "D-17"}))
    environment = os.environ | {
        "DAMRISK_REDIS_URL": settings.redis_url,
        "DAMRISK_DATA_DIR": str(settings.data_dir),
        "DAMRISK_RETENTION_DAYS": "1e-6",
    }
    with subprocess.Popen([*DAMRISK, "gateway", "--port", "0"], env=environment) as gateway:
        try:
            eventually(lambda: user.get(upload).status_code == 404 and not user.jobs())
        finally:
            gateway.terminate()
    assert user.get(f"/jobs/{job}").status_code == 404
    assert not (settings.data_dir / "jobs" / job).exists()
    assert not (settings.data_dir / "files" / upload.rpartition("/")[2]).exists()
    assert job_of(user.execute(headers=ONCE)) != job
