"""A lake's storage curve, as the erosion loop reads it.

A curve has a row for each node, from empty upwards. Its area and its rise, which is the level
gained per volume, are those of the segment below the node.
"""

from damrisk.breach._elementary import inlined
from damrisk.quantities import Array

LEVEL, STORED, AREA, RISE, COLUMNS = range(5)
# A step stops short of where the lake's area has changed by this share, then creeps across.
AREA_CHANGE, CREEP = 0.1, 0.01


@inlined
def tabulate(level: Array, volume: Array, curve: Array) -> None:
    curve[0, LEVEL], curve[0, STORED] = level[0], volume[0]
    for at in range(1, len(level)):
        height, gain = level[at] - level[at - 1], volume[at] - volume[at - 1]
        curve[at, LEVEL], curve[at, STORED] = level[at], volume[at]
        curve[at, AREA] = gain / height if height > 0 else 0.0
        curve[at, RISE] = height / gain if gain > 0 else 0.0


@inlined
def find_level(curve: Array, near: int, volume: float) -> tuple[int, float]:
    """The node just above the water, searched from one that is `near`, and the water's level."""
    node = near
    while node > 1 and curve[node - 1, STORED] >= volume:
        node -= 1
    while node < len(curve) - 1 and curve[node, STORED] < volume:
        node += 1
    return node, curve[node, LEVEL] - (curve[node, STORED] - volume) * curve[node, RISE]


@inlined
def usable(curve: Array, node: int, volume: float, level: float, fall: float) -> float:
    """The most water that one step may release, if the lake may `fall` so far."""
    lowest, first_area = level - fall, curve[node, AREA]
    for at in range(node, 0, -1):
        area = curve[at, AREA]
        if abs(area - first_area) > AREA_CHANGE * first_area and area > 0:
            # Were the lake wider below, creeping by level would leap by volume.
            return max(volume - curve[at, STORED], CREEP * fall * min(area, first_area))
        if curve[at - 1, LEVEL] < lowest:
            return volume - curve[at, STORED] + (curve[at, LEVEL] - lowest) * area
    return volume - curve[0, STORED]
