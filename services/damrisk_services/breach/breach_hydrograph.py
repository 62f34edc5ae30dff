"""The range of floods that a breach of an embankment would release."""

import math
from typing import Any

import numpy as np

from damrisk.breach import erosion
from damrisk.breach.ensemble import BreachEnsemble, hydrograph_bands, summarise
from damrisk.breach.erosion import Breaches
from damrisk.errors import InputError, collect_warnings, warn
from damrisk.quantities import Array, Range
from damrisk.uncertainty.sensitivity import DEFAULT_BASE_SAMPLES, SobolDesign
from damrisk.units import DISCHARGE, HOURS, LENGTH, VOLUME, Dimension
from damrisk_services.breach import cross_check, members, plots
from damrisk_services.contract import (
    Arrays,
    Choice,
    File,
    Inputs,
    Integer,
    Nested,
    Number,
    OutputTable,
    Process,
    Record,
    Run,
    Uncertain,
    Values,
    dam,
    example_dam,
)
from damrisk_services.contract.embankment import (
    REGIMES,
    breach_field,
    embankment_field,
    ensemble_of,
)
from damrisk_services.contract.media import CSV, NPZ
from damrisk_services.contract.propagation import correlations_field, variance_shares_field
from damrisk_services.contract.records import instance
from damrisk_services.contract.shares_plot import VARIANCE_SHARES

PART = 2500
FEWEST_SOBOL_SAMPLES = 128
BANDS = {"p5": 5, "p25": 25, "median": 50, "p75": 75, "p95": 95}
STATISTICS = {
    "mean": "The mean.",
    "std": "The standard deviation.",
    "geometric_mean": "The geometric mean.",
    "minimum": "The smallest.",
    "p5": "The 5th percentile.",
    "p25": "The 25th percentile.",
    "median": "The median.",
    "p75": "The 75th percentile.",
    "p95": "The 95th percentile.",
    "maximum": "The largest.",
}


class BreachHydrographInputs(Inputs):
    crest_level = dam.crest_level_field()
    embankment = embankment_field()
    reservoir = dam.reservoir_field()
    initial_level = Uncertain(
        "The level of the reservoir when the breach starts. Without it, the crest.",
        LENGTH,
        optional=True,
    )
    breach = breach_field()
    empirical = Nested(
        "What the empirical equations need to know. It does not change the erosion model.",
        cross_check.FailureKind,
        default={},
    )
    correlations = correlations_field()
    samples = Integer(
        "The members of the ensemble. If no input is uncertain, one is run.",
        Range(10, 50_000),
        default=5000,
    )
    sobol_samples = Integer(
        "The breaches run for each uncertain input's Sobol indices, rounded up to a power of "
        "two. 0 leaves the indices out.",
        Range(0, 16_384),
        default=DEFAULT_BASE_SAMPLES,
    )
    seed = dam.seed_field()

    def check(self, inputs: Values) -> None:
        if 0 < inputs.sobol_samples < FEWEST_SOBOL_SAMPLES:
            raise InputError(f"must be 0, or at least {FEWEST_SOBOL_SAMPLES}", "sobol_samples")
        with collect_warnings():
            ensemble_of(inputs, 1)


def _summary(name: str, dimension: Dimension) -> type[Record]:
    statistics = {key: Number(text, dimension) for key, text in STATISTICS.items()}
    return type(name, (Record,), statistics)


DischargeSummary = _summary("DischargeSummary", DISCHARGE)
TimeSummary = _summary("TimeSummary", HOURS)
LengthSummary = _summary("LengthSummary", LENGTH)
VolumeSummary = _summary("VolumeSummary", VOLUME)


class StandardBreach(Record):
    discharge = Number("Its peak, 2.58 h^2.5 in SI for a dam of mean height h.", DISCHARGE)
    exceedance_probability = Number("The share of members with a higher peak.")
    standard_error = Number("The binomial error of that share, which errs on the high side.")


