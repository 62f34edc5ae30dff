"""Many breaches of one dam, by Latin hypercube sampling, and their summaries."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from damrisk.breach import erosion
from damrisk.breach.erosion import Breaches, BreachSite
from damrisk.errors import warn
from damrisk.quantities import DEFAULT_SEED, Array, Progress, Range, is_numeric, no_progress
from damrisk.uncertainty.correlation import Correlation
from damrisk.uncertainty.inputs import Path, UncertainModel
from damrisk.uncertainty.sampling import draw

BLOCK = 500
BAND_POINTS = 200
FEW_MEMBERS = 200
_USUAL = erosion.CALIBRATED_EROSION_FACTOR
# The mean of ln(erosion factor), three standard deviations either way.
CALIBRATED_RANGE = Range(*np.exp(_USUAL.ln_mean + _USUAL.ln_std * np.array([-3, 3])))


class BreachEnsemble:
    """The sampled inputs of every member. A site without uncertainty has one member."""

    def __init__(
        self,
        site: BreachSite,
        samples: int = 5000,
        seed: int = DEFAULT_SEED,
        correlations: Sequence[Correlation] | None = None,
    ) -> None:
        self.uncertain = UncertainModel(site, _limits(site), correlations)
        self.typical = self.uncertain.at_means()
        self.typical.check()
        self.values = draw(self.uncertain, samples, seed, "latin-hypercube")
        self._sampled = self.uncertain.with_values(self.values)
        self._sampled.check()
        self.regime = erosion.regime(self.typical.height, self.typical.stored_volume)
        self._warn_of_limits()

    def __len__(self) -> int:
        return len(self.values)

    def erode(self, values: Array | None = None, progress: Progress = no_progress) -> Breaches:
        """A breach for each member, or for each of these rows of `values` of the uncertain inputs.

        No row depends on the others, so any split gives the same breaches.
        """
        values = self.values if values is None else values
        parts = []
        for start in range(0, len(values), BLOCK):
            block = values[start : start + BLOCK]
            parts.append(erosion.erode(self.uncertain.with_values(block)))
            progress((start + len(block)) / len(values))
        return Breaches.joined(parts)

    def exceeds_standard_breach(self, breaches: Breaches) -> NDArray[np.bool_]:
        height = np.ravel(self._sampled.height)
        return breaches.peak_discharge > erosion.standard_breach_discharge(height)

    def _warn_of_limits(self) -> None:
        site = self.typical
        if self.regime != "complete":
            warn(
                "outside-complete-regime",
                f"The reservoir is small for the dam's height (the {self.regime} regime). For such "
                "dams the model's median peak has been 2 to 3 times lower than recorded "
                "failures, so plan with the upper percentiles.",
            )
        if not CALIBRATED_RANGE.holds(site.breach.erosion_factor):
            warn(
                "outside-calibration",
                "The erosion factor is far from those of recorded failures, about 1.5e-4.",
            )
        if site.reservoir.bottom > site.lowest_level + 0.1 * site.height:
            warn(
                "bed-above-breach",
                "The reservoir's bed lies well above the lowest level of the breach. The model "
                "lets the breach cut below the bed, which may overstate the peak.",
            )
        if self.uncertain.inputs and len(self) < FEW_MEMBERS:
            warn("imprecise", f"{len(self)} members are too few for reliable percentiles.")
        lowest, highest = np.min(self._sampled.lowest_level), np.max(self._sampled.water_level)
        site.reservoir.warn_beyond(lowest, highest)


def _limits(site: BreachSite) -> dict[Path, Range]:
    """The physical range of each level, as far as its neighbours are certain."""

    def certain(level: object, otherwise: float) -> float:
        return float(level) if is_numeric(level) else otherwise  # type: ignore[arg-type]

    foundation = certain(site.embankment.foundation_level, -math.inf)
    lowest, water = certain(site.lowest_level, foundation), certain(site.water_level, math.inf)
    notch = site.breach.initial_bottom_level
    above_notch = certain(notch, lowest)
    return {
        ("initial_level",): Range(
            above_notch, certain(site.crest_level, math.inf), open_lower=True
        ),
        ("breach", "initial_bottom_level"): Range(lowest, water, open_upper=True),
        ("breach", "lowest_level"): Range(foundation, certain(notch, water), open_upper=True),
    }


@dataclass(frozen=True)
class Summary:
    mean: float
    std: float
    geometric_mean: float
    minimum: float
    p5: float
    p25: float
    median: float
    p75: float
    p95: float
    maximum: float


def summarise(values: Array) -> Summary:
    """Statistics of values that are not negative."""
    geometric = math.exp(np.log(values).mean()) if values.all() else 0.0
    percentiles = np.percentile(values, [0, 5, 25, 50, 75, 95, 100])
    return Summary(values.mean(), values.std(ddof=min(len(values) - 1, 1)), geometric, *percentiles)


def hydrograph_bands(breaches: Breaches, percentiles: Sequence[float]) -> tuple[Array, Array]:
    """Times, and percentiles of the discharge at each. A band is not itself a hydrograph."""
    flowing = breaches.discharge >= 0.01 * breaches.peak_discharge[:, None]
    end = np.percentile(np.where(flowing, breaches.time_h, 0).max(axis=1), 95)
    # Closer at first, where the fast and large breaches peak.
    time_h = end * np.linspace(0, 1, BAND_POINTS) ** 1.5
    pairs = zip(breaches.time_h, breaches.discharge, strict=True)
    flows = np.array([np.interp(time_h, *pair, right=0) for pair in pairs], dtype=np.float32)
    return time_h, np.percentile(flows, percentiles, axis=0).astype(float)
