"""Runge-Kutta steps for all lanes at once, each of its own length."""

from damrisk.breach import _storage
from damrisk.breach._elementary import inlined, uncounted
from damrisk.breach._lanes import LANES, Lanes, find_rates, is_deepening
from damrisk.breach._storage import STORED
from damrisk.quantities import Array

# The run ends when the discharge has fallen to this share of its peak.
END_SHARE = 1e-3
# How often a step is taken again, to end just where the breach reaches its lowest level.
RETRIES = 4
# A table of states is indexed by lane, step and these.
TIME, FLOW, VOLUME, WIDTH, QUANTITIES = range(5)
# The classical fourth-order method: the weight of each stage, and how far ahead the next looks.
WEIGHTS, AHEAD = (1 / 6, 1 / 3, 1 / 3, 1 / 6), (0.5, 0.5, 1.0, 0.0)


@inlined
def _move_to(lanes: Lanes, lane: int, time: float, volume: float, width: float) -> None:
    lanes.time[lane], lanes.volume[lane], lanes.width[lane] = time, volume, width
    lanes.trial_volume[lane], lanes.trial_width[lane] = volume, width
    lanes.deepening[lane], lanes.retries[lane] = is_deepening(lanes, lane, width), 0


@uncounted
def start(lanes: Lanes, lane: int, state: Array, longest_step: float, end_time: float) -> None:
    """Have the next `march` take a lane onwards from `state`."""
    _move_to(lanes, lane, state[TIME], state[VOLUME], state[WIDTH])
    lanes.longest_step[lane], lanes.end_time[lane] = longest_step, end_time
    lanes.running[lane], lanes.last[lane], lanes.peak[lane] = True, 0, 0.0


@inlined
def _record(lanes: Lanes, lane: int, curve: Array, states: Array) -> bool:
    """Keep a lane's state, and say whether it runs on."""
    now, discharge = lanes.last[lane], lanes.discharge[lane]
    state = states[now]
    state[TIME], state[FLOW] = lanes.time[lane], discharge
    state[VOLUME], state[WIDTH] = lanes.volume[lane], lanes.width[lane]
    lanes.peak[lane] = max(lanes.peak[lane], discharge)
    empty, full, least = curve[0, STORED], curve[-1, STORED], END_SHARE * lanes.peak[lane]
    if state[VOLUME] - empty <= 1e-9 * (full - empty) or state[TIME] >= lanes.end_time[lane]:
        return False
    if discharge <= least:
        # Move back to where the flow fell to the least.
        before = states[max(now - 1, 0)]
        share = (least - discharge) / (before[FLOW] - discharge)
        for at in range(QUANTITIES):
            state[at] += share * (before[at] - state[at])
        return False
    if now == len(states) - 1:
        lanes.last[lane] = 0
        return False
    return True


@inlined
def _step_length(lanes: Lanes, lane: int, curve: Array, change: float) -> float:
    head, growth = lanes.head[lane], lanes.growth[lane]
    sinking = lanes.depth_per_width[lane] * growth if lanes.deepening[lane] else 0.0
    usable = _storage.usable(
        curve, lanes.node[lane], lanes.volume[lane], lanes.level[lane], change * head
    )
    pace = lanes.discharge[lane] / usable + (growth / lanes.width[lane] + sinking / head) / change
    return min(1 / pace, lanes.longest_step[lane])


@inlined
def _add_stage(lanes: Lanes, stage: int) -> None:
    weight, ahead = WEIGHTS[stage], AHEAD[stage]
    for lane in range(LANES):
        outflow = lanes.step[lane] * lanes.discharge[lane]
        growth = lanes.step[lane] * lanes.growth[lane]
        lanes.released[lane] = weight * outflow + (lanes.released[lane] if stage else 0.0)
        lanes.widened[lane] = weight * growth + (lanes.widened[lane] if stage else 0.0)
        lanes.trial_volume[lane] = lanes.volume[lane] - ahead * outflow
        lanes.trial_width[lane] = lanes.width[lane] + ahead * growth


@inlined
def _end_step(lanes: Lanes, lane: int, curve: Array) -> None:
    width = lanes.width[lane] + lanes.widened[lane]
    full_width = lanes.full_depth[lane] / lanes.depth_per_width[lane]
    if lanes.retries[lane] or (lanes.deepening[lane] and width >= full_width):
        # The rate of growth jumps when the bottom is reached, so a step must end just there.
        if lanes.retries[lane] < RETRIES:
            lanes.step[lane] *= (full_width - lanes.width[lane]) / lanes.widened[lane]
            lanes.retries[lane] += 1
            lanes.trial_volume[lane] = lanes.volume[lane]
            lanes.trial_width[lane] = lanes.width[lane]
            return
        width = full_width
    volume = max(lanes.volume[lane] - lanes.released[lane], curve[0, STORED])
    _move_to(lanes, lane, lanes.time[lane] + lanes.step[lane], volume, width)
    lanes.last[lane] += 1


@uncounted
def march(lanes: Lanes, curves: Array, excess: Array, change: float, states: Array) -> None:
    """Fill in the `states` of the lanes that were started, up to the step `lanes.last`.

    That is 0 for a lane that finds no end. In one step, head, width and depth together change by
    at most the share `change`.
    """
    while True:
        find_rates(lanes, curves, excess)
        running = 0
        for lane in range(LANES):
            if lanes.running[lane] and not lanes.retries[lane]:
                lanes.running[lane] = _record(lanes, lane, curves[lane], states[lane])
                lanes.step[lane] = _step_length(lanes, lane, curves[lane], change)
            running += lanes.running[lane]
        if not running:
            return
        for stage in range(len(WEIGHTS)):
            if stage:
                find_rates(lanes, curves, excess)
            _add_stage(lanes, stage)
        for lane in range(LANES):
            if lanes.running[lane]:
                _end_step(lanes, lane, curves[lane])
