"""exp and log in plain arithmetic, good to 1e-12.

A loop that calls the C library's takes one number at a time. With these, the compiler is free to
use the processor's vectors.
"""

import math

import numpy as np

from damrisk._compiler import cached

# For loops that allocate nothing: counting references to their arrays would cost more than the
# arithmetic.
uncounted = cached(_nrt=False, fastmath={"contract"})
inlined = cached(_nrt=False, fastmath={"contract"}, forceinline=True)

LN_2 = math.log(2)
FRACTION_BITS, EXPONENT_BIAS = 52, 1023
# Beyond this, exp(x) would not fit those bits.
LARGEST_POWER = 700.0
ROOT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))
# The series of exp(x), and of 2 artanh(x) / x in x², from the highest power down.
EXP_SERIES = tuple(1 / math.factorial(power) for power in range(10, -1, -1))
ARTANH_SERIES = tuple(2 / power for power in range(13, 0, -2))


@inlined
def _polynomial(coefficients: tuple[float, ...], x: float) -> float:
    total = coefficients[0]
    for at in range(1, len(coefficients)):
        total = total * x + coefficients[at]
    return total


@inlined
def exp(x: float) -> float:
    x = -LARGEST_POWER if x < -LARGEST_POWER else LARGEST_POWER if x > LARGEST_POWER else x
    twos = np.floor(x * (1 / LN_2) + 0.5)
    scale = np.int64((np.int32(twos) + EXPONENT_BIAS) << FRACTION_BITS).view(np.float64)
    return _polynomial(EXP_SERIES, x - twos * LN_2) * scale


@inlined
def log(x: float) -> float:
    """For x that is positive and finite."""
    bits = np.float64(x).view(np.int64)
    twos = (bits - ROOT_HALF_BITS) >> FRACTION_BITS
    near_one = np.int64(bits - (twos << FRACTION_BITS)).view(np.float64)
    ratio = (near_one - 1) / (near_one + 1)
    return np.int32(twos) * LN_2 + ratio * _polynomial(ARTANH_SERIES, ratio * ratio)
