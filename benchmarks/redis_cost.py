"""What one step and one worker cost Redis, which is the one part of a cluster that cannot multiply.

Run `python benchmarks/redis_cost.py`. Every write is synced to the disk, as in service.
"""

import time
import uuid
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from service import seconds, service

from damrisk_services.contract import catalogue
from damrisk_services.jobs.ledger import Ledger
from damrisk_services.jobs.records import Child, Order, Task
from damrisk_services.settings import SERVICES

STEPS, WORKERS, IDLE_S = 3000, 16, 10
# No real worker takes these steps.
PROCESS = replace(catalogue.find("gate-availability"), service="unattended")


def report(ledger: Ledger, label: str, count: int, work: Callable[[], object]) -> None:
    def spent() -> tuple[float, int]:
        info = ledger.redis.info()
        return info["used_cpu_sys"] + info["used_cpu_user"], info["aof_current_size"]

    (cpu_s, logged), took_s, (later_cpu_s, later_logged) = spent(), seconds(work), spent()
    cpu_ms, size = 1000 * (later_cpu_s - cpu_s) / count, (later_logged - logged) / count
    print(
        f"{label}: {cpu_ms:.2f} ms of CPU, {size:.0f} bytes of log, {count / took_s:.0f} a second"
    )


def queue_steps(ledger: Ledger, count: int) -> None:
    accepted, job_id = PROCESS.accept(PROCESS.example, None), uuid.uuid4().hex
    ledger.submit(job_id, accepted, Order({}), "benchmark", most_live=10)
    parts = [
        Child(f"{job_id}/{at}", PROCESS.service, Task(PROCESS.id, [], "module:part", at))
        for at in range(count)
    ]
    ledger.suspend(ledger.claim(PROCESS.service), parts, 0, 1)


def run_steps(ledger: Ledger, workers: int) -> None:
    """All that a worker asks of Redis for a brief step."""

    def drain(_: int) -> None:
        while step := ledger.claim_within(PROCESS.service, 0.01):
            ledger.finish(step)

    queue_steps(ledger, STEPS)
    with ThreadPoolExecutor(workers) as pool:
        list(pool.map(drain, range(workers)))


def main() -> None:
    with service() as running:
        ledger = running.ledger()
        slots = sum(ledger.worker_slots(SERVICES).values())
        report(ledger, "A second of one idle slot", slots * IDLE_S, lambda: time.sleep(IDLE_S))
        report(ledger, "A step, one at a time", STEPS, lambda: run_steps(ledger, 1))
        report(ledger, f"A step, {WORKERS} at a time", STEPS, lambda: run_steps(ledger, WORKERS))
        queue_steps(ledger, 1)
        held = ledger.claim(PROCESS.service)
        report(
            ledger,
            "A renewal",
            STEPS,
            lambda: [ledger.renew(held, at / STEPS) for at in range(STEPS)],
        )


if __name__ == "__main__":
    main()
