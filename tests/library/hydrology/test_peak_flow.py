import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from damrisk import moments
from damrisk.distributions import Lognormal
from damrisk.errors import InputError, collect_warnings
from damrisk.hydrology.peak_flow import Fuller, Gradex, Rational, Regional
from damrisk.hydrology.peak_uncertainty import PeakFlow
from damrisk.hydrology.rainfall import IdfFormula, IdfTable

STORM = {"catchment_area": 100, "rainfall_depth": moments.gumbel(50.4, 21.9), "duration_h": 12}


def floods(formula, periods, **options):
    with collect_warnings() as warnings:
        table = PeakFlow(formula, **options).quantiles(periods)
    return table, {warning.code for warning in warnings}


def test_the_lecture_examples_on_chows_chapter_13():
    rain_alone = Rational(0.4, **STORM)
    peak = PeakFlow(rain_alone).peak()
    assert (peak.mean, peak.std) == approx((46.67, 20.28), abs=0.005)
    assert floods(rain_alone, 100)[0].discharge == approx([110.3], abs=0.05)
    both, warnings = floods(
        Rational(moments.lognormal(0.4, 0.4), **STORM), 100, propagation="first-order"
    )
    assert both.discharge == approx([206.4], abs=0.2)
    assert "distribution-assumed" in warnings


@pytest.mark.parametrize("propagation", ["sampling", "latin-hypercube", "form"])
def test_rare_floods_of_lognormal_inputs_are_lognormal(propagation):
    formula = Rational(Lognormal(-2, 0.2), 3.6, rainfall_intensity=Lognormal(3, 0.4))
    periods = np.array([2, 100, 1e4, 1e7])
    exact = stats.lognorm.isf(1 / periods, math.hypot(0.2, 0.4), scale=math.e)
    assert floods(formula, periods, propagation=propagation)[0].discharge == approx(exact, rel=0.01)


def test_rain_shorter_than_the_concentration_drains_part_of_the_catchment():
    times = {"duration_h": 0.5, "time_of_concentration_h": 2}
    assert Rational(0.5, 2, 36, **times).discharge() == approx(10 / 4)
    assert Rational(0.5, 2, rainfall_depth=72, time_of_concentration_h=2).discharge() == approx(10)


def test_a_table_of_a_power_law_gives_the_formula():
    law = IdfFormula(30, 0.7, frequency_exponent=0.2)
    duration, period = np.array([[2, 0.5, 6] * 2, [100] * 3 + [10] * 3])
    table = IdfTable(duration, law.intensity(duration, period), period)
    assert table.intensity(1.3, 100) == approx(30 * 100**0.2 / 1.3**0.7)
    assert table.intensity(2, 1000**0.5) == approx(
        (law.intensity(2, 10) + law.intensity(2, 100)) / 2
    )
    for hours, years, outside in [(1, 50, False), (8, 50, True), (1, 500, True)]:
        _, warnings = floods(Rational(0.5, 2, idf=table, time_of_concentration_h=hours), years)
        assert ("beyond-table" in warnings) == outside


def test_depths_taken_for_intensities_are_refused():
    with pytest.raises(InputError, match="rises with the duration"):
        IdfTable(np.array([1, 2]), np.array([30, 40]))


def test_fuller_agrees_with_his_own_units():
    """Q = C A^0.8 (1 + 0.8 log T)(1 + 2 A^-0.3), with A in square miles."""
    formula = Fuller(40 * 2.589988, coefficient=70, unit_area=2.589988)
    assert formula.discharge(100) == approx(70 * 40**0.8 * 2.6 * (1 + 2 / 40**0.3), rel=1e-3)


def test_a_regional_formula_has_a_spread_but_no_return_period():
    formula = Regional(moments.lognormal(7, 3.5), 2 / 3, 27)
    peak = PeakFlow(formula).peak()
    assert (peak.mean, peak.std) == approx((63, 31.5), rel=1e-4)
    assert floods(formula, 100) == (None, {"rough-estimate"})


def test_gradex_floods_run_parallel_to_the_rain():
    rain = stats.gumbel_r(60, 18)
    formula = Gradex(None, 18, 120, 24, peak_factor=1.5, pivot_discharge=90)
    extra_rain = rain.isf(np.array([0.1, 1e-4])) - rain.isf(0.1)
    expected = 90 + 1.5 * extra_rain * 120_000 / 86_400
    assert floods(formula, [10, 1e4])[0].discharge == approx(expected)
    with pytest.raises(InputError, match=r"^return_periods_years:"):
        floods(formula, 5)


def test_deroos_growth_of_the_design_flood():
    """His section II.2: from 10,000 years, 10 and 100 times rarer is 25 and 50 % larger."""
    found = floods(Gradex(40), [1e4, 1e5, 1e6])[0].discharge
    assert found / found[0] == approx([1, 1.25, 1.5])
    assert Gradex(40, uncertainty_exponent=1.2).discharge(1e4) == approx(40 * 9.21034**1.2)


def test_an_uncertain_input_gives_each_flood_an_interval():
    table, _ = floods(Gradex(Lognormal(3, 0.3)), 1000)
    exact = stats.lognorm.ppf([0.05, 0.95], 0.3, scale=math.exp(3) * math.log(1000))
    assert [table.lower[0], table.upper[0]] == approx(exact, rel=1e-4)
