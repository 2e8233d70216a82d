"""Bracketing from one point, and the inexact line searches."""

import math

import numpy as np
import pytest
from scipy import optimize

from optsteps import find_bracket, line_search, minimize_scalar, problems
from tests.scalar.cases import bowl

both = pytest.mark.parametrize("method", ["armijo", "wolfe"])


@pytest.mark.parametrize("sign", [1, -1])
def test_doubling_walk_visits_one_less_than_each_power_of_two(sign):
    run = find_bracket(bowl(100 * sign)[0], 0, sign, growth=2)
    assert [sign * call.x for call in run.calls] == [2**k - 1 for k in range(9)]
    assert sorted(sign * end for end in run.bracket) == [63, 255]


@pytest.mark.parametrize("best", [1.2, -0.3])
def test_walk_matches_scipy_until_that_extrapolates(best):
    f, _ = bowl(best)
    a, _, b, *_ = optimize.bracket(f, 0, 1)
    assert find_bracket(f, 0, 1).bracket == pytest.approx(sorted([a, b]), rel=1e-6)


def test_walk_stops_at_a_bound():
    run = find_bracket(lambda x: -x, 0, bounds=(None, 10))
    assert (run.success, run.x, run.bracket[1]) == (True, 10, 10)


@pytest.mark.parametrize(
    ("options", "reason"),
    [({}, "unbounded"), ({"growth": 1}, "budget"), ({"maxfev": 1}, "budget")],
)
def test_failed_walk_has_no_bracket(options, reason):
    run = find_bracket(lambda x: -x, 0, **options)
    assert (run.success, run.bracket) == (False, None)
    assert reason in run.message


@pytest.mark.parametrize("where", [{"x0": 1e70}, {"x0": 0, "bounds": (0, 1e80)}])
def test_a_large_scale_is_not_mistaken_for_unboundedness(where):
    a, b = find_bracket(lambda x: abs(x - 3e70), step=1e60, **where).bracket
    assert a < 3e70 < b


def test_walk_off_the_end_of_float64_fails():
    assert not find_bracket(lambda x: -x if x < math.inf else math.nan, 1e300).success


@pytest.mark.parametrize(
    ("name", "value"), [("growth", 0.5), ("step", 0), ("step", math.inf)]
)
def test_walk_refuses_a_bad_option(name, value):
    with pytest.raises(ValueError, match=f"{name}={value}"):
        find_bracket(abs, 1, **{name: value})


@pytest.mark.parametrize("c1", [1e-4, 0.3, 0.9])
@pytest.mark.parametrize("shrink", [0.1, 0.5, 0.8])
def test_armijo_on_a_parabola(c1, shrink):
    phi, jac = bowl(0.013)
    longest = 2 * 0.013 * (1 - c1)
    k = math.ceil(math.log(longest, shrink))
    run = line_search(phi, "armijo", jac=jac, c1=c1, shrink=shrink)
    assert (run.x, run.nit, run.nfev) == (pytest.approx(shrink**k), k, k + 2)


@pytest.mark.parametrize("step", [1e-30, 1e-3, 1, 5.9, 1e3, 1e60])
def test_wolfe_on_a_parabola(step):
    phi, jac = bowl(3)
    run = line_search(phi, jac=jac, step=step, c2=0.1)
    assert run.success
    assert 2.7 <= run.x <= 3.3


@pytest.mark.parametrize("best", [0.8, 3, 50, 700])
def test_wolfe_doubles_as_scipy_does(best):
    phi, jac = bowl(best)
    theirs, *_ = optimize.line_search(
        lambda x: phi(x[0]), jac, np.zeros(1), np.ones(1), c2=0.5
    )
    assert line_search(phi, jac=jac, c2=0.5).x == theirs


@both
def test_backs_out_of_a_nan_region(method):
    run = line_search(
        lambda t: -np.log(0.1 - t) - 20 * t, method, jac=lambda t: 1 / (0.1 - t) - 20
    )
    assert (run.success, run.x) == (True, 1 / 16)


@both
def test_a_derivative_of_the_wrong_sign_is_no_success(method):
    run = line_search(lambda t: 1 + t, method, jac=lambda t: -1)
    assert (run.success, run.x) == (False, 0)


@pytest.mark.parametrize(
    ("phi", "jac", "reason"),
    [
        (lambda t: -t, lambda t: -1, "unbounded"),
        (lambda t: abs(t - 0.3), lambda t: -1 if t < 0.3 else 1, "both conditions"),
    ],
)
def test_wolfe_fails_where_the_slope_never_flattens(phi, jac, reason):
    run = line_search(phi, jac=jac)
    assert not run.success
    assert reason in run.message


@both
@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"jac": None}, "jac=None"),
        ({"jac": lambda t: 0}, r"jac\(0\) = 0 must be negative"),
        ({"jac": lambda t: math.nan}, r"jac\(0\) = nan"),
        ({"step": -1}, "step=-1"),
        ({"c1": 1}, "c1=1"),
        ({"c2": 1e-5}, "c2=1e-05"),
    ],
)
def test_line_search_refuses_bad_input(method, options, words):
    phi, jac = bowl(1)
    with pytest.raises((TypeError, ValueError), match=words):
        line_search(phi, method, **{"jac": jac} | options)


def test_the_middle_of_the_bracket_is_not_paid_for_twice():
    run = minimize_scalar(problems.wall, x0=-6, xtol=1e-3)
    points = [call.x for call in run.calls]
    assert len(set(points)) == len(points) == run.nfev
