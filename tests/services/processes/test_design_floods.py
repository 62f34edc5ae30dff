import pytest
from pytest import approx

RATIONAL = {"method": "rational", "runoff_coefficient": 0.5, "catchment_area": 2}
UNIT = {"method": "unit-hydrograph", "excess_rainfall": {"time_h": [1, 2], "depth": [2, 1]}}
OPTIONS = {"return_period_years": [100, 2, 10], "damage": [500, 0, 100]}


def test_an_inch_an_hour_on_an_acre_is_1_008_cfs(stack):
    acre = {"units": "us", "runoff_coefficient": 1, "catchment_area": 1 / 640}
    result = stack.run("peak-flow", RATIONAL | acre | {"rainfall_intensity": 1})
    assert result["peak"]["mean"] == approx(43_560 / 12 / 3600)
    assert "quantiles" not in result


def test_a_regional_coefficient_is_in_the_requests_units(stack):
    formula = {"method": "regional", "coefficient": 300, "exponent": 0.5, "catchment_area": 16}
    result = stack.run("peak-flow", formula | {"units": "us", "return_periods_years": [100]})
    assert result["peak"]["mean"] == approx(1200)
    assert "input-ignored" in [warning["code"] for warning in result["warnings"]]


def test_an_idf_file_keeps_its_own_units(stack):
    rows = "Duration (min),Return period,Depth (in)\n30,10,1\n60,10,1.4\n30,100,1.5\n60,100,2\n"
    idf = {"type": "table", "table": stack.upload("idf.csv", rows.encode())}
    result = stack.run("peak-flow", RATIONAL | {"idf": idf, "time_of_concentration_h": 1})
    assert result["quantiles"] == {
        "return_period_years": [10, 100],
        "discharge": approx([1.4 * 25.4 / 3.6, 2 * 25.4 / 3.6]),
    }


@pytest.mark.parametrize(
    ("inputs", "cfs_hours"),
    [
        ({"method": "gamma", "peak": 100, "time_to_peak_h": 3, "volume": 30}, 30 * 12.1),
        (UNIT | {"unit_hydrograph": {"time_h": [0, 1, 2], "discharge": [0, 50, 0]}}, 150),
        (
            RATIONAL
            | {"method": "modified-rational", "rainfall_depth": 1, "time_of_concentration_h": 2},
            640 / 12 * 12.1,
        ),
        (
            {
                "method": "scaled",
                "observed_flood": {"time_h": [0, 1, 3], "discharge": [0, 9, 0]},
                "peak": 18,
            },
            27,
        ),
    ],
)
def test_each_hydrograph_holds_its_volume_and_is_an_inflow(stack, inputs, cfs_hours):
    result = stack.run("design-hydrograph", inputs | {"units": "us"})
    assert result["volume"] == approx(cfs_hours / 12.1)
    closed = {"reservoir": {"type": "prismatic", "surface_area": 10}, "outlets": []}
    routed = stack.run(
        "reservoir-routing",
        closed | {"units": "us", "initial_level": 0, "inflow": result["inflow"]},
    )
    assert routed["peak_level"] == approx(result["volume"] / 10, rel=1e-3)


def test_a_storm_gives_its_unit_hydrograph(stack):
    table = {"time_h": [1, 2, 3, 4, 5], "depth": [10, 0, 0, 0, 0], "discharge": [22, 42, 12, 2, 2]}
    result = stack.run(
        "design-hydrograph", UNIT | {"observed_storm": {"table": table, "base_flow": 2}}
    )
    assert result["unit_hydrograph"]["discharge"] == approx([0, 2, 4, 1, 0, 0])
    assert (result["peak"], result["catchment_area"]) == approx((10, 7 * 3.6))


def test_a_design_is_set_beside_the_criteria(stack):
    result = stack.run("design-risk", {"life_years": 2, "risk": 0.75, "structure": "levee-city"})
    assert result["return_period_years"] == approx(2)
    assert result["criteria"]["upper_risk"] == approx(1 - 0.98**2)
    assert [warning["code"] for warning in result["warnings"]] == ["below-criteria"]
    dam = stack.run("design-risk", {"structure": "dam-high-hazard-small"})
    assert dam["criteria"] == {"lower_limiting_value_share": 0.5, "upper_limiting_value_share": 1}


def test_capital_is_spread_over_the_life(stack):
    options = OPTIONS | {"capital_cost": [2000, 0, 250]}
    result = stack.run(
        "hydroeconomic-design", {"options": options, "discount_rate": 0, "life_years": 50}
    )
    assert result["curve"]["annual_cost"] == approx([40, 47, 32])
    assert (result["optimal_return_period_years"], result["unprotected_annual_damage"]) == (10, 47)


@pytest.mark.parametrize(
    ("process", "inputs", "path"),
    [
        ("peak-flow", RATIONAL, "rainfall_intensity"),
        ("peak-flow", RATIONAL | {"rainfall_depth": 30}, "duration_h"),
        ("peak-flow", RATIONAL | {"rainfall_intensity": 9, "rainfall_depth": 9}, "rainfall_depth"),
        ("peak-flow", RATIONAL | {"rainfall_intensity": 9, "exponent": 0.6}, "exponent"),
        (
            "peak-flow",
            RATIONAL | {"rainfall_intensity": 9, "runoff_coefficient": 40},
            "runoff_coefficient",
        ),
        ("design-hydrograph", {"method": "gamma", "peak": 5}, "time_to_peak_h"),
        ("design-hydrograph", UNIT, "unit_hydrograph"),
        (
            "design-hydrograph",
            UNIT | {"excess_rainfall": {"time_h": [1, 2, 4], "depth": [1, 1, 1]}},
            "excess_rainfall.time_h",
        ),
        ("design-risk", {"life_years": 50}, "return_period_years"),
        ("design-risk", {"life_years": 50, "return_period_years": 100, "risk": 0.4}, "risk"),
        ("design-risk", {"life_years": 50, "risk": 10}, "risk"),
        ("hydroeconomic-design", {"options": OPTIONS}, "options"),
        (
            "hydroeconomic-design",
            {"options": OPTIONS | {"capital_cost": [9, 1, 5]}},
            "discount_rate",
        ),
    ],
)
def test_bad_input_is_named(stack, process, inputs, path):
    assert [error["path"] for error in stack.refused(process, inputs)["errors"]] == [path]


def test_rain_may_begin_with_a_row_at_time_0(stack):
    unit = UNIT | {"unit_hydrograph": {"time_h": [0, 1, 2], "discharge": [0, 50, 0]}}
    from_zero = {"excess_rainfall": {"time_h": [0, 1, 2], "depth": [0, 2, 1]}}
    result = stack.run("design-hydrograph", unit | from_zero)
    assert result["hydrograph"] == {"time_h": [0, 1, 2, 3], "discharge": [0, 100, 50, 0]}
    assert [warning["code"] for warning in result["warnings"]] == ["unit-depth-assumed"]


def test_what_a_result_leaves_out_is_said(stack):
    options = OPTIONS | {"damage": [500, 20, 100], "annual_capital_cost": [40, 0, 5]}
    result = stack.run("hydroeconomic-design", {"options": options})
    assert "frequent-damage-left-out" in [warning["code"] for warning in result["warnings"]]
    rain = {"distribution": "gev", "location": 30, "scale": 10, "xi": 0.6}
    result = stack.run("peak-flow", RATIONAL | {"rainfall_intensity": rain})
    assert [warning["code"] for warning in result["warnings"]] == ["no-moments"]
