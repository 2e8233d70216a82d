"""Turn shapes into the player's primitives, as seen through a window.

A primitive has a `type` (line, area, arrow, dots, boxes, rule, edge), a `pen`, and
`xy`, a flat list of whole numbers from 0 (left, bottom) to SIZE. In a line, None lifts
the pen. With `born`, a frame number for each point, it grows as the run goes on.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from .palette import Pen
from .shapes import Box, Boxes, Direction, Graph, Mark, Path, Rule, Shape
from .words import number, scientific

SIZE = 2000
Primitive = dict[str, Any]


class Window(NamedTuple):
    """The part of the plane that is in view."""

    x0: float
    x1: float
    y0: float
    y1: float

    def place(self, points: Any) -> NDArray[np.float64]:
        """Points as rows, in units in which the window runs from 0 to SIZE."""
        rows = np.asarray(points, dtype=float).reshape(-1, 2)
        span = [self.x1 - self.x0, self.y1 - self.y0]
        with np.errstate(all="ignore"):
            placed: NDArray[np.float64] = (rows - [self.x0, self.y0]) / span * SIZE
        return placed

    def draw(self, shapes: Iterable[Shape]) -> list[Primitive]:
        """Primitives for shapes; marks that coincide share one label."""
        drawn: list[Primitive] = []
        marks: dict[tuple[float, float], Mark] = {}
        beyond: dict[str, list[str]] = defaultdict(list)
        for shape in shapes:
            if isinstance(shape, Mark | Rule) and (side := self._side(shape)):
                if shape.label and shape.label not in beyond[side]:
                    beyond[side].append(shape.label)
            elif isinstance(shape, Mark):
                first = marks.setdefault(shape[:2], shape)
                if first is not shape:
                    label = " = ".join(filter(None, (first.label, shape.label)))
                    marks[shape[:2]] = first._replace(label=label)
            elif isinstance(shape, Boxes):
                drawn.append(self.boxes(shape.corners, shape.pen))
            else:
                drawn.append(self._primitive(shape))
        drawn += [self.dots([m[:2]], m.pen) | _named(m.label) for m in marks.values()]
        edges = [_edge(side, labels) for side, labels in beyond.items() if labels]
        return [primitive for primitive in drawn if primitive["xy"]] + edges

    def line(self, points: Any, pen: Pen, born: Any = None) -> Primitive:
        """A polyline, cut where it leaves the window and where a point is NaN."""
        placed = self.place(points)
        starts, ends, kept = _clip(placed[:-1], placed[1:])
        xy: list[int | None] = []
        births: list[int] = []
        reached, drawn = None, [0, 0]
        for start, end, i in zip(starts, ends, kept, strict=True):
            joined, reached = reached == start, end
            if joined and math.dist(drawn, end) < SIZE / 400:  # About a pixel.
                continue
            drawn = end
            new = end if joined else [None, None, *start, *end][0 if xy else 2 :]
            xy += new
            if born is not None:
                births += [int(born[i + 1])] * (len(new) // 2)
        return {"type": "line", "pen": pen, "xy": xy} | _born(births)

    def dots(self, points: Any, pen: Pen, born: Any = None) -> Primitive:
        """Markers for those points that are in view, one to a place."""
        placed = self.place(points)
        seen: dict[tuple[int, ...], int] = {}
        for i in np.flatnonzero(((placed >= 0) & (placed <= SIZE)).all(axis=1)):
            seen.setdefault(tuple(round(c) for c in placed[i]), int(i))
        births = [] if born is None else [int(born[i]) for i in seen.values()]
        xy = [c for point in seen for c in point]
        return {"type": "dots", "pen": pen, "xy": xy} | _born(births)

    def boxes(self, corners: Any, pen: Pen) -> Primitive:
        """Rectangles from rows (x0, y0, x1, y1), cut to the window."""
        placed = np.clip(self.place(corners), -10, SIZE + 10).reshape(-1, 4)
        low, high = placed[:, :2], placed[:, 2:]
        seen = ((high >= 0) & (low <= SIZE)).all(axis=1)
        xy = np.rint(placed[seen]).astype(int).ravel().tolist()
        return {"type": "boxes", "pen": pen, "xy": xy}

    def backdrop(
        self, names: tuple[str, str], shapes: Sequence[Primitive], badge: str = ""
    ) -> dict[str, Any]:
        """Axes and whatever several frames share."""
        return {
            "window": list(self),
            "x": axis(names[0], self.x0, self.x1),
            "y": axis(names[1], self.y0, self.y1),
            "shapes": [shape for shape in shapes if shape["xy"]],
            "badge": badge,
        }

    def _primitive(self, shape: Rule | Box | Path | Graph | Direction) -> Primitive:
        if isinstance(shape, Direction):
            origin, along = np.array(shape[:2])
            along *= (self.x1 - self.x0) / (math.hypot(*along) or 1)
            arrow = shape.share < math.inf
            ends = np.outer([0, shape.share] if arrow else [-2, 2], along)
            shape = Path(origin + ends, shape.pen, shape.label, arrow)
        if isinstance(shape, Rule):
            xy = [round(self.place([shape.x, self.y0])[0, 0]), SIZE]
            return {"type": "rule", "pen": shape.pen, "xy": xy} | _named(shape.label)
        if isinstance(shape, Box):
            x0, x1 = sorted(shape[:2])
            return self.boxes([x0, shape.y0, x1, shape.y1], shape.pen)
        if isinstance(shape, Graph):
            x = np.linspace(self.x0, self.x1, 49)
            with np.errstate(all="ignore"):
                points = np.column_stack([x, shape.function(x) + 0 * x])
            return self.line(points, shape.pen) | _named(shape.label)
        line = self.line(shape.points, shape.pen) | _named(shape.label)
        return line | {"type": "arrow"} if shape.arrow else line

    def _side(self, shape: Mark | Rule) -> str:
        if not self.x0 <= shape.x <= self.x1:
            return "left" if shape.x < self.x0 else "right"
        if isinstance(shape, Mark) and not self.y0 <= shape.y <= self.y1:
            return "below" if shape.y < self.y0 else "above"
        return ""


def zoom_badge(factor: float) -> str:
    """The note that says how much a view is magnified."""
    return f"zoom ×{number(float(f'{factor:.2g}'), 6)}" if factor > 1.5 else ""


def axis(name: str, low: float, high: float) -> dict[str, Any]:
    """Ticks and a label. Under a deep zoom, ticks count from a nearby round number."""
    span, origin = high - low, 0.0
    if span < 0.004 * max(abs(low), abs(high)):
        coarse, fine = (-math.floor(math.log10(abs(v))) for v in (high, span))
        rounded = (round(low + span / 2, places) for places in range(coarse, fine + 1))
        origin = next(r for r in rounded if low - span <= r <= high + span)
        offset = repr(float(abs(origin))).removesuffix(".0")
        name = f"{name} {'−' if origin > 0 else '+'} {offset}"
    low -= origin
    unit = 10.0 ** math.floor(math.log10(span))
    values = MaxNLocator(7, steps=[1, 2, 5, 10]).tick_values(
        low / unit, (low + span) / unit
    )
    places = [(round((v * unit - low) / span * SIZE), v * unit) for v in values]
    places = [(at, value) for at, value in places if 0 <= at <= SIZE]
    powers = any("e" in number(value, 5) for _, value in places)
    ticks = [[at, (scientific if powers else number)(value, 5)] for at, value in places]
    return {"label": name, "ticks": ticks}


def _clip(starts: Any, ends: Any) -> tuple[Any, Any, Any]:
    """The parts of segments in or just around the window, and their indices."""
    low, high = -0.02 * SIZE, 1.02 * SIZE
    with np.errstate(all="ignore"):
        move = ends - starts
        first, second = (low - starts) / move, (high - starts) / move
        enter = np.maximum(np.minimum(first, second).max(axis=1), 0)
        leave = np.minimum(np.maximum(first, second).min(axis=1), 1)
        kept = np.flatnonzero((enter <= leave) & np.isfinite(move).all(axis=1))
        cut = [
            np.clip(starts[kept] + t[kept, None] * move[kept], low, high)
            for t in (enter, leave)
        ]
    new_starts, new_ends = (np.rint(c).astype(int).tolist() for c in cut)
    return new_starts, new_ends, kept


def _edge(side: str, labels: list[str]) -> Primitive:
    names = ", ".join(labels)
    xy, text = {
        "left": ([0, SIZE // 2], f"← {names}"),
        "right": ([SIZE, SIZE // 2], f"{names} →"),
        "above": ([SIZE // 2, SIZE], f"↑ {names}"),
        "below": ([SIZE // 2, 0], f"↓ {names}"),
    }[side]
    return {"type": "edge", "pen": Pen("grey"), "xy": xy, "label": text}


def _named(label: str) -> Primitive:
    return {"label": label} if label else {}


def _born(births: list[int]) -> Primitive:
    return {"born": births} if births else {}
