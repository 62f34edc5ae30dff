"""A light process beside pygeoapi with its TinyDB job store, under the same gunicorn settings.

Run `python benchmarks/light_process.py --pygeoapi PYTHON`, where PYTHON belongs to an environment
with pygeoapi and gunicorn. It exits with 1 if a target is missed.

pygeoapi rewrites its whole store at each change, so it slows with every job. Each figure is
therefore taken from an empty store, over the same number of calls on both sides.
"""

import argparse
import json
import math
import os
import signal
import socket
import statistics
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from service import Caller, Service, seconds, service, verdict

from damrisk_services.cli.children import on_parent_death
from damrisk_services.contract import catalogue
from damrisk_services.gateway.server import THREADS
from damrisk_services.jobs.worker import LINGER_S
from damrisk_services.settings import Settings

PROCESS = "gate-availability"
INPUTS = {
    "gate_reliability": {"mean_time_to_failure_years": 35, "repair_time_years": 0.25},
    "inspection_intervals_years": [1, 2, 3, 5, 10],
}
CALLERS = 8
TURNS = 5
# What "no slower" allows for the scatter between two runs.
SCATTER = 1.15

Server = Callable[[], AbstractContextManager[str]]
Measure = Callable[[str, int], float]


def submit_to_result_ms(url: str, calls: int) -> float:
    return _median_ms(Caller(url, PROCESS, INPUTS).submit_and_poll, calls)


def sync_call_ms(url: str, calls: int) -> float:
    return _median_ms(Caller(url, PROCESS, INPUTS).call, calls)


def lone_call_ms(url: str, calls: int) -> float:
    """After a pause, when no worker waits for more and Celery must wake one."""

    def after_a_pause() -> float:
        time.sleep(2 * LINGER_S)
        return sync_call_ms(url, 1)

    return statistics.median(after_a_pause() for _ in range(calls))


def _median_ms(call: Callable[[], object], calls: int) -> float:
    return 1000 * statistics.median(seconds(call) for _ in range(calls))


