"""The picture of a run in two variables: contours, a trail, and a map of the whole."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..interval.interval import Interval
from ..interval.merging import merge
from ..multivariate.global_lines import GLOBAL_SEARCHES
from ..problems import Problem
from ..run import Run, Step
from . import palette
from .contours import Contours
from .progress import position
from .shapes import Boxes, Mark, Path, Scene
from .window import Primitive, Window, zoom_badge

#: A window serves until it would be this many times as wide as a step's action.
WIDEST = 10
#: What is narrower than this share of a window cannot be seen in it.
SPECK = 0.04
NAMES = ("x₁", "x₂")


def plane_views(run: Run, steps: Sequence[Step], scenes: Sequence[Scene]) -> list[Any]:
    """The close view that follows the action, and the map that shows where it is."""
    whole = overview([run])
    points, born = trail(run, [step.index for step in steps])
    close: dict[str, Any] = {"backdrops": [], "frames": [], "square": True}
    small = []
    # A search of whole lines is judged by where else they pass, so it is not zoomed.
    far_sighted = run.settings.get("whole_line") or (
        run.settings.get("line_search") in GLOBAL_SEARCHES
    )
    for window, group in [(whole, scenes)] if far_sighted else _windows(scenes, whole):
        contours = Contours(run, window)
        shapes = [*contours.shading(), *landmarks(run, window)]
        shapes.append(window.line(points, palette.TRAIL, born))
        badge = zoom_badge((whole.x1 - whole.x0) / (window.x1 - window.x0))
        close["backdrops"].append(window.backdrop(NAMES, shapes, badge))
        outline = Path(_outline(*window), palette.END)
        for scene in group:
            boxes = [shape for shape in scene.shapes if isinstance(shape, Boxes)]
            clusters = merge(*np.split(scene.corners().T, 2))
            drawn = contours.through(scene.level) + _specks(clusters, window)
            drawn += window.draw(scene.shapes)
            close["frames"].append([len(close["backdrops"]) - 1, drawn])
            here = Mark(scene.focus[0][0], scene.focus[0][1], palette.Pen("blue", 3.5))
            framed = boxes and window.x1 - window.x0 > SPECK * (whole.x1 - whole.x0)
            marks = whole.draw([*boxes, outline, *([] if framed else [here])])
            small.append([0, _specks(clusters, whole) + marks])
    shapes = [*Contours(run, whole).shading(), *landmarks(run, whole)]
    shapes.append(whole.line(points, palette.TRAIL, born))
    backdrop = whole.backdrop(NAMES, shapes)
    return [
        close,
        {"backdrops": [backdrop], "frames": small, "square": True, "map": True},
    ]


def trail(run: Run, frames: Sequence[int], after: bool = False) -> tuple[Any, Any]:
    """Where the method has stood, and the frame from which each point is shown.

    `frames` holds the index of the step that each frame shows. A step's point is the
    one before its move, unless `after`.
    """
    if "x0" not in run.settings:  # A global search stands nowhere.
        return np.empty((0, 2)), []
    points = [run.settings["x0"], *(position(run, step, after) for step in run.steps)]
    return points, np.searchsorted(frames, [0, *(step.index for step in run.steps)])


def overview(runs: Sequence[Run]) -> Window:
    """A square that holds the runs and, if f is a `Problem`, its box."""
    if "x0" not in runs[0].settings:
        lower, upper = np.transpose(runs[0].settings["bounds"][:2])
        return _square(lower, upper, 1.04)
    points = np.vstack([trail(run, [])[0] for run in runs])
    low, high = points.min(axis=0), points.max(axis=0)
    f, bounds = runs[0].f, np.array(runs[0].settings["bounds"])
    if isinstance(f, Problem) or np.isfinite(bounds).all():
        box = np.array(f.bounds) if isinstance(f, Problem) else bounds
        return _square(np.minimum(low, box[:, 0]), np.maximum(high, box[:, 1]), 1.04)
    return _square(low, high, 1.4)


def landmarks(run: Run, window: Window) -> list[Primitive]:
    """The bounds, the known minimisers and the start."""
    known = run.f.minimisers if isinstance(run.f, Problem) else ()
    side = window.x1 - window.x0  # A wall that is further off than this is not seen.
    centre = np.repeat([window.x0, window.y0], 2) + side / 2
    walls = np.clip(np.ravel(run.settings["bounds"][:2]), centre - side, centre + side)
    return [
        window.line(_outline(*walls), palette.WALL),
        window.dots([point[:2] for point in known], palette.MINIMISER),
        window.dots(run.settings.get("x0", []), palette.START),
    ]


def _outline(x0: float, x1: float, y0: float, y1: float) -> list[tuple[float, float]]:
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)]


def _specks(clusters: Sequence[Interval], window: Window) -> list[Primitive]:
    """A ring around each cluster of boxes that is too small to see."""
    least = SPECK * (window.x1 - window.x0)
    small = [cluster.mid for cluster in clusters if cluster.width.max() < least]
    rings = window.dots(small, palette.SPECK)
    return [rings] if rings["xy"] else []


def _windows(
    scenes: Sequence[Scene], whole: Window
) -> list[tuple[Window, list[Scene]]]:
    """Cut the scenes into groups that can each share a window."""
    boxes = np.array(
        [[np.min(s.focus, axis=0), np.max(s.focus, axis=0)] for s in scenes]
    )
    sizes = (boxes[:, 1] - boxes[:, 0]).max(axis=1)
    # One short step among long ones is not worth a zoom.
    wanted = [sizes[max(i - 1, 0) : i + 2].max() for i in range(len(sizes))]
    # Where a long run is thinned, the neighbours are far away in time.
    wanted = [
        min(w, 2 * size) if size > 1e-4 * w else w
        for w, size in zip(wanted, sizes, strict=True)
    ]
    groups, first = [], 0
    while first < len(scenes):
        last = first + 1
        while last < len(scenes):
            span = np.ptp(boxes[first : last + 1].reshape(-1, 2), axis=0).max()
            width = max(1.3 * span, 2.2 * max(wanted[first : last + 1]))
            if width > WIDEST * min(wanted[first : last + 1]) > 0:
                break
            last += 1
        low, high = boxes[first:last, 0].min(axis=0), boxes[first:last, 1].max(axis=0)
        window = _square(low, high, 1.3, 2.2 * max(wanted[first:last]))
        inside = (whole.place([low, high]) >= 0).all() and (high <= whole[1::2]).all()
        if inside and window.x1 - window.x0 > 0.7 * (whole.x1 - whole.x0):
            window = whole
        groups.append((window, list(scenes[first:last])))
        first = last
    return groups


def _square(low: Any, high: Any, margin: float, least: float = 0.0) -> Window:
    centre = low / 2 + high / 2
    side = min(max(margin * float((high - low).max()), least), 1e300) or 2.0
    half = max(side, 16 * float(np.spacing(abs(centre).max()))) / 2
    x, y = centre.tolist()
    return Window(x - half, x + half, y - half, y + half)
