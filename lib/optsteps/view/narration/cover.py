"""A graph under its interval bounds."""

import numpy as np

from ...run import Run, Step
from .. import palette
from ..sampling import sample
from ..shapes import Boxes, Scene
from ..words import count, enclosure, number


def scene(run: Run, step: Step) -> Scene:
    cuts, image = step["cuts"], step["image"]
    low, high = _hull(step)
    extra = excess(run, step)
    verdict = f"too wide by about {number(extra, 2)}" if extra else "the range itself"
    text = (
        f"On {count(len(cuts) - 1, 'piece')}, the {step['form']} form puts the range "
        f"within {enclosure(low, high)}. That is {verdict}."
    )
    corners = np.column_stack([cuts[:-1], image.lo, cuts[1:], image.hi])
    lead = f"{run.message} " if step.kind == "stop" else ""
    shapes = [Boxes(corners, palette.WAITING)]
    return Scene(lead + text, shapes, [cuts[0], cuts[-1]], heights=[low, high])


def excess(run: Run, step: Step) -> float:
    """How much wider the bounds are than the range of a dense sample."""
    values = sample(run.f, (), np.linspace(step["a"], step["b"], 2001))
    low, high = _hull(step)
    extra = high - low - float(np.fmax.reduce(values) - np.fmin.reduce(values))
    return extra if extra > 1e-13 * max(abs(low), abs(high)) or np.isinf(extra) else 0.0


def _hull(step: Step) -> tuple[float, float]:
    image = step["image"]
    return float(np.fmin.reduce(image.lo)), float(np.fmax.reduce(image.hi))
