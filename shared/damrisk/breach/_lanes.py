"""The rates of outflow and erosion of many breaches, side by side in the processor's vectors.

Each breach has a lane, and no lane reads another. Loops over all lanes hold plain arithmetic only,
which the compiler vectorises; look-ups in tables have loops of their own. Levels are heights above
the foundation, and docs/methods/breach.md has the equations.
"""

import math
from typing import Any, TypeAlias

import numpy as np

from damrisk.breach import _storage
from damrisk.breach._elementary import exp, inlined, log, uncounted
from damrisk.breach.perimeter import ERODIBLE, WETTED
from damrisk.quantities import GRAVITY, Array

VELOCITY_EXPONENT, RADIUS_EXPONENT = 4.4, -0.77
LANES = 32
_FIELDS = {
    np.float64: (
        # The site.
        "height crest_width side_slope wall_slope erosion_factor depth_per_width full_depth "
        # The march: its limits, its state, and the step that it is taking.
        "longest_step end_time time volume width peak step released widened "
        # The state at which the rates are wanted, the way to them, and the rates.
        "trial_volume trial_width level head depth k flow_depth surface velocity "
        "row_share column_share wetted_excess erodible_excess discharge growth"
    ),
    np.int64: (
        "radius_perimeter running deepening node retries last "
        # Steps of the whole hydrograph, which wait while a march takes the peak again.
        "hydrograph_last before_peak after_peak"
    ),
    # The cell of the table of walls. An index without a sign needs no check for one.
    np.uint32: "row column",
}
# All lie in one record, so that the compiler sees that they do not overlap.
RECORD = np.dtype(
    [(name, kind, LANES) for kind, names in _FIELDS.items() for name in names.split()], align=True
)
Lanes: TypeAlias = Any


@inlined
def is_deepening(lanes: Lanes, lane: int, width: float) -> bool:
    return width * lanes.depth_per_width[lane] < lanes.full_depth[lane] * (1 - 1e-12)


@inlined
def section(lanes: Lanes, lane: int, width: float, deepening: bool) -> tuple[float, float]:
    """The depth of the breach and its shape k: 2 is a triangle and 1 a rectangle."""
    sunk, full = lanes.depth_per_width[lane] * width, lanes.full_depth[lane]
    depth = sunk if deepening else full
    return depth, 1 + 2 * depth / (width * lanes.wall_slope[lane])


@inlined
def critical_flow(k: float, width: float, depth: float, head: float) -> tuple[float, float, float]:
    """The depth, surface width and velocity of the water in the control section."""
    mean_depth = 2 * head / (2 * k + 1)
    surface = width * exp((k - 1) * log(k * mean_depth / depth))
    return k * mean_depth, surface, math.sqrt(GRAVITY * mean_depth)


@inlined
def _find_levels(lanes: Lanes, curves: Array) -> None:
    for lane in range(LANES):
        if lanes.running[lane]:
            lanes.node[lane], lanes.level[lane] = _storage.find_level(
                curves[lane], lanes.node[lane], lanes.trial_volume[lane]
            )


@inlined
def _find_flows(lanes: Lanes) -> None:
    for lane in range(LANES):
        width = lanes.trial_width[lane]
        depth, k = section(lanes, lane, width, lanes.deepening[lane] != 0)
        head = lanes.level[lane] - (lanes.height[lane] - depth)
        flow_depth, surface, velocity = critical_flow(k, width, depth, head)
        lanes.depth[lane], lanes.k[lane], lanes.head[lane] = depth, k, head
        lanes.flow_depth[lane], lanes.surface[lane] = flow_depth, surface
        lanes.velocity[lane] = velocity


@inlined
def _cell(share: float, nodes: int) -> tuple[np.int32, np.float64]:
    """Where a share lies among evenly spaced nodes. Even NaN stays within them."""
    place = share * (nodes - 1) if share > 0 else 0.0
    at = np.int32(place if place < nodes - 2 else nodes - 2.0)
    return at, place - at


@inlined
def _between(table: Array, i: int, x: float, j: int, y: float, perimeter: int) -> float:
    low = (1 - y) * table[i, j, perimeter] + y * table[i, j + 1, perimeter]
    high = (1 - y) * table[i + 1, j, perimeter] + y * table[i + 1, j + 1, perimeter]
    return (1 - x) * low + x * high


@inlined
def _find_walls(lanes: Lanes, excess: Array) -> None:
    for lane in range(LANES):
        k, rise = lanes.k[lane], 2 * lanes.flow_depth[lane]
        steepness = rise / (rise + lanes.surface[lane] * (k - 1))
        lanes.row[lane], lanes.row_share[lane] = _cell(k - 1, excess.shape[0])
        lanes.column[lane], lanes.column_share[lane] = _cell(steepness, excess.shape[1])
    for lane in range(LANES):
        if lanes.running[lane]:
            i, x = lanes.row[lane], lanes.row_share[lane]
            j, y = lanes.column[lane], lanes.column_share[lane]
            lanes.wetted_excess[lane], lanes.erodible_excess[lane] = (
                _between(excess, i, x, j, y, WETTED),
                _between(excess, i, x, j, y, ERODIBLE),
            )


@inlined
def _soil_per_width(lanes: Lanes, lane: int) -> float:
    """The soil that must go for the top to widen by a metre."""
    depth, k = lanes.depth[lane], lanes.k[lane]
    core, faces = lanes.crest_width[lane] * depth, 2 * lanes.side_slope[lane] * depth**2
    deepening = (2 * core * (k + 1) + 3 * faces) * k * (k + 1)
    widening = core * (2 * k - 1) * (k + 1) ** 2 + faces * (3 * k**2 - 1)
    return (deepening if lanes.deepening[lane] else widening) / (k * (k + 1)) ** 2


@inlined
def _find_erosion(lanes: Lanes) -> None:
    for lane in range(LANES):
        flow_depth, surface = lanes.flow_depth[lane], lanes.surface[lane]
        velocity, filled = lanes.velocity[lane], 1 / lanes.k[lane]
        area = surface * flow_depth * filled
        wetted = surface + 2 * flow_depth * lanes.wetted_excess[lane]
        erodible = 2 * surface * (1 - filled) + 2 * flow_depth * lanes.erodible_excess[lane]
        radius = area / (wetted if lanes.radius_perimeter[lane] == WETTED else erodible)
        transport = exp(VELOCITY_EXPONENT * log(velocity) + RADIUS_EXPONENT * log(radius))
        growth = lanes.erosion_factor[lane] * transport * erodible / _soil_per_width(lanes, lane)
        dry = lanes.head[lane] <= 0
        lanes.discharge[lane] = 0.0 if dry else area * velocity
        lanes.growth[lane] = 0.0 if dry else growth


@uncounted
def find_rates(lanes: Lanes, curves: Array, excess: Array) -> None:
    """The discharge, and the growth of the top width, at each lane's trial volume and width."""
    _find_levels(lanes, curves)
    _find_flows(lanes)
    _find_walls(lanes, excess)
    _find_erosion(lanes)
