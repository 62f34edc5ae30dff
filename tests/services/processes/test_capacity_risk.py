"""The culverts that go with chapter 13 of Chow, Maidment and Mays (1988), and a channel."""

import pytest
from pytest import approx

LOAD = {"distribution": "gumbel", "location": 37.54, "scale": 15.82}
CULVERTS = {
    "count": 2,
    "capacity": 110.31 / 2,
    "mean_time_to_failure_days": 365 / 4,
    "repair_time_days": 20,
}
CHANNEL = {"type": "rectangular", "width": 8, "slope": 0.01, "manning_n": 0.03, "depth": 2}


@pytest.mark.parametrize("method", ["integration", "sampling", "form"])
def test_two_culverts_in_parallel(stack, method):
    result = stack.run("capacity-risk", {"load": LOAD, "elements": CULVERTS, "method": method})
    assert result["reliability"] == approx(0.88, abs=0.005)
    assert result["element_availability"] == approx(0.82, abs=0.005)
    assert result["by_failed_elements"]["risk"] == approx([0.01, 0.28, 1], abs=0.001)


def test_a_channel_in_us_units_has_mannings_factor(stack):
    result = stack.run("capacity-risk", {"units": "us", "channel": CHANNEL, "load": LOAD})
    capacity = 1.4859 / 0.03 * 16 * (16 / 12) ** (2 / 3) * 0.1
    assert result["channel_discharge"]["mean"] == approx(capacity, rel=1e-4)
    assert result["safety_margin"]["mean"] == approx(capacity - 46.67, abs=0.01)
    assert result["risk"] == approx(0.0246, abs=0.0005)


@pytest.mark.parametrize(
    ("inputs", "path"),
    [
        ({"load": LOAD}, "capacity"),
        ({"capacity": 5}, "load"),
        ({"load": LOAD, "capacity": 5, "elements": CULVERTS}, "elements"),
        ({"load": LOAD, "elements": CULVERTS | {"capacity": -1}}, "elements.capacity"),
        ({"channel": CHANNEL | {"manning_n": 70}}, "channel.manning_n"),
        ({"load": LOAD, "channel": CHANNEL, "method": "integration"}, "method"),
    ],
)
def test_bad_input_is_named(stack, inputs, path):
    assert [error["path"] for error in stack.refused("capacity-risk", inputs)["errors"]] == [path]


def test_a_method_without_a_load_is_not_ignored_in_silence(stack):
    result = stack.run("capacity-risk", {"channel": CHANNEL, "method": "sampling"})
    assert [warning["code"] for warning in result["warnings"]] == ["input-ignored"]
