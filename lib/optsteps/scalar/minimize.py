"""The entry points for functions of one variable."""

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .. import checks
from ..driver import Driver
from ..method import Failed, Found, Function, Method, look_up
from ..oracle import Oracle
from ..run import Run
from .audit import hidden_descent, refuse_pole, refuse_wrong_slope
from .bracket import FAR, bracket
from .catalogue import BRACKET, INEXACT, METHODS
from .search import search
from .sign_change import NoSignChange
from .spacing import tolerance
from .verdict import caveats

MAXFEV = 10_000
#: A search that rounding stopped early is resumed, up to this many searches in all.
ATTEMPTS = 4
EVERYWHERE = (-math.inf, math.inf)


def minimize_scalar(
    f: Callable[..., Any],
    bounds: Any = None,
    method: str = "brent",
    *,
    x0: Any = None,
    step: Any = None,
    jac: Callable[..., Any] | None = None,
    args: Any = (),
    xtol: float = 1e-8,
    maxfev: int | None = None,
    callback: Callable[[float, float], object] | None = None,
    **options: Any,
) -> Run:
    """Find a local minimum of a function of one variable.

    Parameters
    ----------
    f : callable
        ``f(x, *args)`` returns a real number. NaN and +inf rank last.
    bounds : pair, optional
        The interval to search. f is never called outside it.
    method : str
        With values alone: ``"golden"``, ``"ternary"``, ``"parabolic"``, ``"brent"``.
        With `jac`: ``"bisection"``, ``"false-position"``, ``"secant"``, ``"cubic"``,
        ``"brent-root"``, ``"brent-derivative"``.
    x0, step : float, optional
        Walk downhill from `x0`, first by `step`, to find the interval. `bounds`
        then limit the walk, and may be infinite.
    jac : callable, optional
        The derivative, ``jac(x, *args)``. The methods that find its root trust it.
    args : tuple
        Further arguments of `f` and `jac`.
    xtol : float
        How far the answer may be from the minimiser. The message says so if
        rounding made that impossible.
    maxfev : int, optional
        The most calls to `f`, and to `jac`. The default is 10,000.
    callback : callable, optional
        Gets the best point and its value after each iteration. It may raise
        StopIteration to end the run.
    **options
        ``keep="latest"`` makes ``"parabolic"`` use its latest three points in
        place of a bracket.

    Examples
    --------
    >>> run = minimize_scalar(lambda x: (x - 2) ** 2 + 1, (0, 5), "golden", xtol=1e-4)
    >>> round(run.x, 3), run.nfev, run.success
    (2.0, 25, True)
    """
    chosen = look_up("method", method, METHODS)
    options = chosen.clean(options)
    xtol = checks.tolerance("xtol", xtol)
    driver = _driver(chosen, f, jac, args, maxfev, "df" in chosen.oracles, callback)
    oracle = driver.oracle
    if x0 is not None:
        x0, step, bounds = _walk(x0, step, bounds)
    elif bounds is None:
        raise TypeError("bounds=None and x0=None: give bounds=(a, b), or a start x0.")
    elif step is not None:
        raise TypeError(f"step={step!r} is the first step from x0; give x0 as well.")
    else:
        bounds = checks.interval("bounds", bounds)

    def solve() -> Found:
        start = None if x0 is None else (x0, oracle.start(x0), step)
        return _minimize(driver, bounds, start, xtol, options)

    return driver.run(solve, {"bounds": bounds, "x0": x0, "xtol": xtol, **options})


def _minimize(
    driver: Driver,
    bounds: tuple[float, float],
    start: tuple[float, float, float] | None,
    xtol: float,
    options: dict[str, Any],
) -> Found:
    """Bracket from `start` (a point, its value and a step) if given; search; audit."""
    method, oracle = driver.method, driver.oracle
    f, df = oracle.value, oracle.slope
    for _ in range(ATTEMPTS):
        (a, b), known = bounds, None
        if start is not None:
            a, b = _bracket(driver, *start, bounds)
            known = oracle.x, oracle.fun
        # Floats crowd together near 0, where xtol=0 would take 1,500 steps to meet.
        used = max(xtol, min(b - a, 1) * sys.float_info.epsilon**2)
        phi = _knowing(f, *known) if known else f
        try:
            x, fx, why = search(
                method, phi, df, (a, b), used, known, driver.follow, bounds, **options
            )
        except NoSignChange:
            if start is None:
                raise
            raise Failed(
                f"f' has no sign change from - to + on the bracket ({a:g}, {b:g}). "
                "Use method='brent-derivative'."
            ) from None
        if fx is None or fx == math.inf:
            return Found(x, fx, why)
        calls = oracle.calls.copy()
        evidence = f, x, fx, calls, bounds, tolerance(used, x)
        refuse_pole(*evidence)
        refuse_wrong_slope(*evidence)
        if not method.compares or (lower := hidden_descent(*evidence)) is None:
            why += caveats(x, fx, calls, bounds, xtol, used, method.compares)
            return Found(x, fx, why)
        start = *lower, lower[0] - x
    raise Failed("Rounding hides the slope of f from this method. Use a larger xtol.")


def _knowing(f: Function, x: float, fx: float) -> Function:
    """Spare the call at a bracket's middle, which is often a method's first point."""
    return lambda u: fx if u == x else f(u)


