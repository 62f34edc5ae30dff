import numpy as np
import pytest
from pytest import approx

from damrisk.errors import InputError, collect_warnings
from damrisk.hydrology import design_risk, hydroeconomics

PERIODS = np.array([1, 2, 5, 10, 15, 20, 25, 50, 100, 200])
DAMAGE = 1000 * np.array([0, 20, 60, 140, 177, 213, 250, 300, 400, 500])
CAPITAL = 1000 * np.array([0, 3, 14, 23, 25, 27, 29, 40, 60, 80])


def test_chows_culvert():
    """Example 13.2.2."""
    assert design_risk.return_period_years(10, 0.1) == approx(95, abs=0.5)
    assert design_risk.reliability(50, 95) == approx((94 / 95) ** 50)


def test_each_of_the_three_follows_from_the_others():
    random = np.random.default_rng(1)
    life, period = 10 ** random.uniform(0, 2, 100), 10 ** random.uniform(1, 12, 100)
    risk = design_risk.risk(life, period)
    assert design_risk.life_years(period, risk) == approx(life, rel=1e-9)
    assert design_risk.return_period_years(life, risk) == approx(period, rel=1e-9)


@pytest.mark.parametrize("rows", [np.arange(10), np.random.default_rng(1).permutation(10)])
def test_chows_hydroeconomic_example_in_any_order(rows):
    """Example 13.2.3, with eq. 13.2.10 summed by hand."""
    with collect_warnings() as warnings:
        curve = hydroeconomics.cost_curve(PERIODS[rows], DAMAGE[rows], CAPITAL[rows])
    assert curve.return_period_years.tolist() == PERIODS[rows].tolist()
    assert curve.return_period_years[curve.cheapest] == 25
    assert curve.annual_cost[curve.cheapest] == approx(29_000 + 5500 + 3500 + 2250)
    assert [warning.code for warning in warnings] == ["rare-damage-left-out"]


def test_an_optimum_at_the_end_is_flagged():
    with collect_warnings() as warnings:
        hydroeconomics.cost_curve(PERIODS, DAMAGE, CAPITAL / 100)
    assert "optimum-at-limit" in [warning.code for warning in warnings]


@pytest.mark.parametrize(
    ("periods", "damage", "path"),
    [
        ([2, 2], [1, 2], "return_period_years"),
        ([0.5, 0.1], [1, 2], "return_period_years"),
        ([2, 5], [9, 1], "damage"),
    ],
)
def test_a_table_that_is_no_damage_curve_is_refused(periods, damage, path):
    with pytest.raises(InputError, match=f"^{path}:"):
        hydroeconomics.cost_curve(periods, damage, [1, 2])


@pytest.mark.parametrize("rate", [0, 0.04])
def test_the_annual_cost_repays_the_capital(rate):
    payment = hydroeconomics.capital_recovery_factor(rate, 30)
    assert sum(payment / (1 + rate) ** year for year in range(1, 31)) == approx(1)
