import base64
import hashlib
import hmac

import pytest
from api_user import ASYNC, LONG, job_of, refusal
from outside_server import HANG_UP
from real_stack import eventually

from damrisk_services.gateway.callbacks import signature
from damrisk_services.jobs.ledger import PREFIX


def settled(user, job):
    def is_settled(status):
        return status.get("callback", {}).get("status") in ("delivered", "failed")

    return user.once(job, is_settled)["callback"]


def is_signed(call, secret):
    signed = f"{call.headers['webhook-id']}.{call.headers['webhook-timestamp']}.".encode()
    digest = hmac.new(base64.b64decode(secret[6:]), signed + call.body, hashlib.sha256).digest()
    return call.headers["webhook-signature"] == f"v1,{base64.b64encode(digest).decode()}"


def test_the_signature_is_that_of_the_standard_webhooks_test_vector():
    secret, message = "MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw", "msg_p5jXN8AQM9LWM0D4loKWxJek"
    signed = signature(secret, message, "1614265330", b'{"test": 2432232314}')
    assert signed == "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE="


def test_a_subscriber_hears_of_the_start_and_then_gets_the_results(user, allowed, stranger):
    href, failed = allowed.offer(), allowed.offer()
    subscriber = {"successUri": href, "inProgressUri": href, "failedUri": failed}
    job = job_of(user.frequency(subscriber=subscriber, response="raw", headers=ASYNC))
    assert settled(user, job)["attempts"] == 1
    first, *_, last = calls = allowed.received[href]
    assert (first.json()["jobID"], first.json()["status"]) == (job, "running")
    assert last.json()["quantiles"] == user.frequency().json()["quantiles"]
    assert stranger.get(last.json()["parameter_sets"]["href"]).status_code == 200
    assert job in last.headers["Link"]
    assert all(is_signed(call, user.get("/key").json()["callback_secret"]) for call in calls)
    assert len({call.headers["webhook-id"] for call in calls}) == len(calls)
    assert not allowed.received[failed]


def test_a_call_is_tried_again_under_the_same_id(user, allowed):
    href = allowed.offer(HANG_UP, (503, {}, b""), (204, {}, b""))
    callback = settled(user, job_of(user.execute(subscriber={"successUri": href})))
    assert (callback["status"], callback["attempts"]) == ("delivered", 3)
    assert len({call.headers["webhook-id"] for call in allowed.received[href]}) == 1


def test_a_job_that_is_dismissed_goes_to_the_failed_uri(user, allowed, breach_paused):
    href = allowed.offer()
    members = {"subscriber": {"failedUri": href}, "labels": {"asset": "D-17"}}
    job = job_of(user.execute("breach-hydrograph", LONG, ASYNC, **members))
    user.delete(f"/jobs/{job}")
    problem = eventually(lambda: allowed.received[href])[0].json()
    assert (problem["type"], problem["jobID"]) == ("Dismissed", job)
    assert problem["labels"] == {"asset": "D-17"}


def test_a_failed_job_sends_the_problem_that_its_results_show(
    user, allowed, backend, breach_paused
):
    href = allowed.offer()
    job = job_of(user.execute("breach-hydrograph", LONG, ASYNC, subscriber={"failedUri": href}))
    # As if it had been running for years.
    backend.ledger.redis.hset(f"{PREFIX}job:{job}", "run_s", 1e8)
    breach_paused()
    problem = eventually(lambda: allowed.received[href])[0].json()
    assert "DAMRISK_MAX_RUN_S" in problem["detail"]
    assert problem["detail"] == refusal(user.get(f"/jobs/{job}/results"))


def test_a_redirect_is_followed_only_to_an_allowed_host(user, allowed, unlisted):
    for server, outcome in ((allowed, "delivered"), (unlisted, "failed")):
        target = server.offer()
        href = allowed.offer((307, {"Location": target}, b""))
        job = job_of(user.execute(subscriber={"successUri": href}))
        assert settled(user, job)["status"] == outcome
        assert ["curve" in call.json() for call in server.received.get(target, [])] == (
            [True] if server is allowed else []
        )


def test_an_unlisted_subscriber_is_refused_at_once(user, unlisted):
    detail = refusal(user.execute(subscriber={"successUri": unlisted.offer()}))
    assert detail.startswith("subscriber.successUri: names the host")
    assert user.jobs() == []


@pytest.mark.parametrize("subscriber", ["text", {"successUri": 3}, {"sucessUri": ""}])
def test_a_malformed_subscriber_is_refused(user, subscriber):
    assert refusal(user.execute(subscriber=subscriber)).startswith("subscriber")
