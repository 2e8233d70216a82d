"""Choose the narrator for each step of a run in one variable."""

from collections.abc import Callable, Sequence

from ...run import Run, Step
from ...scalar.catalogue import INEXACT
from ...scalar.minimize import BracketRun
from .. import palette
from ..shapes import Mark, Scene, Shape
from ..words import apart, digits_to_tell, ending, number
from . import comparing, line_searches, parabolas, slopes
from .interval import ends, marks, parabola

#: A narrator has the name of the generator that it explains.
NARRATORS: dict[str, Callable[[Step], Scene]] = {
    narrator.__name__: narrator
    for narrator in (
        comparing.golden,
        comparing.ternary,
        parabolas.parabolic,
        parabolas.parabolic_latest,
        parabolas.brent,
        slopes.bisection,
        slopes.false_position,
        slopes.secant,
        slopes.cubic,
        slopes.brent_root,
        slopes.brent_derivative,
        line_searches.bracket,
        line_searches.retreat,
        line_searches.armijo,
        line_searches.wolfe,
    )
}


def narrate(run: Run, steps: Sequence[Step]) -> list[Scene]:
    """A scene for each step."""
    scenes: list[Scene] = []
    for step in steps:
        accepted = run.success and step.code.co_name in INEXACT
        if step.kind != "stop" or accepted:
            scenes.append(NARRATORS[step.code.co_name](step))
        else:
            scenes.append(_ending(run, step, scenes[-1] if scenes else None))
    return scenes


def _ending(run: Run, step: Step, before: Scene | None) -> Scene:
    shapes: list[Shape] = []
    if isinstance(run, BracketRun) and run.bracket:
        text = f"{run.message} The bracket is [{', '.join(apart(*run.bracket))}]."
        shapes = [*ends(*run.bracket), Mark(run.x, run.fun, palette.POINT, "x")]
        return Scene(text, shapes, run.bracket)
    focus = [run.x, *(before.focus if before else [call.x for call in run.calls])]
    if "a" in step.state and step.code.co_name not in ("secant", "parabolic_latest"):
        shapes = ends(step["a"], step["b"])
        if step["b"] - step["a"] <= max(focus) - min(focus) or not before:
            focus = [run.x, step["a"], step["b"]]
    if (
        step.code.co_name == "parabolic_latest"
        and not run.success
        and "fx" in step.state
    ):
        shapes = parabola(step, "xwv") + marks(step, "xwv")
        return Scene(f"No success. {run.message}", shapes, focus)
    name, function = "tφ" if run.method in INEXACT else "xf"
    x = number(run.x, min(max(digits_to_tell(focus) + 1, 6), 17))
    text = ending(run, f"{name} = {x}, with {function}({name}) = {number(run.fun, 6)}")
    # Without success the whole story is better told by f itself.
    on_slopes = bool(before and before.slopes and run.success)
    pen = palette.ANSWER if run.success else palette.REFUSED
    shapes.append(Mark(run.x, 0 if on_slopes else run.fun, pen, name))
    if not run.success and run.nfev == 1:
        focus += [call.x for call in run.calls]
    return Scene(text, shapes, focus, on_slopes)
