"""What the driver and the methods cost, when f costs next to nothing."""

import resource
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from typing import Any

from scipy import optimize

import optsteps
from optsteps.multivariate.catalogue import MULTIVARIATE

from .timing import timed


def bowl(x: Any) -> Any:
    return x[0] * x[0] + x[0] * x[1] + x[1] * x[1]


def time_per_call() -> Iterator[dict[str, Any]]:
    """Each method's whole run on a quadratic, against Nelder-Mead's."""

    def per_call(solve: Any) -> tuple[float, int]:
        seconds, run = timed(partial(solve, bowl, [1.3, -0.7]))
        return seconds / run.nfev, run.nfev

    nelder_mead = partial(optimize.minimize, method="Nelder-Mead", tol=1e-8)
    for method in MULTIVARIATE:
        solve = partial(optsteps.minimize, method=method, maxfev=20_000)
        # In turn, so that a slow spell of the machine falls on both.
        tries = [(per_call(solve), per_call(nelder_mead)) for _ in range(40)]
        (ours, calls), (theirs, _) = map(min, zip(*tries, strict=True))
        yield {
            "method": method,
            "calls": calls,
            "µs per call": ours * 1e6,
            "Nelder–Mead": theirs * 1e6,
            "ratio": ours / theirs,
        }


def peak_megabytes(calls: int) -> float:
    """The process's peak memory after a run down an endless slope."""
    run = optsteps.minimize(lambda x: x[0], [0, 0], "hooke-jeeves", maxfev=calls)
    assert run.nfev == calls
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def memory() -> Iterator[dict[str, Any]]:
    """Peak memory against the number of calls, each in a fresh process."""
    peaks = {}
    for calls in (1, 1_000_000, 10_000_000):
        # A spawned process would inherit this one's peak, which could hide its own.
        with ProcessPoolExecutor(1, get_context("forkserver")) as pool:
            peaks[calls] = pool.submit(peak_megabytes, calls).result()
    for calls, peak in peaks.items():
        yield {"calls": calls, "peak MB": peak, "ratio": peak / peaks[1_000_000]}
