import math

import numpy as np
import pytest

from damrisk.breach._elementary import exp, log


def test_exp_agrees_with_the_c_library():
    powers = [0.0, *np.random.default_rng(0).uniform(-700, 700, 2000)]
    assert list(map(exp, powers)) == pytest.approx(list(map(math.exp, powers)), rel=1e-12, abs=0)


def test_exp_does_not_wrap_round_beyond_its_range():
    assert 0 <= exp(-1e4) < 1e-300 < 1e300 < exp(1e4)


def test_log_agrees_with_the_c_library():
    numbers = [1.0, math.sqrt(0.5), *10 ** np.random.default_rng(0).uniform(-300, 300, 2000)]
    assert list(map(log, numbers)) == pytest.approx(list(map(math.log, numbers)), rel=0, abs=1e-12)
