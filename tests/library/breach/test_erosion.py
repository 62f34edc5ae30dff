"""Expected values are from a separate eighth-order solver at a tolerance of 1e-11."""

import math
from dataclasses import replace

import numpy as np
import pytest

from damrisk.breach.ensemble import BreachEnsemble, hydrograph_bands, summarise
from damrisk.breach.erosion import Breach, BreachSite, Embankment, erode, regime
from damrisk.distributions import Uniform
from damrisk.errors import InputError, collect_warnings
from damrisk.routing.reservoirs import PowerLawReservoir, StorageTable

FACTOR = math.exp(-8.8)
ICOLD = BreachSite(
    61, Embankment(0, 24, 3), PowerLawReservoir(0, 61, 38276344, 2.85), Breach(67.5, 50, 0, FACTOR)
)
SMALL = BreachSite(
    5, Embankment(0, 3, 2), PowerLawReservoir(0, 5, 125000, 2), Breach(65, 4, 0, FACTOR)
)
ROCK = BreachSite(
    20, Embankment(0, 6, 2.5), PowerLawReservoir(0, 19, 1e7, 2.5), Breach(60, 16, 2, 3e-4), 19
)


@pytest.mark.parametrize(
    ("site", "expected", "seconds", "complete", "with_erodible_perimeter"),
    [
        (ICOLD, (7719.31, 76.7215, 48.5239, 38148470), 4550.7, 0, 6413.92),
        (SMALL, (92.745, 17.8781, 14.1797, 124983.8), 1365.0, 1, 81.2438),
        (ROCK, (4205.64, 112.451, 94.9085, 9956222), 2386.3, 1, 3474.03),
    ],
)
def test_check_cases(site, expected, seconds, complete, with_erodible_perimeter):
    one = erode(site)
    found = np.ravel([one.peak_discharge, one.top_width, one.mean_width, one.released_volume])
    assert found == pytest.approx(expected, rel=2e-3)
    assert one.time_to_peak_h[0] * 3600 == pytest.approx(seconds, rel=0.01)
    assert one.complete[0] == complete
    other = erode(replace(site, breach=replace(site.breach, radius_perimeter="erodible")))
    assert other.peak_discharge[0] == pytest.approx(with_erodible_perimeter, rel=2e-3)


def test_the_datum_does_not_matter():
    reservoir = PowerLawReservoir(900, 905, 125000, 2)
    high = BreachSite(905, Embankment(900, 3, 2), reservoir, Breach(65, 904, 900, FACTOR))
    assert erode(high).peak_discharge[0] == pytest.approx(92.745, rel=2e-3)


def test_the_icold_ensemble():
    reservoir = replace(ICOLD.reservoir, exponent=Uniform(lower=2.5, upper=3.2))
    site = replace(ICOLD, reservoir=reservoir, breach=Breach(initial_bottom_level=50))
    with collect_warnings() as warnings:
        ensemble = BreachEnsemble(site, 1000)
    assert [w.code for w in warnings] == ["outside-complete-regime"]
    found = ensemble.erode()
    assert summarise(found.peak_discharge).geometric_mean == pytest.approx(7769, rel=0.04)
    assert summarise(found.mean_width).geometric_mean == pytest.approx(50.9, rel=0.03)
    assert found.complete.mean() == pytest.approx(0.33, abs=0.03)
    assert np.array_equal(
        ensemble.erode(ensemble.values[490:510]).discharge, found.discharge[490:510]
    )
    assert (np.diff(hydrograph_bands(found, [5, 50, 95])[1], axis=0) >= 0).all()


def test_any_breach_releases_the_water_under_its_hydrograph():
    generator = np.random.default_rng(0)

    def column(low, high):
        return generator.uniform(low, high, (300, 1))

    reservoir = PowerLawReservoir(column(-5, 10), 20, 10 ** column(3, 11), column(1, 6))
    breach = Breach(column(45, 89.9), column(5, 19.9), column(0, 5), 10 ** column(-6, -2))
    found = erode(BreachSite(20, Embankment(0, column(0, 20), 2), reservoir, breach))
    under_curve = np.trapezoid(found.discharge, found.time_h * 3600)
    assert under_curve == pytest.approx(found.released_volume, rel=0.01)
    assert (found.released_volume <= reservoir.volume.ravel() * (1 + 1e-12)).all()
    assert found.discharge.max(axis=1) == pytest.approx(found.peak_discharge)


def test_a_member_does_not_depend_on_its_neighbours():
    """They differ so much that some run twice, some reach the bottom, and none end together."""
    generator = np.random.default_rng(1)
    factors, volumes = 10 ** generator.uniform([-7, 2], [-1, 10], (75, 2)).T[:, :, None]

    def eroded(members):
        reservoir = PowerLawReservoir(0, 5, volumes[members], 2)
        breach = replace(SMALL.breach, erosion_factor=factors[members])
        return vars(erode(replace(SMALL, reservoir=reservoir, breach=breach)))

    together = eroded(np.arange(75))
    for members in (generator.permutation(75)[:50], [0], [74]):
        for name, values in eroded(members).items():
            assert np.array_equal(values, together[name][members]), name


def test_a_sampled_level_above_the_table_is_noticed():
    reservoir = StorageTable([0, 4.6], [0, 1e6])
    site = replace(SMALL, reservoir=reservoir, initial_level=Uniform(lower=4.1, upper=4.9))
    with collect_warnings() as warnings:
        BreachEnsemble(site, 200)
    assert [w.code for w in warnings] == ["beyond-table"]


def test_every_row_of_a_column_is_a_member():
    reservoir = replace(SMALL.reservoir, volume=np.array([[10], [125000]]))
    found = erode(replace(SMALL, reservoir=reservoir))
    assert found.peak_discharge[found.complete] == pytest.approx([92.745], rel=2e-3)


def test_a_distribution_is_sent_to_the_ensemble():
    with pytest.raises(InputError, match=r"breach.wall_angle_deg.*BreachEnsemble"):
        erode(replace(SMALL, breach=Breach()))


def test_a_notch_above_the_water_is_refused():
    with pytest.raises(InputError, match="initial_bottom_level"):
        erode(replace(SMALL, initial_level=3))


def test_regimes_of_table_1():
    assert [regime(4, v) for v in (5000, 5100, 50600)] == ["partial", "transition", "complete"]
    assert [regime(20, v) for v in (4e5, 3.9e6, 4e6)] == ["partial", "transition", "complete"]
