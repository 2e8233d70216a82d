"""A printed interval still holds what the interval holds."""

import numpy as np
import pytest

from optsteps import Interval


@pytest.mark.parametrize(
    ("interval", "spec", "text"),
    [
        (Interval(0.07507), ".3g", "[0.075, 0.0751]"),
        (Interval(-1.2341, -0.0001), ".3f", "[-1.235, 0.000]"),
        (Interval(1.4e22, 2.1e22), ".0e", "[1e+22, 3e+22]"),
        (Interval(1, 2) + Interval(3, 4), ".3g", "[4, 6]"),
        (Interval(-np.inf, 1 / 3), ".2f", "[-inf, 0.34]"),
        (Interval(1, 2) + 3, "", "[3.9999999999999996, 5.000000000000001]"),
    ],
)
def test_printed_bounds_are_rounded_outward(interval, spec, text):
    assert format(interval, spec) == text


def test_a_huge_bound_does_not_excuse_rounding_the_other_inward():
    assert f"{Interval(-1e20, 3.14159):.3g}" == "[-1e+20, 3.15]"
