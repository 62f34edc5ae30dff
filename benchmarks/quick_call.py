"""A quick call while flood maps keep the cores busy, beside the same call on an idle service.

Run `python benchmarks/quick_call.py`. It exits with 1 if the target is missed.
"""

import sys
import time

import numpy as np
from service import Caller, seconds, service, verdict

from damrisk_services.client import Client
from damrisk_services.contract import catalogue

ROUNDS, CALLS = 3, 100
PAUSE_S = 0.02
TARGET = 3.0


def latencies_ms(caller: Caller) -> list[float]:
    def timed() -> float:
        time.sleep(PAUSE_S)
        return 1000 * seconds(caller.call)

    return [timed() for _ in range(CALLS)]


def main() -> bool:
    quick, maps = catalogue.find("gate-availability"), catalogue.find("flood-maps")
    idle, busy = [], []
    with service() as running, Client(running.url) as client:
        for _ in range(ROUNDS):
            caller = Caller(running.url, quick.id, quick.example)
            caller.call()
            idle += latencies_ms(caller)
            job = client.submit(maps.id, maps.example | {"runs": 100, "resolution": 40})
            ledger = running.ledger()
            while ledger.running() < 2 or not ledger.depth(maps.service):
                time.sleep(0.05)
            busy += latencies_ms(Caller(running.url, quick.id, quick.example))
            if client.status(job)["status"] != "running":
                raise RuntimeError("The flood maps ended before the calls did.")
            client.dismiss(job)
            time.sleep(2)
    print(f"Median: {np.median(busy):.1f} ms, against {np.median(idle):.1f} ms when idle")
    alone, beside = np.percentile([idle, busy], 95, axis=1)
    figures = f"{beside:.1f} ms, against {alone:.1f} ms when idle, {beside / alone:.1f} times"
    return verdict("95th percentile", figures, beside <= TARGET * alone)


if __name__ == "__main__":
    sys.exit(not main())