class BreachHydrographOutputs(Record):
    peak_discharge = Nested("The highest outflow through the breach.", DischargeSummary)
    time_to_peak_h = Nested("The time from the first notch to that peak.", TimeSummary)
    top_width = Nested("The final width of the breach at the crest.", LengthSummary)
    mean_width = Nested("Its final area over its depth.", LengthSummary)
    depth = Nested("Its final depth below the crest.", LengthSummary)
    released_volume = Nested("The water that leaves the reservoir.", VolumeSummary)
    complete_fraction = Number("The share of breaches that cut down to lowest_level.")
    complete_fraction_standard_error = Number("The binomial error of that share.")
    regime = Choice(
        "How dams of this height and volume fail. The model is reliable only for `complete`.",
        REGIMES,
    )
    standard_breach = Nested("The comparison with the Swiss standard breach.", StandardBreach)
    samples = Integer("The number of members that were run.")
    hydrograph = OutputTable(
        "The outflow of the member with the median peak.",
        {
            "time_h": Number("The time since the first notch.", HOURS),
            "discharge": Number("The outflow.", DISCHARGE),
        },
    )
    hydrograph_bands = OutputTable(
        "Percentiles of the outflow at each time. No band is a hydrograph: do not route one.",
        {"time_h": Number("The time since the first notch.", HOURS)}
        | {name: Number(STATISTICS[name], DISCHARGE) for name in BANDS},
    )
    peak_exceedance = OutputTable(
        "The distribution of the peak outflow, given that the dam breaches.",
        {
            "exceedance_probability": Number("The share of members with a higher peak."),
            "discharge": Number("The peak.", DISCHARGE),
        },
    )
    empirical = cross_check.table_field()
    variance_shares = variance_shares_field("the peak outflow")
    width_variance_shares = variance_shares_field("the mean width")
    members = File("The sampled inputs and the results of each member.", CSV)
    member_hydrographs = File(
        "Each member's outflow as a NumPy archive, always in SI: time_h and discharge have a row "
        "for each member.",
        NPZ,
    )


def erode_part(inputs: Values, bounds: list[int], run: Run) -> Arrays:
    """Every part draws the whole sample, so the members do not depend on the split."""
    with collect_warnings():
        ensemble = ensemble_of(inputs, inputs.samples)
    return vars(ensemble.erode(slice(*bounds), run.progress))


def sobol_part(inputs: Values, bounds: list[int], run: Run) -> Arrays:
    with collect_warnings():
        ensemble = ensemble_of(inputs, 1)
    design = SobolDesign(ensemble.uncertain, inputs.sobol_samples, inputs.seed)
    breaches = ensemble.erode_values(design.values[slice(*bounds)], run.progress)
    return {
        "variance_shares": breaches.peak_discharge,
        "width_variance_shares": breaches.mean_width,
    }