def sync_calls_a_second(url: str, calls: int) -> float:
    def keep_calling(caller: Caller) -> None:
        for _ in range(calls // CALLERS):
            caller.call()

    callers = [Caller(url, PROCESS, INPUTS) for _ in range(CALLERS)]
    with ThreadPoolExecutor(CALLERS) as pool:
        return calls // CALLERS * CALLERS / seconds(lambda: list(pool.map(keep_calling, callers)))


MEASURES = (submit_to_result_ms, sync_call_ms, sync_calls_a_second)


@contextmanager
def ours() -> Iterator[str]:
    with service() as running:
        yield running.url


@contextmanager
def pygeoapi(python: str) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as name, socket.create_server(("127.0.0.1", 0)) as listener:
        folder, url = Path(name), f"http://127.0.0.1:{listener.getsockname()[1]}"
        (folder / "config.yml").write_text(json.dumps(_peer_configuration(url, folder)))
        (folder / "openapi.json").write_text("{}")
        variables = {
            "PYGEOAPI_CONFIG": str(folder / "config.yml"),
            "PYGEOAPI_OPENAPI": str(folder / "openapi.json"),
            "PYTHONPATH": str(Path(__file__).resolve().parent / "peers"),
        }
        options = (
            f"--bind fd://{listener.fileno()} --workers {Settings().gateway_processes} --preload "
            f"--threads {THREADS} --log-level warning --graceful-timeout 1 --no-control-socket"
        )
        command = [python, "-m", "gunicorn", *options.split(), "pygeoapi.flask_app:APP"]
        with subprocess.Popen(
            command,
            env=os.environ | variables,
            pass_fds=[listener.fileno()],
            preexec_fn=on_parent_death(signal.SIGTERM),
        ) as server:
            listener.close()
            try:
                yield url
            finally:
                server.terminate()


def _peer_configuration(url: str, folder: Path) -> dict[str, object]:
    manager = {"name": "TinyDB", "connection": str(folder / "jobs.db"), "output_dir": str(folder)}
    process = {"type": "process", "processor": {"name": "pygeoapi_gates.GateAvailability"}}
    return {
        "server": {"url": url, "encoding": "utf-8", "languages": ["en-US"], "manager": manager},
        "logging": {"level": "ERROR"},
        "metadata": {},
        "resources": {PROCESS: process},
    }


def in_turns(measure: Measure, urls: Sequence[str], calls: int) -> list[float]:
    """A figure for each server. They take turns, so that the machine's load meets all alike."""
    turns = [[measure(url, calls // TURNS) for url in urls] for _ in range(TURNS)]
    overall = statistics.harmonic_mean if measure is sync_calls_a_second else statistics.median
    return [overall(figures) for figures in zip(*turns, strict=True)]


def from_empty(peer: Server, measure: Measure, calls: int) -> list[float]:
    with ours() as url, peer() as peers_url:
        for warmed in (url, peers_url):
            sync_calls_a_second(warmed, 2 * CALLERS)
        return in_turns(measure, (url, peers_url), calls)


def beside_the_peer(peer: Server, calls: int) -> bool:
    with ours() as url, peer() as peers_url:
        our_curve = Caller(url, PROCESS, INPUTS).call()["curve"]["value"]
        (peers_curve,) = Caller(peers_url, PROCESS, INPUTS).call()["outputs"]
    pairs = zip(our_curve["availability"], peers_curve["availability"], strict=True)
    met = [verdict("The same answer", "to 1e-9", all(math.isclose(*pair) for pair in pairs))]
    for measure in MEASURES:
        our, peers = from_empty(peer, measure, calls)
        gain = our / peers if measure is sync_calls_a_second else peers / our
        figures = f"damrisk {our:.1f}, pygeoapi {peers:.1f}, {gain:.1f} times better"
        met.append(verdict(f"{measure.__name__} over {calls} calls", figures, gain >= 2))
    our, peers = from_empty(peer, lone_call_ms, 3 * TURNS)
    print(f"lone_call_ms: damrisk {our:.1f}, pygeoapi {peers:.1f}")
    return all(met)


def with_jobs_stored(jobs: int, calls: int) -> bool:
    with service() as empty, service() as full:
        store_jobs(full, jobs)
        met = []
        for measure in MEASURES:
            before, after = in_turns(measure, (empty.url, full.url), TURNS * calls // 2)
            loss = before / after if measure is sync_calls_a_second else after / before
            figures = f"{after:.1f}, against {before:.1f} from empty"
            met.append(verdict(f"{measure.__name__} with {jobs:,} jobs", figures, loss <= SCATTER))
    return all(met)


def store_jobs(running: Service, jobs: int) -> None:
    """Finished jobs with their records and files, made without the workers to save time."""
    Caller(running.url, PROCESS, INPUTS).call()
    (model,) = (running.folder / "jobs").iterdir()
    files = {file.name: file.read_bytes() for file in model.iterdir()}
    ledger, process = running.ledger(), replace(catalogue.find(PROCESS), service="unattended")
    job, accepted = ledger.job(model.name), process.accept(INPUTS, None)
    before = ledger.redis.info("memory")["used_memory"]
    ledger.redis.config_set("appendfsync", "no")
    for _ in range(jobs):
        folder = model.with_name(uuid.uuid4().hex)
        folder.mkdir()
        for name, content in files.items():
            (folder / name).write_bytes(content)
        ledger.submit(folder.name, accepted, job.order, job.owner, most_live=1)
        ledger.finish(ledger.claim(process.service))
    ledger.redis.config_set("appendfsync", "always")
    os.sync()
    grown = ledger.redis.info("memory")["used_memory"] - before
    print(f"Redis holds {grown / jobs:,.0f} bytes for each finished job")


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pygeoapi", metavar="PYTHON", help="without it, the peer is left out")
    parser.add_argument("--calls", type=int, default=400)
    parser.add_argument("--stored", type=int, default=100_000, help="0 leaves that part out")
    options = parser.parse_args()
    peer = partial(pygeoapi, options.pygeoapi)
    is_ahead = not options.pygeoapi or beside_the_peer(peer, options.calls)
    is_steady = not options.stored or with_jobs_stored(options.stored, options.calls)
    return is_ahead and is_steady


if __name__ == "__main__":
    sys.exit(not main())
