"""The compiled Modified Puls loop (Kuo's eq. 6).

The state is the storage indication 2 S / dt + O, in which the equation is explicit. Arrays hold
a row per sample, or a single row that all samples share.
"""

import numpy as np
from numba import njit
from numpy.typing import NDArray

from damrisk._compiler import cached
from damrisk.quantities import Array

INDICATION, OUTFLOW, SLOPE, HOLDS, LEVEL, COLUMNS = range(6)
HOLD_HEIGHT = 2e-9

compiled = cached()
# For loops that allocate nothing: counting references to their arrays would cost more than the
# arithmetic.
uncounted = cached(_nrt=False)
inlined = njit(inline="always", error_model="numpy")


@inlined
def row_of(array: Array, sample: int) -> Array:
    return array[min(sample, len(array) - 1)]


@compiled
def _tabulate(level: Array, volume: Array, outflow: Array, step: float, table: Array) -> int:
    """Fill `table`, leaving out repeated nodes, and return the index of its last segment."""
    table[0, INDICATION], table[0, OUTFLOW], table[0, LEVEL] = outflow[0], outflow[0], level[0]
    count, datum = 1, volume[0]
    for node in range(1, len(level)):
        gain = max(outflow[node] - table[count - 1, OUTFLOW], 0.0)
        holds = gain > 0 and level[node] - level[node - 1] < HOLD_HEIGHT
        if holds:
            # A jump stores nothing, however large the lake.
            datum += volume[node] - volume[node - 1]
        flow = table[count - 1, OUTFLOW] + gain
        indication = 2 * (volume[node] - datum) / step + flow
        if indication <= table[count - 1, INDICATION]:
            continue
        table[count, INDICATION] = indication
        table[count, OUTFLOW] = flow
        table[count, LEVEL] = level[node]
        table[count - 1, SLOPE] = gain / (indication - table[count - 1, INDICATION])
        table[count - 1, HOLDS] = holds
        count += 1
    return max(count - 2, 0)


@inlined
def varies(level: Array, volume: Array, outflow: Array, step: Array) -> bool:
    """Whether each sample has a table of its own."""
    return max(len(level), len(volume), len(outflow), len(step)) > 1


@inlined
def tabulate_row(
    level: Array, volume: Array, outflow: Array, step: Array, row: int, table: Array
) -> int:
    return _tabulate(
        row_of(level, row), row_of(volume, row), row_of(outflow, row), row_of(step, row), table
    )


@uncounted
def convert(table: Array, last: int, value: float, source: int, target: int) -> tuple[int, float]:
    """The segment in which column `source` takes `value`, and column `target` there."""
    low, high = 0, last
    while low < high:
        middle = (low + high + 1) // 2
        if table[middle, source] <= value:
            low = middle
        else:
            high = middle - 1
    share = max(value - table[low, source], 0) / (table[low + 1, source] - table[low, source])
    return low, table[low, target] + share * (table[low + 1, target] - table[low, target])


@inlined
def settle(table: Array, at: int, indication: float, inflow: float) -> tuple[float, float]:
    """The indication and outflow. Gates that hold the level pass the inflow of the moment."""
    node = np.uint64(at)
    least = table[node, OUTFLOW]
    if table[node, HOLDS]:
        outflow = min(max(inflow, least), table[at + 1, OUTFLOW])
        return table[node, INDICATION] + outflow - least, outflow
    return indication, least + table[node, SLOPE] * (indication - table[node, INDICATION])


@inlined
def _locate(
    table: Array, last: int, at: int, indication: float, inflow: float
) -> tuple[int, float]:
    while at < last and indication > table[np.uint64(at + 1), INDICATION]:
        at += 1
    while indication < table[np.uint64(at), INDICATION]:
        # A long step must not draw the level below a sill, the bed, or a level being held.
        least = table[at, OUTFLOW]
        if at == 0 or least <= 0 or (table[at, HOLDS] and least <= inflow):
            return at, table[at, INDICATION]
        at -= 1
    return at, indication


@inlined
def _passing(table: Array, last: int, at: int, outflow: float) -> tuple[int, float]:
    """The nearest segment that passes `outflow`, and the indication at which it does."""
    while at > 0 and table[at, OUTFLOW] > outflow:
        at -= 1
    while at < last and table[at + 1, OUTFLOW] < outflow:
        at += 1
    rise = (outflow - table[at, OUTFLOW]) / table[at, SLOPE] if table[at, SLOPE] > 0 else 0.0
    return at, table[at, INDICATION] + rise


