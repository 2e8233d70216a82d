"""Every method, line search and stopping rule, against closed forms and SciPy."""

import numpy as np
import pytest
from scipy import optimize

from optsteps import minimize, problems
from optsteps.multivariate.catalogue import LINE_SEARCHES, MULTIVARIATE
from tests.multivariate.cases import (
    METHODS,
    Quadratic,
    bowl,
    bowl_jac,
    every_variant,
    solve,
    states,
)


def test_the_cases_cover_the_catalogue():
    assert set(METHODS) == set(MULTIVARIATE)


@every_variant
@pytest.mark.parametrize("n", [1, 2, 5])
def test_minimum_of_a_quadratic(method, n):
    f = Quadratic(n)
    run = solve(method, f, np.zeros(n))
    assert run.success
    assert run.x == pytest.approx(f.best, abs=1e-5)
    assert run.fun == f(run.x)
    assert run.message.count(". ") == 0, "An ordinary run needs no caveat."


@every_variant
def test_agrees_with_scipy_where_there_is_no_closed_form(method):
    def f(x):
        return np.logaddexp(x[0] + x[1], x[2]) + np.sum((x - [1, 0, -1]) ** 2)

    theirs = optimize.minimize(f, [0, 0, 0], tol=1e-10)
    assert solve(method, f, [0, 0, 0]).x == pytest.approx(theirs.x, abs=1e-5)


@pytest.mark.parametrize("method", ["gauss-seidel", "rosenbrock", "steepest-descent"])
@pytest.mark.parametrize("line_search", LINE_SEARCHES)
@pytest.mark.parametrize("jac", [None, bowl_jac])
@pytest.mark.parametrize(
    ("bounds", "best"), [(None, [1, 2]), ([(-1, 0.5), (None, None)], [0.5, 2.125])]
)
def test_every_line_search_plugs_in(method, line_search, jac, bounds, best):
    options = {"line_search": line_search, "jac": jac, "bounds": bounds}
    run = minimize(bowl, [-0.3, 0.1], method, xtol=1e-6, **options)
    assert run.success
    assert run.x == pytest.approx(best, abs=1e-4)


@pytest.mark.parametrize(("xtol", "ftol"), [(1e-2, 1e-9), (1e-6, 1e-2)])
@pytest.mark.parametrize(("stop", "combine"), [("any", np.any), ("all", np.all)])
@pytest.mark.parametrize(
    ("method", "kind"),
    [
        ("gauss-seidel", "sweep"),
        ("rosenbrock", "turn"),
        ("rosenbrock-discrete", "turn"),
    ],
)
def test_stops_as_soon_as_the_rule_holds(method, kind, stop, combine, xtol, ftol):
    run = minimize(Quadratic(3), [0, 0, 0], method, xtol=xtol, ftol=ftol, stop=stop)
    moves = np.linalg.norm(states(run, kind, "x") - states(run, kind, "base"), axis=1)
    gains = states(run, kind, "f_base") - states(run, kind, "fx")
    met = combine([moves <= xtol, gains <= ftol], axis=0)
    assert met.tolist() == [False] * (run.nit - 1) + [True]
    assert ("xtol" in run.message) == (moves[-1] <= xtol)
    assert ("ftol" in run.message) == (gains[-1] <= ftol)


@pytest.mark.parametrize("method", ["gradient-descent", "steepest-descent"])
def test_stops_at_the_first_short_gradient(method):
    run = solve(method, bowl, [0, 0], jac=bowl_jac, gtol=1e-3)
    lengths = np.linalg.norm(states(run, "descend", "g"), axis=1)
    assert lengths[-1] <= 1e-3 < lengths[:-1].min()
    assert "gtol" in run.message


@pytest.mark.parametrize("method", ["hooke-jeeves", "hooke-jeeves classical"])
def test_hooke_jeeves_obeys_ftol_unless_all_rules_must_hold(method):
    f, x0 = Quadratic(2), [0, 0]
    early, both = (solve(method, f, x0, ftol=1e-2, stop=s) for s in ("any", "all"))
    assert "ftol" in early.message
    assert early.nfev < both.nfev == solve(method, f, x0).nfev


MANY = [
    problems.himmelblau,
    problems.crease,
    problems.quadratic,
    problems.narrowing_valley,
    problems.valley(30),
    problems.weighted_sphere(1 / 3),
    *problems.more_garbow_hillstrom,
]


@pytest.mark.parametrize("problem", MANY, ids=lambda problem: problem.name)
def test_scipy_cannot_improve_on_a_stated_minimiser(problem):
    low, high = np.transpose(problem.bounds)
    for x in np.array(problem.minimisers, dtype=float):
        simplex = np.vstack([x, x + 1e-4 * np.eye(len(x))])
        options = {"initial_simplex": simplex, "xatol": 1e-9, "maxfev": 500}
        theirs = optimize.minimize(problem, x, method="Nelder-Mead", options=options)
        assert problem(x) - theirs.fun <= 1e-10
        assert ((low <= x) & (x <= high)).all()


def test_rosenbrock_reaches_ten_problems_of_more_garbow_and_hillstrom():
    def reaches(problem, method):
        run = minimize(problem, problem.start, method, maxfev=20_000)
        return run.success and run.fun - problem.minimum <= 1e-8

    reached = [
        problem.name
        for problem in problems.more_garbow_hillstrom
        if reaches(problem, "rosenbrock") or reaches(problem, "rosenbrock-discrete")
    ]
    assert len(reached) >= 10


@pytest.mark.parametrize(
    ("power", "shown"), [(1 / 3, "1/3"), (np.float32(0.5), "1/2"), (0.001, "0.001")]
)
def test_the_weighted_sphere_states_its_power(power, shown):
    assert problems.weighted_sphere(power).formula.endswith(f"^({shown})")
