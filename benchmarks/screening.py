"""How long failure-screening takes for 100,000 dams through the API, in each form of input.

Run `python benchmarks/screening.py`. It exits with 1 if the results differ or the target is missed.
"""

import json
import sys
import time

import numpy as np
import psutil

from damrisk_services.cli.stack import temporary_stack
from damrisk_services.client import Client
from damrisk_services.contract.tables import write_csv

DAMS, TARGET_S = 100_000, 10


def portfolio() -> dict[str, list[object]]:
    random = np.random.default_rng(0)
    victims = np.ceil(random.lognormal(2, 2, DAMS))
    columns = {
        "design_return_period_years": random.choice([1000, 5000, 10_000], DAMS),
        "freeboard": random.uniform(0.5, 2, DAMS).round(2),
        "surcharge": random.uniform(1, 6, DAMS).round(2),
        "outlet_exponent": random.choice([0.5, 1.5], DAMS),
        "uncertainty_exponent": random.uniform(1.1, 1.5, DAMS).round(2),
        "victims": victims,
        "victims_with_warning": np.ceil(victims / 10),
        "never_filled": random.random(DAMS) < 0.01,
    }
    names: list[object] = [f"Dam {number}" for number in range(DAMS)]
    return {"name": names} | {name: column.tolist() for name, column in columns.items()}


def cpu_seconds() -> float:
    """Of the client and the whole service."""
    client = psutil.Process()
    return sum(sum(one.cpu_times()[:2]) for one in [client, *client.children(recursive=True)])


def main() -> int:
    table, point = portfolio(), {"type": "Point", "coordinates": [8.5, 47.4]}
    features = [
        {"type": "Feature", "geometry": point, "properties": dict(zip(table, row, strict=True))}
        for row in zip(*table.values(), strict=True)
    ]
    collection, results = {"type": "FeatureCollection", "features": features}, []
    missed = False
    with temporary_stack() as url, Client(url) as client:
        for form, dams in (
            ("table", table),
            ("CSV file", client.upload("dams.csv", write_csv(table))),
            ("GeoJSON file", client.upload("dams.geojson", json.dumps(collection).encode())),
            ("GeoJSON inline", collection),
        ):
            start, used = time.perf_counter(), cpu_seconds()
            results.append(client.run("failure-screening", {"dams": dams})["dams"])
            seconds, used = time.perf_counter() - start, cpu_seconds() - used
            print(f"{form:15}{seconds:5.1f} s (target {TARGET_S}), with {used:.1f} s of CPU")
            missed |= seconds > TARGET_S
    return int(missed or any(result != results[0] for result in results))


if __name__ == "__main__":
    sys.exit(main())
