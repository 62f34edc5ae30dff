"""How dangerous flowing water is, by the Swiss measure that Peter et al. (2018) map."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from damrisk.inundation.quantities import INTENSITY, Field
from damrisk.units import System

DEFAULT_THRESHOLDS = (0.5, 1.0, 2.0)


def intensity(depth: Field, depth_times_speed: Field) -> Field:
    """I = max(h, v h) in m²/s: slow water counts as if it moved at 1 m/s."""
    return np.maximum(depth, depth_times_speed)


def classify(intensity: Field, thresholds: Sequence[float]) -> NDArray[np.uint8]:
    """0 where it is dry, 1 below the first threshold, and one more from each threshold on."""
    return np.where(intensity > 0, np.digitize(intensity, thresholds) + 1, 0).astype(np.uint8)


def class_names(thresholds: Sequence[float], units: System = "si") -> list[str]:
    """The range of each class from 1 on."""
    unit = INTENSITY.label(units)
    shown = [f"{threshold / INTENSITY.factor(units):.3g}" for threshold in thresholds]
    between = [f"{lower} to {upper} {unit}" for lower, upper in pairwise(shown)]
    return [f"under {shown[0]} {unit}", *between, f"{shown[-1]} {unit} or more"]