def _split(count: int, size: int) -> list[list[int]]:
    parts = max(round(count / size), 1)
    return [[count * at // parts for at in (part, part + 1)] for part in range(parts)]


def _eroded(ensemble: BreachEnsemble, run: Run) -> Breaches:
    bounds = _split(len(ensemble), PART)
    if len(bounds) == 1:
        return ensemble.erode(progress=lambda share: run.progress(0.5 * share))
    return Breaches.joined([Breaches(**arrays) for arrays in run.map(erode_part, bounds, 0.5)])


def _variance_shares(ensemble: BreachEnsemble, inputs: Values, run: Run) -> dict[str, Any]:
    if not (inputs.sobol_samples and ensemble.uncertain.inputs):
        return {}
    design = SobolDesign(ensemble.uncertain, inputs.sobol_samples, inputs.seed)
    try:
        ensemble.uncertain.with_values(design.values).check()
    except InputError as error:
        warn("no-variance-shares", f"The Sobol indices were left out, because {error}.")
        return {}
    parts = list(run.map(sobol_part, _split(len(design.values), 2 * PART), 0.9))
    return {name: design.indices(np.concatenate([p[name] for p in parts])) for name in parts[0]}


def breach_hydrograph(inputs: Values, run: Run) -> dict[str, Any]:
    ensemble = ensemble_of(inputs, inputs.samples)
    breaches = _eroded(ensemble, run)
    variance_shares = _variance_shares(ensemble, inputs, run)
    peaks = breaches.peak_discharge
    median = np.argsort(peaks, kind="stable")[len(peaks) // 2]
    time_h, bands = hydrograph_bands(breaches, list(BANDS.values()))
    shares = np.arange(99, 0, -1) / 100
    declared = instance(BreachHydrographInputs).declared
    return {name: summarise(getattr(breaches, name)) for name in members.RESULTS} | {
        "complete_fraction": breaches.complete.mean(),
        "complete_fraction_standard_error": _binomial_error(breaches.complete),
        "regime": ensemble.regime,
        "standard_breach": _standard_breach(ensemble, breaches),
        "samples": len(peaks),
        "hydrograph": {"time_h": breaches.time_h[median], "discharge": breaches.discharge[median]},
        "hydrograph_bands": {"time_h": time_h} | dict(zip(BANDS, bands, strict=True)),
        "peak_exceedance": {
            "exceedance_probability": shares,
            "discharge": np.quantile(peaks, 1 - shares),
        },
        "empirical": cross_check.table(ensemble.typical, inputs.empirical, peaks),
        **variance_shares,
        "members": members.table(ensemble, breaches, declared, run),
        "member_hydrographs": members.hydrographs(breaches),
    }


def _standard_breach(ensemble: BreachEnsemble, breaches: Breaches) -> dict[str, float]:
    exceeds = ensemble.exceeds_standard_breach(breaches)
    if len(exceeds) > 1 and not exceeds.any():
        warn(
            "standard-breach-not-reached",
            f"None of the {len(exceeds):,} members exceeds the standard breach. Read that as a "
            f"probability under {3 / len(exceeds):.1g}, not as impossible.",
        )
    return {
        "discharge": erosion.standard_breach_discharge(ensemble.typical.height),
        "exceedance_probability": exceeds.mean(),
        "standard_error": _binomial_error(exceeds),
    }


def _binomial_error(happened: Array) -> float:
    return math.sqrt(happened.mean() * (1 - happened.mean()) / len(happened))


PROCESS = Process(
    id="breach-hydrograph",
    title="Breach hydrograph",
    description="The range of floods that the progressive erosion of a homogeneous embankment "
    "would release: peak, timing, widths and volume, hydrograph bands, and every member; beside "
    "the empirical equations, and with each input's share of the uncertainty.",
    service="breach",
    inputs=BreachHydrographInputs,
    outputs=BreachHydrographOutputs,
    example={
        "crest_level": example_dam.CREST_LEVEL,
        "embankment": example_dam.EMBANKMENT,
        "reservoir": example_dam.RESERVOIR
        | {"exponent": {"distribution": "uniform", "lower": 2.2, "upper": 2.6}},
        "samples": 2000,
    },
    function=breach_hydrograph,
    method="A reconstruction of the erosion model of Peter et al. (2018), by Latin hypercube "
    "sampling. It has no inflow, spillway, tailwater, piping phase or core, and the length of "
    "the crest does not limit the breach.",
    headline={
        "peak_discharge.median": "Peak outflow, median",
        "peak_discharge.p5": "Peak outflow, 5th percentile",
        "peak_discharge.p95": "Peak outflow, 95th percentile",
        "time_to_peak_h.median": "Time to the peak, median",
        "standard_breach.exceedance_probability": "Chance of exceeding the standard breach",
        "regime": "Regime",
    },
    plots=[plots.HYDROGRAPH_BANDS, plots.PEAK_EXCEEDANCE, VARIANCE_SHARES],
    warm_up=erosion.compile_kernels,
)