@inlined
def advance(
    table: Array, last: int, at: int, indication: float, outflow: float, before: float, after: float
) -> tuple[int, float, float]:
    """The segment, indication and outflow after a step whose inflow goes `before` to `after`."""
    least, most = min(outflow, min(before, after)), max(outflow, max(before, after))
    at, indication = _locate(table, last, at, indication + (before + after) - 2 * outflow, after)
    indication, outflow = settle(table, at, indication, after)
    # The true outflow only ever moves towards the inflow. Puls overshoots it, and then rings,
    # when the step is over twice the pool's response time.
    if outflow < least or outflow > most:
        outflow = min(max(outflow, least), most)
        at, indication = _passing(table, last, at, outflow)
        if table[at, HOLDS]:
            indication, outflow = settle(table, at, indication, after)
    return at, indication, outflow


@uncounted
def peak(
    table: Array, last: int, at: int, start: float, inflow: Array, to_come: Array, scale: float
) -> float:
    """The largest indication. It stops once no inflow `to_come` exceeds the outflow."""
    before = scale * inflow[0]
    indication, outflow = settle(table, at, start, before)
    highest = indication
    for time in range(1, len(inflow)):
        after = scale * inflow[time]
        at, indication, outflow = advance(table, last, at, indication, outflow, before, after)
        highest = max(highest, indication)
        if scale * to_come[time] <= outflow:
            break
        before = after
    return highest


@uncounted
def _search(
    table: Array,
    last: int,
    at: int,
    start: float,
    goal: float,
    inflow: Array,
    to_come: Array,
    scale: float,
    slope: float,
) -> tuple[float, float]:
    """The scale whose peak is `goal`, and the peak's slope there, from a guess of each.

    Secants are followed while they stay in the bracket and close in; else it is halved, or doubled.
    """
    low, high, excess, move, earlier_move = 0.0, np.inf, 0.0, np.inf, np.inf
    for trial in range(400):
        before, excess = excess, peak(table, last, at, start, inflow, to_come, scale) - goal
        if trial:
            slope = (excess - before) / move
        low, high = (scale, high) if excess < 0 else (low, scale)
        if high - low < 1e-7 * low or abs(excess) < 1e-9 * (goal - start):
            break
        following = scale - excess / slope
        if not (low < following < min(high, 4 * scale) and abs(excess / slope) < earlier_move / 2):
            following = 2 * low if high == np.inf else (low + high) / 2
        scale, move, earlier_move = following, following - scale, abs(move)
    return scale, slope


@compiled
def critical_scales(
    level: Array,
    volume: Array,
    outflow: Array,
    step: Array,
    inflow: Array,
    to_come: Array,
    start: Array,
    target: Array,
    order: NDArray[np.intp],
) -> Array:
    """The multiple of each sample's inflow that lifts the level to its `target`."""
    scales = np.zeros(len(start))
    table = np.zeros((level.shape[1], COLUMNS))
    guess, slope, last = 100.0, 0.0, 0
    for row in order:
        if row == order[0] or varies(level, volume, outflow, step):
            last = tabulate_row(level, volume, outflow, step, row, table)
        if target[row] <= start[row]:
            continue
        at, first = convert(table, last, start[row], LEVEL, INDICATION)
        goal = convert(table, last, target[row] + HOLD_HEIGHT, LEVEL, INDICATION)[1]
        flood, rest = row_of(inflow, row), row_of(to_come, row)
        scales[row], slope = _search(table, last, at, first, goal, flood, rest, guess, slope)
        guess = min(max(scales[row], 1e-6), 1e9)
    return scales


@compiled
def trace(
    level: Array, volume: Array, outflow: Array, start: float, inflow: Array, step: float
) -> tuple[Array, Array]:
    """The level and the outflow at every step."""
    table = np.zeros((len(level), COLUMNS))
    last = _tabulate(level, volume, outflow, step, table)
    at, indication = convert(table, last, start, LEVEL, INDICATION)
    levels, outflows = np.full(len(inflow), start), np.empty(len(inflow))
    indication, outflows[0] = settle(table, at, indication, inflow[0])
    for time in range(1, len(inflow)):
        at, indication, outflows[time] = advance(
            table, last, at, indication, outflows[time - 1], inflow[time - 1], inflow[time]
        )
        rise = indication - table[at, INDICATION]
        share = rise / (table[at + 1, INDICATION] - table[at, INDICATION])
        height = 0.0 if table[at, HOLDS] else table[at + 1, LEVEL] - table[at, LEVEL]
        levels[time] = table[at, LEVEL] + share * height
    return levels, outflows
