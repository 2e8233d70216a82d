"""Colours and pens, shared by the player and by Matplotlib."""

from collections.abc import Sequence
from typing import NamedTuple

from ..run import Run

#: Each colour on a light page and on a dark one.
COLOURS = {
    "ink": ("#1f2933", "#e4e7eb"),
    "grey": ("#66717d", "#9aa5b1"),
    "blue": ("#0b64b8", "#6cb6ff"),
    "orange": ("#b85400", "#ffab5e"),
    "green": ("#0a7d4f", "#56d49b"),
    "red": ("#c62839", "#ff8592"),
    "purple": ("#7d44c2", "#c7a2ff"),
    "teal": ("#007a87", "#4fd2e0"),
    "pink": ("#b82d84", "#ff93d2"),
    "olive": ("#767000", "#d6cf55"),
    "brown": ("#80503a", "#d9ab91"),
}


class Pen(NamedTuple):
    """How a shape is drawn. `size` is a line's width or a marker's radius."""

    colour: str
    size: float = 1.5
    dash: tuple[float, ...] = ()
    marker: str = "circle"
    opacity: float = 1.0
    hatch: bool = False
    #: Whether a box has an edge, of width `size`.
    edge: bool = False


DASHED, DOTTED, DASH_DOT = (6.0, 4.0), (1.5, 3.0), (7.0, 3.0, 1.5, 3.0)

CURVE = Pen("ink", 2)
GUIDE = Pen("grey", 1, DOTTED)
AXIS = Pen("grey", 1)
WALL = Pen("grey", 1.5)
END = Pen("blue", 1.5)
LENGTH = Pen("ink", 1)
OUTSIDE = Pen("grey", opacity=0.14)
DROPPED = Pen("red", opacity=0.4, hatch=True)
DISCARDED = Pen("red", 1.5, opacity=0.6, hatch=True, edge=True)
ALLOWED = Pen("green", opacity=0.14)
MODEL = Pen("orange", 2, DASHED)
SECOND_MODEL = Pen("purple", 1.5, DASH_DOT)
TANGENT = Pen("purple", 2.5)
EARLIER = Pen("grey", 3)
POINT = Pen("blue", 5)
NEW = Pen("orange", 5, marker="diamond")
PROPOSED = Pen("orange", 5, marker="ring")
REFUSED = Pen("red", 5, marker="cross")
ANSWER = Pen("green", 7, marker="star")
ACCEPTED = Pen("green", 5, marker="diamond")
BASE = Pen("orange", 4, marker="square")
START = Pen("ink", 3.5, marker="ring")
MINIMISER = Pen("ink", 4.5, marker="star")
LOWLAND = Pen("blue", 0.6, opacity=0.045)
GREY_LOWLAND = Pen("grey", 0.7, opacity=0.035)
LEVEL = Pen("blue", 1.4)
TRAIL = Pen("ink", 1.2, opacity=0.75)
SEARCH_LINE = Pen("orange", 1.2, DOTTED)
OLD_AXIS = Pen("grey", 1.5, DOTTED)
WAITING = Pen("blue", 1.2, opacity=0.2, edge=True)
SPECK = Pen("blue", 10, marker="ring", opacity=0.8)
CHOSEN = Pen("orange", 2, opacity=0.3, edge=True)
UPPER = Pen("green", 2, DASHED)
BAR = Pen("blue", opacity=0.55)
NEXT = Pen("orange", 2)
VERTEX = Pen("red", 1.5, DOTTED)
CUT = Pen("orange", 1.6)


def arrow(pen: Pen) -> Pen:
    """The pen of the arrow that leads to a mark."""
    return Pen(pen.colour, 2.2, DASHED if pen == REFUSED else ())


_LINES = [
    Pen("orange", 2, (), "circle"),
    Pen("blue", 2, DASHED, "square"),
    Pen("green", 2, DASH_DOT, "diamond"),
    Pen("purple", 2, DOTTED, "triangle"),
    Pen("teal", 2, (9.0, 2.5), "circle"),
    Pen("red", 2, (), "triangle"),
    Pen("pink", 2, DASH_DOT, "ring"),
    Pen("olive", 2, DOTTED, "star"),
    Pen("brown", 2, (), "square"),
    Pen("grey", 2, DASHED, "triangle"),
]

_METHOD_COLOURS = {
    "golden": "orange",
    "ternary": "teal",
    "parabolic": "purple",
    "parabolic latest": "green",
    "brent": "blue",
    "bisection": "brown",
    "false-position": "red",
    "secant": "green",
    "cubic": "pink",
    "brent-root": "olive",
    "brent-derivative": "grey",
    "bracket": "orange",
    "armijo": "teal",
    "wolfe": "purple",
    "gauss-seidel": "orange",
    "hooke-jeeves": "green",
    "hooke-jeeves constant": "red",
    "hooke-jeeves line-search": "pink",
    "hooke-jeeves classical": "blue",
    "rosenbrock": "purple",
    "rosenbrock upper": "teal",
    "rosenbrock upper-swap": "red",
    "rosenbrock-discrete": "pink",
    "gradient-descent": "brown",
    "steepest-descent": "red",
    "coordinate-halving": "olive",
    "rotating-halving": "teal",
    "gradient-halving": "blue",
    "moore-skelboe": "green",
    "branch-and-bound": "purple",
    "batch": "blue",
}


def run_pens(runs: Sequence[Run]) -> list[Pen]:
    """A different pen for each run. Some variants of a method have their own."""

    def name(run: Run) -> str:
        options = (run.settings.get(key, "") for key in ("keep", "pattern", "rotation"))
        variant = f"{run.method} {''.join(options)}"
        return variant if variant in _METHOD_COLOURS else run.method

    return method_pens([name(run) for run in runs])


def method_pens(methods: Sequence[str]) -> list[Pen]:
    """A different pen for each name: its method's own, unless that is taken."""
    own = {pen.colour: pen for pen in _LINES}
    wanted = [own.get(_METHOD_COLOURS.get(method, "")) for method in methods]
    spare = [pen for pen in _LINES if pen not in wanted]
    pens: list[Pen] = []
    for i, pen in enumerate(wanted):
        if pen is None or pen in pens:
            pen = spare.pop(0) if spare else _LINES[i % len(_LINES)]
        pens.append(pen)
    return pens
