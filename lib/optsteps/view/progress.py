"""How far a run is from the answer, against the calls it has made."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..interval.minimize import GlobalRun
from ..problems import Problem
from ..run import Run, Step
from ..scalar.catalogue import INEXACT
from .narration.cover import excess
from .narration.global_search import lowest
from .palette import LENGTH, Pen
from .window import SIZE, Window


class Errors(NamedTuple):
    """A measure of error, and its value at some steps."""

    name: str
    values: list[float]


def calls(step: Step) -> int:
    """Calls to f and to its derivative, together."""
    return step.nfev + step.njev


def errors(run: Run, steps: Sequence[Step]) -> Errors:
    """The best point's distance from the true minimiser, if known, or the answer."""
    if run.method in (*INEXACT, "bracket"):
        lengths = [abs(s.state.get("t", s.state.get("step", 0))) for s in steps]
        return Errors("step length", lengths)
    if run.method == "cover":
        return Errors("excess", [excess(run, step) for step in steps])
    if isinstance(run, GlobalRun):
        gaps = [step["upper"] - lowest(step) for step in steps]
        return Errors("width of the enclosure", gaps)
    known, goal = target(run)
    name = "error |x − x*|" if known else "distance to the answer"
    return Errors(name, [_distance(step.x, goal) for step in steps])


def target(run: Run) -> tuple[bool, Any]:
    """Whether a true minimiser is known; and the nearest one, or else the answer."""
    known = run.f.minimisers if isinstance(run.f, Problem) else ()
    inside = [np.array(x) for x in known if _within(x, run.settings["bounds"])]
    return bool(inside), min(inside, key=lambda x: _distance(run.x, x), default=run.x)


def chart_view(
    runs: Sequence[Run], steps: Sequence[Sequence[Step]], pens: Sequence[Pen], at: Any
) -> Any:
    """The chart of error against calls; `at[i]` maps frames to steps of run i."""
    measures = [errors(run, own) for run, own in zip(runs, steps, strict=True)]
    series = [
        ([calls(step) for step in own], measure.values, pen, frames, 4.5)
        for own, measure, pen, frames in zip(steps, measures, pens, at, strict=True)
    ]
    lengths = _lengths(steps[0]) if len(runs) == 1 else []
    if lengths:
        series.append((series[0][0], lengths, LENGTH, at[0], 2.5))
    positive = [e for _, values, *_ in series for e in values if 0 < e < math.inf]
    top = math.ceil(math.log10(max(positive, default=1)) + 0.05)
    bottom = max(math.floor(math.log10(min(positive, default=0.1)) - 0.05), top - 40)
    most = max(counts[-1] for counts, *_ in series)
    # Runs of very different lengths need a log scale, or the short ones vanish.
    log = most > 6 * min(counts[-1] for counts, *_ in series) > 0
    scale = np.log10 if log else np.asarray
    window = Window(0, 1.04 * float(scale(max(most, 5))), bottom, top)

    shapes = []
    frames: list[Any] = [[0, []] for _ in at[0]]
    for counts, values, pen, own, radius in series:
        # An error of exactly zero sits on the floor of the chart.
        logs = np.log10(np.clip(values, 10.0**bottom, 10.0**top))
        logs[np.isinf(values)] = np.nan
        points = np.column_stack([scale(counts), logs])
        born = np.searchsorted(own, range(len(points)))
        ahead = window.line(points, pen._replace(size=1, opacity=0.4))
        shapes += [ahead, window.line(points, pen, born)]
        for frame, i in zip(frames, own, strict=True):
            dot = window.dots(points[i], pen._replace(size=radius))
            frame[1] += [dot] if dot["xy"] else []

    names = {measure.name for measure in measures}
    backdrop = window.backdrop(
        ("calls", names.pop() if len(names) == 1 else "error"), shapes
    )
    if lengths:
        backdrop["key"] = {"pen": LENGTH, "label": "b − a"}
    powers = range(top, bottom - 1, -math.ceil((top - bottom) / 6))
    backdrop["y"]["ticks"] = [
        [round((p - bottom) / (top - bottom) * SIZE), _power(p)] for p in powers
    ]
    if log:
        backdrop["x"]["ticks"] = [
            [round(p / window.x1 * SIZE), _power(p)] for p in range(int(window.x1) + 1)
        ]
    return {"backdrops": [backdrop], "frames": frames}


def _lengths(steps: Sequence[Step]) -> list[float]:
    """b − a at each step, if the method shrinks an interval."""
    lengths = [s["b"] - s["a"] if "b" in s.state else math.nan for s in steps]
    return lengths if len({x for x in lengths if not math.isnan(x)}) > 1 else []


def _power(exponent: int) -> str:
    raised = str(exponent).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return {0: "1", 1: "10"}.get(exponent, f"10{raised}")


def _distance(x: Any, target: Any) -> float:
    return math.nan if x is None else math.hypot(*np.atleast_1d(x - target))


def _within(x: Any, bounds: Any) -> bool:
    lower, upper = np.transpose(bounds)
    return bool(np.all((lower <= x) & (x <= upper)))
