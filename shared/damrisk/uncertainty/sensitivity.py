"""Each input's share of the variance of a response."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from damrisk.errors import InputError, warn
from damrisk.quantities import DEFAULT_SEED, Array, Progress, Range, no_progress
from damrisk.uncertainty.estimates import evaluate
from damrisk.uncertainty.inputs import Response, UncertainModel
from damrisk.uncertainty.point_estimates import first_order
from damrisk.uncertainty.sampling import unit_points

DEFAULT_BASE_SAMPLES = 1024
# The share of the variance that one sample may hold before the indices hang on it.
NOTABLE_OUTLIER = 0.25


@dataclass(frozen=True)
class VarianceShares:
    """A row for each `input`. `first_order_share` is that of the model linearised at the means.

    `sobol_main` is the share that knowing the input would remove, and `sobol_total` the share
    that would remain if all others were known.
    """

    input: list[str]
    first_order_share: Array | None = None
    sobol_main: Array | None = None
    sobol_total: Array | None = None


class SobolDesign:
    """The input `values` whose responses give Sobol indices: (k + 2) × `samples` rows.

    Evaluate them in any split, on any workers, and pass the responses in order to `indices`.
    A correlated input takes `samples` more rows, because the others follow it for its main effect
    and are held for its total effect (Kucherenko, Tarantola and Annoni 2012).
    """

    def __init__(
        self,
        uncertain: UncertainModel[Any],
        samples: int = DEFAULT_BASE_SAMPLES,
        seed: int = DEFAULT_SEED,
    ) -> None:
        Range(2).check(samples, "samples")
        self.names, self.samples = uncertain.names, 1 << (samples - 1).bit_length()
        count, correlation = len(self.names), uncertain.score_correlation
        scores = scipy.special.ndtri(unit_points("sobol", 2 * count, self.samples, seed))
        first, second = (uncertain.correlated(half) for half in np.hsplit(scores, 2))
        change, precision = second - first, np.linalg.inv(correlation)
        pages = [first, second]
        pages += [first + change[:, [index]] * correlation[index] for index in range(count)]
        self._total_pages = np.arange(2, count + 2)
        for index in np.flatnonzero(np.count_nonzero(correlation, axis=1) > 1):
            self._total_pages[index] = len(pages)
            pages.append(first.copy())
            pages[-1][:, index] += change @ precision[index] / precision[index, index]
        self.values = uncertain.at_correlated_scores(np.vstack(pages))

    def indices(self, responses: Array) -> VarianceShares:
        # As two like outputs, because SciPy fails on one output of one input.
        pages = np.reshape(responses, (-1, 1, self.samples)).repeat(2, axis=1)

        squares = (pages[:2, 0] - pages[:2, 0].mean()) ** 2
        if len(self.names) > 1 and squares.max() > NOTABLE_OUTLIER * squares.sum():
            warn(
                "imprecise-shares",
                "A few extreme samples hold most of the variance, so the Sobol indices are rough.",
            )

        def estimate(mixed: Array) -> Any:
            given = {"f_A": pages[0], "f_B": pages[1], "f_AB": mixed}
            return scipy.stats.sobol_indices(func=given, n=self.samples)

        main = np.ravel(estimate(pages[2 : len(self.names) + 2]).first_order[0])
        total = np.ravel(estimate(pages[self._total_pages]).total_order[0])
        # Sampling noise can carry an estimate just past what a share can be.
        independent = self._total_pages < len(self.names) + 2
        main = np.where(independent, np.minimum(main, total), main)
        return VarianceShares(self.names, None, *np.clip([main, total], 0, 1))


def variance_shares(
    response: Response,
    uncertain: UncertainModel[Any],
    samples: int | None = DEFAULT_BASE_SAMPLES,
    seed: int = DEFAULT_SEED,
    progress: Progress = no_progress,
) -> VarianceShares | None:
    """First-order shares and, unless `samples` is None, Sobol indices. None if all is certain."""
    if not uncertain.inputs:
        return None
    try:
        linear = first_order(response, uncertain).shares
    except InputError:
        # An input without moments has no first-order share, which must not sink the rest.
        linear = None
    if samples is None:
        return VarianceShares(uncertain.names, linear)
    design = SobolDesign(uncertain, samples, seed)
    sobol = design.indices(evaluate(response, design.values, progress))
    return VarianceShares(uncertain.names, linear, sobol.sobol_main, sobol.sobol_total)
