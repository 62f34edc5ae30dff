"""The example of Sinniger, Bourdeau and Mantilleri (1985), through the service."""

import pytest
from pytest import approx

FOOT = 0.3048


def normal(mean, cv=0.2):
    return {"distribution": "normal", "mean": mean, "cv": cv}


WEIR = {"type": "weir", "crest_level": 0, "width": 30, "discharge_coefficient": 0.47}
INFLOW = {"type": "gamma", "peak": normal(500), "time_to_peak_h": normal(11), "shape": normal(5)}
DAM = {
    "reservoir": {"type": "prismatic", "surface_area": 3.373e6},
    "outlets": [WEIR],
    "initial_level": 0,
    "inflow": INFLOW,
    "crest_level": 4.5,
}
SPIREL = DAM | {"routing": "closed-form", "method": "rosenblueth"}


def pairs(coefficient):
    names = [f"inflow.{name}" for name in ("peak", "time_to_peak_h", "shape")]
    return [{"inputs": [names[at - 1], names[at]], "coefficient": coefficient} for at in range(3)]


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


def test_every_method_side_by_side(stack):
    result = stack.run("freeboard-reliability", SPIREL | {"compare_methods": True})
    table = result["by_method"]
    chance = dict(zip(table["method"], table["overtopping_probability"], strict=True))
    # Both were evaluated independently; the second from four million draws.
    assert chance["rosenblueth"] == result["overtopping_probability"] == approx(3.245e-4, rel=0.01)
    assert chance["sampling"] == approx(1.26e-3, rel=0.05)
    assert codes(result) == ["tail-assumed"]


def test_a_refused_method_does_not_sink_the_comparison(stack):
    change = {"inflow": INFLOW | {"peak": normal(500, 0.6)}, "compare_methods": True}
    table = stack.run("freeboard-reliability", SPIREL | change)["by_method"]
    refused = table["method"].index("harr")
    assert [at for at, mean in enumerate(table["peak_level_mean"]) if mean is None] == [refused]
    assert "inflow.peak" in table["note"][refused]


def test_the_required_crest_has_the_target_reliability_in_us_units(stack):
    inputs = DAM | {
        "units": "us",
        "reservoir": {"type": "prismatic", "surface_area": 3.373e6 / 4046.8564224},
        "outlets": [WEIR | {"width": 30 / FOOT}],
        "inflow": INFLOW | {"peak": normal(500 / FOOT**3)},
        "wave_allowance": 2,
        "target_reliability": 0.99,
        "samples": 2048,
    }
    first = stack.run("freeboard-reliability", inputs)
    assert first["peak_level_at_means"] == approx(2.971 / FOOT, abs=0.005)
    inputs |= {"crest_level": first["required_crest_level"], "return_period_years": 1000}
    second = stack.run("freeboard-reliability", inputs)
    assert second["reliability"] == approx(0.99, abs=5e-4)
    assert second["service_life_probability"] == approx(1e-3, rel=0.05)


@pytest.mark.parametrize(
    ("change", "path", "words"),
    [
        ({"correlations": pairs(-0.6)}, "correlations", "not positive definite"),
        ({"beta_bounds_std": 0.9}, "beta_bounds_std", "impossible beta"),
        ({"inflow": INFLOW | {"peak": normal(500, 1.2)}}, "inflow.peak", "physical range"),
        ({"initial_level": -1}, "initial_level", "closed-form"),
        ({"target_reliability": 99.9}, "target_reliability", "below 1"),
    ],
)
def test_refusals_name_the_input(stack, change, path, words):
    (error,) = stack.refused("freeboard-reliability", SPIREL | change)["errors"]
    assert error["path"] == path
    assert words in error["message"]


def test_routing_reports_the_closed_form_where_it_applies(stack):
    dry_crest = {"type": "dam-crest", "crest_level": 4.5, "width": 200}
    found = stack.run("reservoir-routing", DAM | {"outlets": [WEIR, dry_crest]})["closed_form"]
    assert (found["retention_parameter"], found["peak_level"]) == approx((1.467, 2.971), rel=1e-3)
    assert "closed_form" not in stack.run("reservoir-routing", DAM | {"initial_level": -1})


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"crest_levels": [3, 3.5]}, []),
        ({"crest_levels": [3, 5]}, ["tail-assumed"]),
        ({"life_years": 50}, ["input-ignored"]),
        ({"method": "form", "beta_bounds_std": 3}, ["input-ignored"]),
    ],
)
def test_a_doubtful_row_or_an_unused_input_warns(stack, change, expected):
    result = stack.run("freeboard-reliability", SPIREL | {"crest_level": 3.5} | change)
    assert codes(result) == expected


def test_a_row_of_the_curve_above_the_reservoir_table_is_flagged(stack):
    table = {"level": [0, 4.6], "volume": [0, 4.6 * 3.373e6]}
    dam = DAM | {"reservoir": {"type": "table", "table": table}, "method": "rosenblueth"}
    within, beyond = (
        stack.run("freeboard-reliability", dam | {"crest_levels": [level]}) for level in (4.5, 4.7)
    )
    assert "reservoir table" not in str(within["warnings"])
    assert "reservoir table" in str(beyond["warnings"])
