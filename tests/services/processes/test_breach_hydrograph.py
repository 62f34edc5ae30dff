import csv
import io
import math

import numpy as np
import pytest
from pytest import approx

from damrisk.breach.ensemble import BreachEnsemble
from damrisk.breach.erosion import Breach, BreachSite, Embankment, erode
from damrisk.routing.reservoirs import PowerLawReservoir
from damrisk.uncertainty.sensitivity import SobolDesign
from damrisk_services.breach.breach_hydrograph import PART

FOOT, ACRE_FOOT = 0.3048, 1233.48183754752


def small_dam(metre=1.0, volume=1.0):
    sizes = {"bed_level": 0, "level": 5 * metre, "volume": 125_000 * volume}
    return {
        "crest_level": 5 * metre,
        "embankment": {"foundation_level": 0, "crest_width": 3 * metre, "side_slope": 2},
        "reservoir": {"type": "power-law", "exponent": 2} | sizes,
    }


def members(stack, result):
    text = stack.http.get(result["members"]["href"]).content.decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text)))


def test_one_breach_in_feet_with_the_erosion_factor_in_si(stack):
    """The figures come from an independent eighth-order integration of the model."""
    breach = {
        "wall_angle_deg": 65,
        "initial_bottom_level": 4 / FOOT,
        "erosion_factor": math.exp(-8.8),
    }
    inputs = small_dam(1 / FOOT, 1 / ACRE_FOOT) | {"units": "us", "breach": breach}
    result = stack.run("breach-hydrograph", inputs)
    assert (result["samples"], result["regime"], result["complete_fraction"]) == (1, "complete", 1)
    assert result["peak_discharge"]["median"] * FOOT**3 == approx(92.745, rel=0.002)
    assert result["time_to_peak_h"]["median"] * 3600 == approx(1365, rel=0.01)
    assert result["mean_width"]["median"] * FOOT == approx(14.18, rel=0.002)
    assert result["standard_breach"]["discharge"] * FOOT**3 == approx(2.58 * 5**2.5)
    (member,) = members(stack, result)
    assert float(member["peak_discharge (cfs)"]) * FOOT**3 == approx(92.745, rel=0.002)
    with np.load(io.BytesIO(stack.http.get(result["member_hydrographs"]["href"]).content)) as file:
        assert file["discharge"].max() == approx(92.745, rel=0.002)


def test_sampled_inputs_are_listed_in_the_callers_units(stack):
    inputs = small_dam(1 / FOOT, 1 / ACRE_FOOT) | {"units": "us", "samples": 20}
    inputs["reservoir"]["volume"] = {"distribution": "uniform", "lower": 100, "upper": 120}
    rows = members(stack, stack.run("breach-hydrograph", inputs))
    # A Latin hypercube has one member in each twentieth of the range.
    assert sorted(int(float(row["reservoir.volume (acre-ft)"])) for row in rows) == [
        *range(100, 120)
    ]


def test_a_split_ensemble_has_the_members_of_a_whole_one(stack):
    sizes = {"samples": 4001, "sobol_samples": 4096, "seed": 7}
    result = stack.run("breach-hydrograph", small_dam() | sizes)
    site = BreachSite(5.0, Embankment(0.0, 3.0, 2.0), PowerLawReservoir(0.0, 5.0, 125_000.0, 2.0))
    ensemble = BreachEnsemble(site, 4001, 7)
    whole, design = ensemble.erode().peak_discharge, SobolDesign(ensemble.uncertain, 4096, 7)
    assert len(whole) + len(design.values) > 2 * PART
    widths = design.indices(ensemble.erode(design.values).mean_width)
    assert result["width_variance_shares"]["sobol_total"] == approx(widths.sobol_total, rel=1e-9)
    split = [float(row["peak_discharge (m³/s)"]) for row in members(stack, result)]
    assert split == approx(whole, rel=1e-12)
    exceeding = np.mean(whole > 2.58 * 5**2.5)
    assert result["standard_breach"]["exceedance_probability"] == approx(exceeding)


@pytest.mark.parametrize(
    ("change", "path"),
    [
        ({"initial_level": 6}, "initial_level"),
        ({"breach": {"lowest_level": -1}}, "breach.lowest_level"),
        ({"breach": {"wall_angle_deg": 90}}, "breach.wall_angle_deg"),
        ({"samples": 10**9}, "samples"),
    ],
)
def test_bad_input_is_named(stack, change, path):
    problem = stack.refused("breach-hydrograph", small_dam() | change)
    assert [error["path"] for error in problem["errors"]] == [path]


def test_empirical_equations_in_feet(stack):
    inputs = small_dam(1 / FOOT, 1 / ACRE_FOOT) | {"units": "us", "samples": 200}
    result = stack.run("breach-hydrograph", inputs | {"sobol_samples": 0})
    table = result["empirical"]
    assert table["method"][:2] == ["froehlich-1995", "froehlich-2008"]
    peak = 0.607 * 125_000**0.295 * 5**1.24 / FOOT**3
    assert table["peak_discharge"][:2] == [approx(peak), None]
    assert table["mean_width"][1] * FOOT == approx(0.27 * 1.3 * 125_000**0.32 * 5**0.04)
    peaks = [float(row["peak_discharge (cfs)"]) for row in members(stack, result)]
    assert table["exceedance_probability"][0] == approx(np.mean(np.array(peaks) > peak))
    assert "variance_shares" not in result


def test_sobol_indices_against_a_full_grid_of_breaches(stack):
    volume = {"distribution": "uniform", "lower": 5e4, "upper": 3e5}
    factor = {"distribution": "uniform", "lower": 5e-5, "upper": 3e-4}
    inputs = small_dam() | {"breach": {"wall_angle_deg": 65, "erosion_factor": factor}}
    inputs["reservoir"]["volume"] = volume
    shares = stack.run("breach-hydrograph", inputs | {"samples": 10})["variance_shares"]
    across, down = ((np.mgrid[:30, :30] + 0.5) / 30).reshape(2, -1, 1)
    reservoir = PowerLawReservoir(0.0, 5.0, 5e4 + 2.5e5 * across, 2.0)
    breach = Breach(wall_angle_deg=65.0, erosion_factor=5e-5 + 2.5e-4 * down)
    site = BreachSite(5.0, Embankment(0.0, 3.0, 2.0), reservoir, breach)
    peaks = erode(site).peak_discharge.reshape(30, 30)
    main = np.array([peaks.mean(axis=1).var(), peaks.mean(axis=0).var()]) / peaks.var()
    assert shares["input"] == ["reservoir.volume", "breach.erosion_factor"]
    assert shares["sobol_main"] == approx(main, abs=0.01)
    assert shares["sobol_total"] == approx(1 - main[::-1], abs=0.01)
