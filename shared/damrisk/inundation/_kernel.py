"""The compiled time loop of the shallow-water solver, which visits only tiles near water."""

import math
from typing import Any

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from damrisk._compiler import cached
from damrisk.inundation import _layout as at
from damrisk.inundation._lanes import COUNT, bits, filled, lane, load, maximum, prefetch, where
from damrisk.inundation._layout import Feed, Tiles
from damrisk.inundation._scheme import FILM, inlined
from damrisk.inundation._sweep import find_fluxes, update
from damrisk.quantities import GRAVITY, Array

COURANT = 0.9
# The lanes along each side of a tile, as bits.
WEST_LANES, EAST_LANES, NORTH_LANES, SOUTH_LANES = 0x1111, 0x8888, 0x000F, 0xF000


@inlined
def _mark(awake: Any, tile: int, needed: bool) -> None:
    awake[np.uint64(tile >> 6)] |= np.int64(needed) << (tile & 63)


@inlined
def _wake(tiles: Tiles, tile: int, wet_lanes: int) -> None:
    """Water moves at most one cell in a step, so no flux is missed and no water leaks."""
    _mark(tiles.awake, tile, wet_lanes != 0)
    _mark(tiles.awake, tile - 1, wet_lanes & WEST_LANES != 0)
    _mark(tiles.awake, tile + 1, wet_lanes & EAST_LANES != 0)
    _mark(tiles.awake, tile - tiles.columns, wet_lanes & NORTH_LANES != 0)
    _mark(tiles.awake, tile + tiles.columns, wet_lanes & SOUTH_LANES != 0)


@inlined
def _wake_all(tiles: Tiles) -> None:
    for tile in range(tiles.columns, len(tiles.fields) - tiles.columns):
        _wake(tiles, tile, bits(load(tiles.fields, tile, at.DEPTH) > FILM))


@inlined
def _enqueue(tiles: Tiles) -> int:
    """List the tiles that are awake in reading order, give each a slot, and count them."""
    count, ring = 0, np.uint32(len(tiles.slots) - 1)
    for index in range(len(tiles.awake)):
        word, tiles.awake[index] = tiles.awake[index], 0
        while word:
            tile = 64 * index + trailing_zeros(word)
            tiles.queue[count], tiles.slot_of[tile] = tile, 1 + np.uint32(tile) % ring
            count += 1
            word &= word - 1
    return count


@inlined
def _fetch(tiles: Tiles, tile: int, first: int, end: int) -> None:
    """Fields that the sweep will need two tiles on. The processor cannot foresee them."""
    for field in range(first, end):
        prefetch(tiles.fields, tile, field)


@inlined
def _step(tiles: Tiles, totals: Array, step: float) -> None:
    """One sweep, in which the update follows a row of tiles behind the fluxes."""
    count, queue = _enqueue(tiles), tiles.queue
    ratio, end = step / tiles.cell_size, totals[at.TIME] + step
    fastest, wet_cells, ahead = filled(0.0), filled(0.0), 0
    for index in range(count):
        tile = queue[index]
        while ahead < count and queue[ahead] <= tile + tiles.columns:
            coming = queue[np.uint64(min(ahead + 2, count - 1))]
            _fetch(tiles, coming + tiles.columns, at.DEPTH, at.DRAG)
            _fetch(tiles, coming, at.DRAG, at.CARRY)
            find_fluxes(tiles, queue[ahead], ratio, step)
            ahead += 1
        _fetch(tiles, queue[np.uint64(min(index + 2, count - 1))], at.CARRY, at.KIND)
        h, speed, left = update(tiles, tile, ratio, step, end)
        tiles.slot_of[np.uint64(tile)] = 0
        _wake(tiles, tile, bits(h > FILM))
        fastest, wet_cells = maximum(fastest, speed), wet_cells + where(h > FILM, 1.0, 0.0)
        if bits(left > 0.0):
            for cell in range(COUNT):
                totals[at.LEFT] += lane(left, cell)
    totals[at.FASTEST] = 0.0
    for cell in range(COUNT):
        totals[at.FASTEST] = max(totals[at.FASTEST], lane(fastest, cell))
        totals[at.WET_UPDATES] += lane(wet_cells, cell)
    totals[at.TILE_UPDATES] += count
    totals[at.STEPS] += 1


@inlined
def _fed_by(feed: Feed, time: float) -> float:
    """The exact integral of the inflow, whose rate is linear between its rows."""
    if time >= feed.time[-1]:
        return feed.total[-1]
    row, after = 0, len(feed.time) - 1
    while after - row > 1:
        middle = (row + after) // 2
        row, after = (middle, after) if feed.time[middle] <= time else (row, middle)
    since = time - feed.time[row]
    growth = (feed.rate[after] - feed.rate[row]) / (feed.time[after] - feed.time[row])
    return feed.total[row] + since * (feed.rate[row] + 0.5 * growth * since)


@inlined
def _pour(tiles: Tiles, feed: Feed, totals: Array, time: float) -> None:
    """Add what has flowed in by `time`. It brings no momentum."""
    due = _fed_by(feed, time) - totals[at.ENTERED]
    if due <= 0:
        return
    totals[at.ENTERED] += due
    fields = tiles.fields
    for index in range(len(feed.tile)):
        tile, cell = feed.tile[index], feed.lane[index]
        before = fields[tile, at.DEPTH, cell]
        exact = due * feed.share[index] + before + fields[tile, at.CARRY, cell]
        h = np.float32(max(exact, 0.0))
        fields[tile, at.DEPTH, cell], fields[tile, at.CARRY, cell] = h, exact - h
        if h > FILM:
            fields[tile, at.EASTWARD, cell] *= before / h
            fields[tile, at.SOUTHWARD, cell] *= before / h
            _wake(tiles, tile, 1 << cell)
            speed = abs(fields[tile, at.EASTWARD, cell]) + abs(fields[tile, at.SOUTHWARD, cell])
            totals[at.FASTEST] = max(totals[at.FASTEST], speed + 2 * math.sqrt(GRAVITY * h))


@inlined
def _stable_step(tiles: Tiles, feed: Feed, totals: Array, remaining: float) -> float:
    reach = COURANT * tiles.cell_size
    # Equal steps up to the next stop, as a sliver of a step at its end would be wasted.
    step = remaining / max(np.ceil(remaining * totals[at.FASTEST] / reach), 1.0)
    # On dry ground only the water about to be poured limits the step. The largest share is first.
    while len(feed.share):
        poured = (_fed_by(feed, totals[at.TIME] + step) - totals[at.ENTERED]) * feed.share[0]
        if 4 * GRAVITY * poured * step**2 <= reach**2:
            break
        step *= 0.7
    return step


@cached(_nrt=False)
def advance(tiles: Tiles, feed: Feed, totals: Array, until: float, most_tiles: float) -> None:
    """Step on to the time `until`, or until about `most_tiles` tiles have been updated."""
    if totals[at.STEPS] == 0:
        _wake_all(tiles)
    budget = totals[at.TILE_UPDATES] + totals[at.STEPS] + most_tiles
    while totals[at.TIME] < until and totals[at.TILE_UPDATES] + totals[at.STEPS] < budget:
        remaining = until - totals[at.TIME]
        step = _stable_step(tiles, feed, totals, remaining)
        _step(tiles, totals, step)
        totals[at.TIME] = until if step == remaining else totals[at.TIME] + step
        _pour(tiles, feed, totals, totals[at.TIME])
