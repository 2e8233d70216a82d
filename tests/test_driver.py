"""The driver, the oracle and the record of a run, apart from any one method."""

import linecache
import math
import subprocess
import sys

import numpy as np
import pytest

import optsteps
from optsteps.driver import STEPS_KEPT, Driver
from optsteps.method import Final, Found, Method
from optsteps.oracle import CALLS_KEPT, Oracle


def drive(generator, f, *start, maxfev=100_000):
    driver = Driver(Method("toy", generator, ("move",)), Oracle(f, None, (), maxfev))
    return driver.run(lambda: driver.follow(generator(driver.oracle.value, *start)), {})


def count_down(f, n):
    while n:
        fx = f(float(n))
        yield "look"
        n -= 1
        yield "move"
    return Found(1.0, fx, "Done.")


def halve(f, x):
    for _ in range(3):
        x = x / 2
        fx = f(x)
        yield "move"
    return Found(x, fx, "Done.")


def test_steps_hold_the_state_at_each_yield():
    run = drive(count_down, abs, 2)
    assert [(s.index, s.kind, s["n"], s.nfev, s.x) for s in run.steps] == [
        (0, "look", 2, 1, 2),
        (1, "move", 1, 1, 2),
        (2, "look", 1, 2, 1),
        (3, "move", 0, 2, 1),
        (4, "stop", 0, 2, 1),
    ]
    assert (run.success, run.message, run.nit, run.nfev) == (True, "Done.", 2, 2)


def test_a_step_names_the_line_that_acted_even_through_yield_from():
    def outer(f, label):
        return (yield from count_down(f, 1))

    step = drive(outer, abs, "mine").steps[0]
    assert linecache.getline(step.code.co_filename, step.line).strip() == 'yield "look"'
    assert (step["label"], step["n"], step["fx"]) == ("mine", 1, 1)


def test_a_long_run_is_thinned_but_truly_counted():
    n = 2 * CALLS_KEPT
    run = drive(count_down, abs, n)
    indices = [step.index for step in run.steps]
    assert (run.nit, run.nfev, len(run.calls)) == (n, n, CALLS_KEPT)
    assert STEPS_KEPT < len(indices) <= 2 * STEPS_KEPT + 1
    assert indices[:STEPS_KEPT] == list(range(STEPS_KEPT))
    assert indices[-1] == 2 * n
    assert len(set(np.diff(indices[STEPS_KEPT:-1]))) == 1
    assert {step.kind for step in run.steps[STEPS_KEPT:]} == {"look", "move", "stop"}


def test_arrays_are_safe_from_f():
    def vandal(x):
        value = x.sum()
        x[:] = math.nan
        return value

    run = drive(halve, vandal, np.array([8.0, 16.0]))
    path = [[4, 8], [2, 4], [1, 2]]
    assert [step["x"].tolist() for step in run.steps[:-1]] == path
    assert [call.x.tolist() for call in run.calls] == path
    assert (run.x.tolist(), run.fun) == ([1, 2], 3)


def test_a_failure_reports_the_best_point_and_not_the_last():
    run = drive(count_down, lambda x: abs(x - 8), 10, maxfev=5)
    assert (run.success, run.x, run.fun, run.nfev) == (False, 8, 0, 5)
    assert "budget of 5 calls to f" in run.message


def test_an_answer_that_is_not_finite_is_no_success():
    run = drive(count_down, lambda x: x if x > 1 else math.nan, 3)
    assert (run.success, run.x, run.fun) == (False, 2, 2)


def test_nan_ranks_last_and_minus_infinity_ends_the_run():
    oracle = Oracle(lambda x: x, None, (), 10)
    assert [oracle.value(x) for x in (math.nan, 1.0)] == [math.inf, 1]
    assert oracle.x == 1
    with pytest.raises(Final, match="unbounded below"):
        oracle.value(-math.inf)


@pytest.mark.filterwarnings("error")
def test_overflow_in_f_is_silent_only_during_the_run():
    before = np.geterr()
    run = optsteps.minimize_scalar(np.cosh, (-1000, 3000))
    assert run.x == pytest.approx(0, abs=1e-7)
    assert np.geterr() == before


def test_repr_shows_the_key_numbers():
    lines = repr(drive(count_down, abs, 2)).splitlines()
    assert dict(line.strip().split(": ") for line in lines) == {
        "method": "toy",
        "success": "True",
        "message": "Done.",
        "x": "1",
        "fun": "1",
        "nit": "2",
        "nfev": "2",
    }


def test_importing_and_minimising_load_numpy_only():
    script = "import sys, optsteps; optsteps.minimize_scalar(abs, (-1, 2)); "
    command = [sys.executable, "-c", script + "print(*sys.modules)"]
    loaded = set(subprocess.check_output(command, text=True).split())
    assert "numpy" in loaded
    assert not loaded & {"matplotlib", "scipy", "ipywidgets", "anywidget", "IPython"}


def test_a_run_that_its_callback_stops_ends_on_a_step_with_its_variables():
    def stop(x, fx):
        raise StopIteration

    run = optsteps.minimize(lambda x: x @ x, [3, 4], "gauss-seidel", callback=stop)
    assert (run.success, run.nit) == (False, 1)
    assert run.steps[-1]["base"].tolist() == [3, 4]