def _bracket(
    driver: Driver,
    x: float,
    fx: float,
    step: float,
    bounds: tuple[float, float],
    **options: Any,
) -> tuple[float, float]:
    """Walk downhill, giving up only far beyond the scale of what the caller gave."""
    scale = max(abs(size) for size in (1, x, step, *bounds) if math.isfinite(size))
    walk = bracket(driver.oracle.value, x, fx, step, bounds, far=FAR * scale, **options)
    a, b = driver.follow(walk)
    if not math.isfinite(b - a):
        raise Failed("The walk downhill went beyond the range of float64.")
    return a, b


@dataclass(frozen=True, repr=False, eq=False)
class BracketRun(Run):
    """A `Run` whose `bracket` is the interval found (None after a failure)."""

    bracket: tuple[float, float] | None = None

    def _fields(self) -> dict[str, object]:
        ends = "({:.8g}, {:.8g})".format(*self.bracket) if self.bracket else None
        return super()._fields() | {"bracket": ends}


def find_bracket(
    f: Callable[..., Any],
    x0: Any,
    step: Any = None,
    *,
    bounds: Any = None,
    args: Any = (),
    maxfev: int | None = None,
    **options: Any,
) -> BracketRun:
    """Walk downhill from `x0` until three points enclose a minimum.

    The first step is `step`, and each is `growth` times the last (by default
    1.618). The other parameters are those of `minimize_scalar`. The result's
    `bracket` is the interval, and its `x` the lowest point seen.

    Examples
    --------
    >>> find_bracket(lambda x: (x - 10) ** 2, 0, step=1, growth=2).bracket
    (3.0, 15.0)
    """
    options = BRACKET.clean(options)
    if options.get("growth", 1) < 1:
        raise ValueError(
            f"growth={options['growth']} shrinks the steps; use 1 or more."
        )
    x0, step, bounds = _walk(x0, step, bounds)
    driver = _driver(BRACKET, f, None, args, maxfev, needs_jac=False)
    oracle, ends = driver.oracle, None

    def solve() -> Found:
        nonlocal ends
        ends = _bracket(driver, x0, oracle.start(x0), step, bounds, **options)
        return Found(oracle.x, oracle.fun, "f is no lower at either end than at x.")

    run = driver.run(solve, {"bounds": bounds, "x0": x0, **options})
    return BracketRun(**vars(run), bracket=ends)


def line_search(
    phi: Callable[..., Any],
    method: str = "wolfe",
    *,
    jac: Callable[..., Any] | None = None,
    step: float = 1.0,
    args: Any = (),
    maxfev: int | None = None,
    **options: Any,
) -> Run:
    """Find a step t > 0 that lowers `phi` enough, without minimising it.

    Parameters
    ----------
    phi, jac : callable
        The function along the line, ``phi(t, *args)``, and its derivative, which
        must be negative at 0.
    method : str
        ``"armijo"`` (options `c1`, `shrink`) or ``"wolfe"`` (options `c1`, `c2`).
        By default `c1` is 0.0001, `shrink` 0.5 and `c2` 0.9.
    step : float
        The first t to try.

    Examples
    --------
    >>> line_search(lambda t: (t - 0.2) ** 2, "armijo", jac=lambda t: 2 * (t - 0.2)).x
    0.25
    """
    chosen = look_up("method", method, INEXACT)
    options = chosen.clean(options)
    c1, c2 = options.get("c1", 1e-4), options.get("c2", 0.9)
    if chosen.name == "wolfe" and c1 >= c2:
        raise ValueError(f"c1={c1} must be below c2={c2}, or no step may meet both.")
    step = checks.between(0)("step", step)
    driver = _driver(chosen, phi, jac, args, maxfev, needs_jac=True)
    oracle = driver.oracle

    def solve() -> Found:
        phi0, slope0 = oracle.start(0.0), oracle.slope(0.0)
        if not -math.inf < slope0 < 0:
            raise ValueError(
                f"jac(0) = {slope0:g} must be negative and finite: "
                "search along a direction in which the function falls."
            )
        first = step
        if chosen.name == "wolfe":  # It can lengthen a step, if phi shows the change.
            first = max(step, min(64 * math.ulp(phi0) / -slope0, FAR))
        oracles = [oracle.value, oracle.slope][: len(chosen.oracles)]
        moves = chosen.generator(*oracles, phi0, slope0, first, **options)
        found: Found = driver.follow(moves)
        return found

    return driver.run(solve, {"bounds": (0.0, math.inf), "step": step, **options})


def _driver(
    method: Method,
    f: Any,
    jac: Any,
    args: Any,
    maxfev: Any,
    needs_jac: bool,
    callback: Any = None,
) -> Driver:
    if needs_jac and jac is None:
        raise TypeError(
            f"jac=None, but method {method.name!r} needs the derivative. "
            "Pass it as jac=lambda x: ..."
        )
    return Driver(method, Oracle(f, jac, args, checks.budget(maxfev, MAXFEV)), callback)


def _walk(x0: Any, step: Any, bounds: Any) -> tuple[float, float, tuple[float, float]]:
    """Check the start, first step and limits of a downhill walk."""
    x = checks.finite("x0", x0)
    limits = checks.interval("bounds", EVERYWHERE if bounds is None else bounds, True)
    if not limits[0] <= x <= limits[1]:
        raise ValueError(f"x0={x0!r} is outside bounds={bounds!r}; start inside them.")
    first = max(1.0, 1e-8 * abs(x)) if step is None else checks.finite("step", step)
    if x + first == x:
        raise ValueError(f"step={step!r} does not move x0={x0!r}; use a longer step.")
    return x, first, limits
