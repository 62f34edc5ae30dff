"""Chow, Maidment and Mays (1988), chapter 13, and closed forms."""

import math

import pytest
from pytest import approx
from scipy import stats

from damrisk import moments
from damrisk.distributions import Beta, Gumbel, Normal, Uniform
from damrisk.hydrology.design_risk import at_least_once
from damrisk.reliability.capacity import CapacityStudy, Structure, composite_risk
from damrisk.reliability.channels import CircularChannel, RectangularChannel, TrapezoidalChannel
from damrisk.uncertainty.correlation import Correlation


@pytest.mark.parametrize(
    ("load", "capacity", "exact"),
    [
        (Normal(3, 1), Normal(5, 0.75), stats.norm.sf(1.6)),
        (Normal(3, 1e-6), Normal(10, 1), stats.norm.sf(7)),
        (Normal(3, 1), Normal(10, 1e-6), stats.norm.sf(7)),
        (Gumbel(10, 2), Gumbel(20, 2), 1 / (1 + math.exp(5))),
        (Uniform(lower=0, upper=2), Uniform(lower=1, upper=3), 1 / 8),
        (Beta(0.5, 2, lower=0, upper=1), Uniform(lower=0, upper=1), 0.2),
        (4.0, Normal(5, 0.5), stats.norm.sf(2)),
        (3.0, 3.0, 0),
    ],
)
def test_composite_risk(load, capacity, exact):
    assert composite_risk(load, capacity) == approx(exact, rel=1e-6, abs=0)


@pytest.mark.parametrize("coefficient", [-0.5, 0, 0.7])
@pytest.mark.parametrize("load_std", [5, 30])
def test_the_safety_factor_of_lognormals_gives_their_exact_risk(coefficient, load_std):
    structure = Structure(moments.lognormal(60, load_std), moments.lognormal(100, 20))
    study = CapacityStudy(structure, [Correlation(["capacity", "load"], coefficient)])
    margin, factor = study.margin_and_factor()
    assert margin.std == approx(math.sqrt(400 + load_std**2 - 40 * coefficient * load_std))
    assert study.integrated_risk(1) == approx(factor.risk, rel=1e-6)
    assert study.estimate(1, "form").exceedance(0) == approx(factor.risk, rel=1e-3)


def test_mannings_first_order_analysis_of_a_rectangle():
    """y/Q dQ/dy = 5/3 - 4 y / (3 (b + 2 y)), which is 13/9 for b = 8 and y = 2."""
    discharge = 16 * (16 / 12) ** (2 / 3) * 0.1 / 0.03
    channel = RectangularChannel(
        width=8,
        manning_n=Normal(0.03, 0.003),
        slope=Normal(0.01, 0.002),
        depth=Normal(2, 0.1),
        discharge=Normal(discharge, 0.2 * discharge),
    )
    study = CapacityStudy(Structure(channel=channel))
    flow, depth = study.manning("discharge"), study.manning("depth")
    assert (flow.mean, depth.mean) == approx((discharge, 2))
    assert flow.std / flow.mean == approx(math.hypot(0.1, 0.2 / 2, 13 / 9 * 0.05), rel=1e-5)
    assert depth.std / depth.mean == approx(math.hypot(0.1, 0.2 / 2, 0.2) * 9 / 13, rel=1e-5)


def test_pipes_and_triangles():
    pipe = CircularChannel(diameter=2, manning_n=0.01, slope=0.01, depth=2)
    full = math.pi * 0.5 ** (2 / 3) * 10
    assert (pipe.discharge_at(2), pipe.depth_for(full / 2)) == approx((full, 1))
    ditch = TrapezoidalChannel(bottom_width=0, side_slope=1, manning_n=0.1, slope=0.01, depth=1)
    assert ditch.discharge_at(1) == approx(0.5)


def test_example_13_2_2():
    assert at_least_once(1 / 95, 10) == approx(0.1, abs=0.001)
