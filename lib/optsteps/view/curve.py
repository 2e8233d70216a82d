"""The picture of a run in one variable: a curve, in a window that follows it."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..run import Run, Step
from ..scalar.catalogue import INEXACT
from . import palette
from .sampling import sample
from .shapes import Graph, Mark, Rule, Scene
from .window import Primitive, Window, zoom_badge

#: The window stays put, so that shrinking can be seen, until the action is this
#: share of its width or its height.
NARROWEST, FLATTEST = 0.22, 0.05
SAMPLES = 161


def curve_view(run: Run, steps: Sequence[Step], scenes: Sequence[Scene]) -> Any:
    """The backdrops and frames of the picture."""
    backdrops: list[dict[str, Any]] = []
    frames = []
    window, slopes = None, None
    widest = float(np.ptp(run.settings["bounds"])) if "F" in steps[0].state else 0.0
    for scene in scenes:
        fitted = _fit(run, scene)
        if (
            window is None
            or slopes != scene.slopes
            or not _serves(window, fitted, scene)
        ):
            window, slopes = _fit(run, scene, SAMPLES), scene.slopes
            widest = max(widest, window.x1 - window.x0)
            backdrops.append(_backdrop(run, steps, window, slopes, widest))
        frames.append([len(backdrops) - 1, _draw(window, scene)])
    return {"backdrops": backdrops, "frames": frames}


def _draw(window: Window, scene: Scene) -> list[Primitive]:
    """The scene's shapes, and at each edge a count of the rectangles beyond it."""
    left, _, right, _ = scene.corners().T
    beyond = {-math.inf: sum(right < window.x0), math.inf: sum(left > window.x1)}
    notes = [Rule(x, palette.GUIDE, f"{n} more") for x, n in beyond.items() if n]
    return window.draw([*scene.shapes, *notes])


def _curve(run: Run, slopes: bool, x: Any) -> Any:
    """Points of f or f', within the run's bounds."""
    x = np.unique(np.clip(x, *np.ravel(run.settings["bounds"])))
    function = run.jac if slopes and run.jac else run.f
    return np.column_stack(
        [x, sample(function, run.args, x[:, None] if np.ndim(run.x) else x)]
    )


def _fit(run: Run, scene: Scene, samples: int = 33) -> Window:
    low, high = min(scene.focus), max(scene.focus)
    margin = max((high - low) * 0.07, 2 * math.ulp(high), 1e-300)
    if high == low:
        margin = max(margin, 1e-3 * abs(high), 1e-3)
    x0, x1 = low - margin, high + margin
    curve = _curve(run, scene.slopes, np.linspace(low, high, samples))[:, 1]
    curve = curve[np.isfinite(curve)]
    pinned = _heights(scene, x0, x1) + ([0.0] if scene.slopes else [])
    # Near an asymptote, the bulk of the curve matters more than its extreme.
    if len(curve):
        lower, upper = np.quantile(curve, [0.15, 0.85])
        reach = 1.5 * (upper - lower)
        pinned += [max(curve.min(), lower - reach), min(curve.max(), upper + reach)]
    y0, y1 = min(pinned, default=0.0), min(max(pinned, default=1.0), scene.ceiling)
    pad = max((y1 - y0) * 0.16, 2 * math.ulp(y1), 1e-300) if y0 or y1 else 1.0
    return Window(x0, x1, float(y0 - pad), float(y1 + pad))


def _heights(scene: Scene, x0: float, x1: float) -> list[float]:
    marks = [s for s in scene.shapes if isinstance(s, Mark) and x0 <= s.x <= x1]
    return [y for y in (*(m.y for m in marks), *scene.heights) if abs(y) < 1e300]


def _serves(window: Window, fitted: Window, scene: Scene) -> bool:
    """Whether the window in use still shows the scene well."""
    heights = _heights(scene, fitted.x0, fitted.x1)
    # Rectangles need their height, and so does a dip under a ceiling.
    flattest = 0.45 if scene.heights or scene.ceiling < math.inf else FLATTEST
    return (
        all(window.x0 <= x <= window.x1 for x in scene.focus)
        and all(window.y0 <= y <= window.y1 for y in heights)
        and scene.ceiling not in scene.heights  # An arrow must reach the top.
        and fitted.x1 - fitted.x0 >= NARROWEST * (window.x1 - window.x0)
        and fitted.y1 - fitted.y0 >= flattest * (window.y1 - window.y0)
    )


def _backdrop(
    run: Run, steps: Sequence[Step], window: Window, slopes: bool, widest: float
) -> dict[str, Any]:
    calls = [(i, c) for i, c in enumerate(run.calls) if c.derivative == slopes][:300]
    if "F" in steps[0].state:  # Intervals may have found a dip that samples miss.
        calls, seen = [], np.ravel(run.x).tolist()
    else:
        seen = [c.x for _, c in calls if window.x0 <= c.x <= window.x1]
    x = np.append(np.linspace(window.x0, window.x1, SAMPLES), seen)
    made = [step.nfev + step.njev for step in steps]
    born = np.searchsorted(made, [i + 1 for i, _ in calls])
    shapes = [
        *window.draw([Graph(lambda x: 0.0, palette.AXIS)] if slopes else []),
        window.line(_curve(run, slopes, x), palette.CURVE),
        window.dots([call[:2] for _, call in calls], palette.EARLIER, born),
    ]
    names = ("x", "f′(x)" if slopes else "f(x)")
    if run.method in INEXACT:
        names = ("t", "φ(t)")
    return window.backdrop(names, shapes, zoom_badge(widest / (window.x1 - window.x0)))
