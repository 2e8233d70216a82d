"""Awkward functions and intervals: no hang, and no success that is not true."""

import math

import numpy as np
import pytest

from optsteps import problems
from tests.scalar.cases import (
    BY_SIGN,
    BY_VALUES,
    COMPARING,
    GUARDED,
    UNGUARDED,
    bowl,
    every_method,
    solve,
)

guarded = pytest.mark.parametrize("method", GUARDED)
both_ways = pytest.mark.parametrize("walk", [False, True], ids=["bounds", "x0"])


def region(walk, bounds, x0):
    return {"x0": x0} if walk else {"bounds": bounds}


def assert_found(run, best, error=1e-7):
    assert run.success, run.message
    assert abs(run.x - best) <= error


def assert_failed(run, reason):
    assert not run.success
    assert reason in run.message


@guarded
@both_ways
@pytest.mark.parametrize(
    ("low", "high", "best"), [(7, 99, 8), (-9, 2, 1), (2.9, 3.2, 3)]
)
@pytest.mark.parametrize(
    ("value", "slope"), [(math.nan, math.nan), (math.inf, math.inf), (math.inf, 0)]
)
def test_f_is_undefined_in_part(method, walk, low, high, best, value, slope):
    run = solve(
        method,
        lambda x: (x - best) ** 2 if low <= x <= high else value,
        lambda x: 2 * (x - best) if low <= x <= high else slope,
        **region(walk, (0, 10), best + 0.1),
    )
    if method == "false-position" and slope == 0 and best == 1:
        assert_failed(run, "budget")  # A zero slope at b pins the chord's root there.
    else:
        assert_found(run, best)


@guarded
@both_ways
def test_jac_is_finite_where_f_is_not(method, walk):
    f, jac = lambda x: x - np.log(x), lambda x: 1 - 1 / x
    assert_found(solve(method, f, jac, **region(walk, (-5, 3), 5)), 1)


@guarded
@both_ways
def test_minimum_at_the_edge_of_the_domain(method, walk):
    jac = lambda x: 0.5 / np.sqrt(x)  # noqa: E731
    assert_found(solve(method, np.sqrt, jac, **region(walk, (-1, 3), 2)), 0)


@every_method
@pytest.mark.parametrize("value", [math.nan, math.inf])
def test_nothing_finite(method, value):
    run = solve(method, lambda x: value, lambda x: value, (0, 1))
    assert_failed(run, "not finite at any point")


@every_method
@pytest.mark.parametrize(
    ("f", "jac"),
    [
        (lambda x: -x, lambda x: -1),
        (lambda x: -np.log(x), lambda x: -1 / x),
        (lambda x: -np.exp(x), lambda x: -np.exp(x)),
    ],
)
def test_unbounded_below(method, f, jac):
    run = solve(method, f, jac, x0=1)
    assert_failed(run, "unbounded below")
    assert run.fun == min(call.value for call in run.calls)


@guarded
@both_ways
@pytest.mark.parametrize(
    ("f", "jac"),
    [
        (np.log, lambda x: 1 / x),
        (lambda x: -1 / (x - 0.3) ** 2, lambda x: 2 / (x - 0.3) ** 3),
    ],
    ids=["log", "inverse-square"],
)
def test_a_pole_is_not_a_minimum(method, walk, f, jac):
    assert_failed(solve(method, f, jac, **region(walk, (0, 2), 1)), "unbounded below")


@pytest.mark.parametrize("method", ["golden", "ternary", "brent"])
@pytest.mark.parametrize(
    "f",
    [
        lambda x: abs(x - 0.3) ** 0.1,
        lambda x: np.log(1e-20 + (x - 0.3) ** 2),
        lambda x: 1 - x if x < 0.3 else x - 1,
    ],
    ids=["cusp", "needle", "jump"],
)
def test_a_sharp_minimum_is_not_a_pole(method, f):
    assert_found(solve(method, f, None, (0, 2)), 0.3)


@every_method
@both_ways
@pytest.mark.parametrize("maxfev", [1, 2, 3])
def test_budget_is_spent(method, walk, maxfev):
    wall = problems.wall
    run = solve(method, wall.f, wall.jac, maxfev=maxfev, **region(walk, (0, 2), 2))
    assert_failed(run, f"budget of {maxfev} ")
    assert run.fun == wall.f(run.x)
    assert max(run.nfev, run.njev) == maxfev


def test_default_budget_ends_a_cycle():
    kink = problems.kink
    assert_failed(solve("secant", kink.f, kink.jac, kink.bounds), "budget of 10,000")


@every_method
@both_ways
def test_constant(method, walk):
    run = solve(method, lambda x: 5, lambda x: 0, **region(walk, (0, 1), 0))
    assert (run.success, run.fun) == (True, 5)
    assert "same value" in run.message or "flat" in run.message
    assert run.nfev + run.njev < 200


@every_method
def test_start_at_the_minimum(method):
    assert_found(solve(method, *bowl(1), x0=1), 1)


