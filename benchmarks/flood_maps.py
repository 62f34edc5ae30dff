"""A probabilistic map of Big Tujunga below a fictitious dam, through the service on two cores.

With --check it also runs all of 400 members, which takes a quarter of an hour, and compares the
default map with that. It exits with 1 if a target is missed.
"""

import sys
import time
from typing import Any

from flood_valleys import TUJUNGA, TUJUNGA_SOURCE, options
from rasterio.io import MemoryFile
from service import verdict

from damrisk_services.cli.stack import temporary_stack
from damrisk_services.client import Client

SECONDS_TARGET, POINTS_TARGET = 180, 1.0
# The dam of the paper's example.
DAM = {
    "crest_level": 61,
    "embankment": {"foundation_level": 0, "crest_width": 24, "side_slope": 3},
    "reservoir": {
        "type": "power-law",
        "bed_level": 0,
        "level": 61,
        "volume": 38_276_344,
        "exponent": {"distribution": "uniform", "lower": 2.5, "upper": 3.2},
    },
    "breach": {"initial_bottom_level": 50},
}
VALLEY = {
    "source": {"type": "Point", "coordinates": TUJUNGA_SOURCE},
    "coordinates": "terrain",
    "manning_n": 0.04,
    "duration_h": 12,
}


def band(client: Client, link: dict[str, str]) -> Any:
    with MemoryFile(client.http.get(link["href"]).content) as memory, memory.open() as dataset:
        return dataset.read(1)


def check(client: Client, inputs: dict[str, Any]) -> bool:
    results = [client.run("flood-maps", inputs | {"run_all_members": all}) for all in (False, True)]
    guess, truth = (band(client, result["maps"]["probability"]) for result in results)
    points = 100 * abs(guess - truth)[truth > 0]
    uncertain = 100 * abs(guess - truth)[(truth > 0) & (truth < 1)]
    guess, truth = (
        band(client, each["percentiles"][-1]["maps"]["max_intensity"]) for each in results
    )
    print(f"worst cell {points.max():.1f} points; mean where unsure {uncertain.mean():.2f} points")
    print(f"error of the 95 % intensity {abs(guess - truth).sum() / truth[truth > 0].sum():.2%}")
    print(f"the job's own estimate: {results[0]['error_estimate']}")
    label, mean = "mean error of the probability, in points", points.mean()
    return verdict(label, f"{mean:.2f}, target {POINTS_TARGET}", mean <= POINTS_TARGET)


def main() -> int:
    parser = options(__doc__)
    parser.add_argument("--check", action="store_true")
    given = parser.parse_args()
    with temporary_stack() as url, Client(url) as client:
        terrain = client.upload("terrain.tif", (given.data / TUJUNGA).read_bytes())
        inputs = DAM | VALLEY | {"terrain": terrain}
        start = time.monotonic()
        client.run("flood-maps", inputs | {"samples": 5000})
        seconds = time.monotonic() - start
        label = "seconds from the dam's data to the maps of 5000 members"
        met = verdict(label, f"{seconds:.0f}, target {SECONDS_TARGET}", seconds <= SECONDS_TARGET)
        if given.check:
            met &= check(client, inputs | {"samples": 400})
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
