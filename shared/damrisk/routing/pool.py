"""A reservoir with its outlets, and the table of both that the routing kernel reads."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from damrisk.errors import InputError, warn
from damrisk.quantities import Array, Finite, Model, Value, rows
from damrisk.routing.outlets import DamCrest, Outlet
from damrisk.routing.reservoirs import Reservoir

# A step in the discharge is tabulated as a rise over this height, in m.
JUMP_HEIGHT = 1e-9
# Heads from 0 to 1000 m that grow by 2.5 %, which keeps a chord within 6e-5 of a weir's curve.
HEADS = 0.02 * (1.025 ** np.arange(440) - 1)
# Beyond this distance from the datum, in m, rounding would blur JUMP_HEIGHT.
FARTHEST_LEVEL = 1e5
HIGHEST_RISE = 1000.0
FINE_PARTS = 16
# Crests this close, in m, differ only by rounding.
SAME_CREST = 0.005


@dataclass(frozen=True)
class Pool(Model):
    reservoir: Reservoir
    outlets: Sequence[Outlet]
    initial_level: Finite

    def outflow(self, level: Array) -> Array:
        flow = sum((outlet.capacity(level) for outlet in self.outlets), np.zeros_like(level))
        # An empty reservoir passes its inflow and no more, however low its outlets lie.
        return np.where(level > self.reservoir.bottom, flow, 0)

    def levels(self) -> Array:
        """Rising levels between which storage and outflow are as good as straight.

        There is one row, or one per sample if a sill or the bed is uncertain.
        """
        bottom = self.reservoir.bottom
        sills = [np.min(self.initial_level)]
        jumps: list[Value] = []
        kinks = self.reservoir.kinks()
        if np.all(np.isfinite(bottom)):
            sills.append(bottom)
            jumps.append(bottom)
        for outlet in self.outlets:
            sills += outlet.sills()
            jumps += outlet.jumps()
            kinks += outlet.kinks()
        feet = np.sort(rows(*sills), axis=1)
        tops = rows(feet[:, 1:], np.inf)
        ladders = []
        is_straight = self.reservoir.is_straight and all(one.is_straight for one in self.outlets)
        heads = HEADS[[0, -1]] if is_straight else HEADS
        for foot, top in zip(feet.T[:, :, None], tops.T[:, :, None], strict=True):
            rungs = np.searchsorted(heads, (top - foot).max()) + 1
            ladders.append(np.minimum(foot + heads[:rungs], top))
        steps = [jump + height for jump in jumps for height in (0, JUMP_HEIGHT)]
        levels = np.sort(np.maximum(rows(*ladders, *kinks, *steps), bottom), axis=1)
        return np.unique(levels)[None, :] if len(levels) == 1 else levels

    def fine_levels(self) -> Array:
        """Closer levels, for a single pool whose drawdown and mass balance matter too."""
        levels = self.levels()[0]
        below = self.initial_level - HEADS
        levels = np.union1d(levels, below[below > levels[0]])
        height = np.diff(levels)
        wide = height > 1e-6
        parts = np.arange(1, FINE_PARTS) / FINE_PARTS
        return np.union1d(levels, levels[:-1][wide, None] + height[wide, None] * parts)

    def check(self, crest_level: float | None = None) -> None:
        """Refuse levels that contradict each other. No input may be a distribution."""
        if np.any(np.abs(self.initial_level) > FARTHEST_LEVEL):
            raise InputError("is over 100 km from the datum; check its unit", "initial_level")
        self.reservoir.check_start(self.initial_level)
        if crest_level is not None and crest_level <= self.initial_level:
            raise InputError(
                "must be above initial_level, or the dam is overtopped before the flood begins",
                "crest_level",
            )
        if crest_level is not None:
            self._warn_of_two_crests(crest_level)

    def _warn_of_two_crests(self, crest_level: float) -> None:
        crests = [outlet.crest_level for outlet in self.outlets if isinstance(outlet, DamCrest)]
        if crests and abs(min(crests) - crest_level) > SAME_CREST:
            effect = (
                "below crest_level, so it acts as a spillway before the dam counts as overtopped, "
                "which understates the risk"
                if min(crests) < crest_level
                else "above crest_level, so nothing flows over the dam when it is first overtopped"
            )
            warn("crests-differ", f"The dam-crest outlet lies {effect}. Give both the same level.")

    def warn_above_crest(self, highest: float, crest_level: float, effect: str) -> None:
        """`effect` is a sentence on what that means for the result."""
        if highest > crest_level and not any(isinstance(one, DamCrest) for one in self.outlets):
            warn(
                "above-crest",
                "Levels above the crest are those of a dam that stands and passes no flow over "
                f"it. {effect} Add a dam-crest outlet to include that flow.",
            )

    def check_rise(self, highest: float) -> None:
        if not highest < self.initial_level + HIGHEST_RISE:
            raise InputError(
                f"lifts the level by over {HIGHEST_RISE:g} m; check its units and the reservoir's",
                "inflow",
            )

    def warn_beyond(self, lowest: float, highest: float) -> None:
        self.reservoir.warn_beyond(lowest, highest)
        for index, outlet in enumerate(self.outlets):
            outlet.warn_beyond(lowest, highest, f"outlets.{index}")