@every_method
@both_ways
@pytest.mark.parametrize(("best", "side"), [(0, "lower"), (1, "upper")])
def test_stationary_minimum_on_the_boundary(method, walk, best, side):
    run = solve(method, *bowl(best), (0, 1), x0=0.4 if walk else None)
    assert_found(run, best)
    assert f"{side} bound" in run.message


@pytest.mark.parametrize("method", [*COMPARING, *UNGUARDED])
@both_ways
@pytest.mark.parametrize(("slope", "best"), [(1, 2), (-1, 5)])
def test_sloping_minimum_on_the_boundary(method, walk, slope, best):
    f, jac = lambda x: slope * x, lambda x: slope
    assert_found(solve(method, f, jac, (2, 5), x0=3 if walk else None), best)


@every_method
@both_ways
@pytest.mark.parametrize("bounds", [(2, 2), (1 - 1e-15, 1 + 1e-15), (0, 5e-324)])
def test_tiny_interval(method, walk, bounds):
    run = solve(method, *bowl(1), bounds, x0=bounds[0] if walk else None)
    assert run.success
    assert all(bounds[0] <= call.x <= bounds[1] for call in run.calls)
    assert len(run.calls) < 12


@guarded
@pytest.mark.parametrize("xtol", [1e-8, 0])
@pytest.mark.parametrize("end", [1e20, 1e150, 1e300])
def test_huge_interval(method, end, xtol):
    assert_found(solve(method, *bowl(1), (-end, end), xtol=xtol), 1)


@every_method
@both_ways
def test_far_from_the_origin(method, walk):
    best = 1e9 + 0.3
    run = solve(method, *bowl(best), **region(walk, (1e9 - 5, 1e9 + 5), 1e9))
    assert_found(run, best, 4 * math.ulp(best))
    assert "finer than float64" in run.message


@every_method
@both_ways
@pytest.mark.parametrize("best", [0, 0.7])
def test_zero_tolerance(method, walk, best):
    f, jac = lambda x: np.cosh(x - best), lambda x: np.sinh(x - best)
    run = solve(method, f, jac, xtol=0, **region(walk, (-1, 1.5), 1))
    assert_found(run, best)
    assert "finer than float64" in run.message
    assert len(run.calls) < 500


@pytest.mark.parametrize("method", BY_VALUES)
def test_a_tie_at_a_maximum_is_not_a_minimum(method):
    run = solve(method, lambda x: (x * x - 1) ** 2, None, (-2, 2))
    assert_found(run, math.copysign(1, run.x))


@pytest.mark.parametrize("method", COMPARING)
def test_a_first_step_too_short_to_change_f(method):
    assert_found(solve(method, *bowl(1), x0=0, step=1e-20), 1)


@every_method
def test_a_slope_hidden_by_rounding_is_no_success(method):
    assert not solve(method, lambda x: 1e20 - x, lambda x: -1, x0=1).success


@every_method
def test_a_flat_tail_is_admitted(method):
    run = solve(
        method,
        lambda x: -np.exp(-((x - 70) ** 2)),
        lambda x: 2 * (x - 70) * np.exp(-((x - 70) ** 2)),
        x0=0,
    )
    assert "same value" in run.message or "flat" in run.message


@pytest.mark.parametrize("method", ["bisection", "cubic"])
def test_an_inflection_is_not_a_minimum(method):
    shelf = problems.shelf
    run = solve(method, shelf.f, shelf.jac, shelf.bounds)
    assert_failed(run, "not a minimum")
    assert run.x == pytest.approx(0, abs=1e-7)


def test_a_maximum_is_not_a_minimum():
    run = solve("secant", np.cos, lambda x: -np.sin(x), (-1, 0.5))
    assert_failed(run, "f falls on both sides")


def test_the_end_of_a_bracket_is_not_a_bound():
    can = problems.tin_can
    assert_failed(solve("secant", can.f, can.jac, x0=7.3), "not a minimum")


@both_ways
@pytest.mark.parametrize("jac", [lambda x: 2 * (1 - x), lambda x: 2 * (x - 2)])
def test_values_expose_a_wrong_derivative(walk, jac):
    run = solve("brent-derivative", bowl(1)[0], jac, **region(walk, (0, 3), 2.5))
    assert_failed(run, "Check that jac is the derivative")


@pytest.mark.parametrize("method", [*BY_SIGN, "secant"])
def test_the_walk_casts_doubt_on_a_wrong_derivative(method):
    run = solve(method, bowl(1)[0], bowl(2)[1], x0=2.5)
    assert "jac is not its derivative" in run.message


@pytest.mark.parametrize("method", COMPARING)
@pytest.mark.parametrize("xtol", [1e-8, 0])
def test_noise_from_cancellation_raises_no_false_alarm(method, xtol):
    for best in np.random.default_rng(0).uniform(1, 1000, 10):
        run = solve(
            method,
            lambda x, c=best: x * x - 2 * c * x + c * c,
            bowl(best)[1],
            (0, 1234),
            xtol=xtol,
        )
        assert_found(run, best, 1e-4)
