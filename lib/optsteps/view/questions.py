"""What to ask before a step is revealed, and what to hide until it is answered."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ..run import Run, Step
from ..scalar.catalogue import INEXACT
from . import palette as p
from .palette import Pen
from .words import apart, enclosure, number, outward, subscripted

_NEUTRAL_ARROW = p.arrow(p.NEW)
_OUTCOME: dict[Pen, Pen | None] = {
    **dict.fromkeys((p.DROPPED, p.NEXT, p.ALLOWED, p.VERTEX, p.TANGENT, p.CUT)),
    **dict.fromkeys((p.ACCEPTED, p.REFUSED, p.ANSWER), p.NEW),
    **dict.fromkeys(map(p.arrow, (p.ACCEPTED, p.REFUSED)), _NEUTRAL_ARROW),
    p.DISCARDED: p.CHOSEN,
}
#: Pens that would give an answer away, and what each is drawn with meanwhile.
VEILS: dict[str, dict[Pen, Pen | None]] = {
    "outcome": _OUTCOME,
    "move": {p.NEW: None, _NEUTRAL_ARROW: None},
    "choice": {p.CUT: None, p.CHOSEN: p.WAITING, p.DISCARDED: p.WAITING},
}


class Question(NamedTuple):
    """A prompt, its options, and the places of the right ones."""

    prompt: str
    options: Sequence[str]
    right: Sequence[int]
    #: A key of VEILS; or "before", to keep the last step's picture on show.
    veil: str = "outcome"


def question(run: Run, step: Step) -> Question | None:
    """The decision that a step makes, if a reader could foresee it."""
    name = step.code.co_name
    if step.kind == "stop" and not (run.success and name in INEXACT):
        return None
    if not step.code.co_filename.startswith(_LIBRARY):
        return None
    if step.kind in ("better", "worse"):
        return _cut(step)
    ask = _ASKERS.get(name)
    return ask(step) if ask else None


def _by_kind(
    step: Step, prompt: str, options: dict[str, str], veil: str = "outcome"
) -> Question:
    """`options` maps each answer to the kinds of step, between spaces, that it fits."""
    right = [
        i for i, kinds in enumerate(options.values()) if step.kind in kinds.split()
    ]
    return Question(prompt, list(options), right, veil)


def _values(step: Step, one: str, other: str) -> str:
    first, second = apart(step["f" + one], step["f" + other])
    return f"f({one}) = {first} and f({other}) = {second}."


def _drop(step: Step) -> Question:
    options = {"The part left of x": "drop-left", "The part right of y": "drop-right"}
    asked = _by_kind(
        step, f"{_values(step, 'x', 'y')} Which part is discarded?", options
    )
    return asked._replace(right=[0, 1]) if step["fx"] == step["fy"] else asked


def _cut(step: Step) -> Question:
    left, right = sorted("xu", key=step.state.__getitem__)
    goes = "x" if step.kind == "better" else "u"
    return Question(
        f"{_values(step, 'u', 'x')} Which part is discarded?",
        [f"The part left of {left}", f"The part right of {right}"],
        [0, 1] if step["fu"] == step["fx"] else [int(goes == right)],
    )


def _brent(step: Step) -> Question:
    gap = abs(step["p"] - step["x"])
    prompt = "" if math.isnan(gap) else f"The vertex is {number(gap, 2)} from x. "
    prompt += (
        f"The step before last counts as {number(step['before_last'], 2)}, and xtol is "
        f"{number(step['tol'], 2)}. What kind of step comes next?"
    )
    options = {
        "To the vertex": "parabola",
        "A golden step": "no-parabola outside too-long",
        "A step of about xtol": "too-close",
    }
    return _by_kind(step, prompt, options)


def _sign(step: Step) -> Question:
    options = {"The left end, a": "drop-left", "The right end, b": "drop-right"}
    return _by_kind(
        step, f"f′(u) = {number(step['gu'], 3)}. Which end does u replace?", options
    )


def _trust(step: Step) -> Question:
    prompt = "Does the method follow its dashed model?"
    if "before_last" in step.state:
        prompt = f"The step before last was {number(step['before_last'], 2)}. {prompt}"
    options = {"Yes": "cubic secant inverse-quadratic", "No, it bisects": "bisect"}
    return _by_kind(step, prompt, options)


def _armijo(step: Step) -> Question:
    options = {"It is accepted": "stop", "It is too long": "too-long"}
    return _by_kind(step, f"What becomes of the step t = {number(step['t'])}?", options)


def _wolfe(step: Step) -> Question:
    prompt = (
        f"The slope must be within ±{number(step['c2'] * abs(step['slope0']), 3)}. "
        f"What becomes of the step t = {number(step['t'])}?"
    )
    options = {
        "It is accepted": "stop",
        "φ has not fallen enough": "too-long",
        "φ is still too steep": "too-short overshot",
    }
    return _by_kind(step, prompt, options)


def _probe(step: Step) -> Question | None:
    if step.kind == "turn":
        return None
    clue = "Look at the contours." if len(step["x"]) == 2 else _values(step, "u", "x")
    options = {"Move to u": "accept downhill", "Stay at x": "refuse uphill"}
    return _by_kind(step, f"{clue} What does the method do with the probe u?", options)


def _explored(step: Step) -> Question | None:
    if step.kind in ("keep", "abandon", "leap"):
        options = {"Keep u": "keep", "Abandon the leap": "abandon"}
        prompt = f"The exploration ended at u. {_values(step, 'u', 'x')} What now?"
        return None if step.kind == "leap" else _by_kind(step, prompt, options)
    options = {"Try a pattern move": "pattern no-pattern", "Shrink the steps": "shrink"}
    return _by_kind(
        step, "That probe ended the exploration. What now?", options, "before"
    )


def _direction(step: Step) -> Question | None:
    t = step["steps"][step["i"]]
    if len(step["x"]) != 2 or step["fx"] - step["fu"] <= 1e-13 * abs(step["fx"]):
        return None
    axis = subscripted("d" if "rotation" in step.state else "x", step["i"])
    prompt = f"The search runs along {axis}, the dotted line. Which way does it go?"
    return Question(
        prompt, ["Forwards, t > 0", "Backwards, t < 0"], [int(t < 0)], "move"
    )


def _boxes(step: Step) -> Question | None:
    if step.kind == "cut-off":
        _, upper = outward(step["dropped"][0].lower, step["upper"])
        gone = len(step["dropped"])
        counts = range(max(gone - 2, 0), max(gone - 2, 0) + 4)
        prompt = (
            f"The upper bound is now U = {upper}. How many rectangles can be discarded?"
        )
        ask = Question(prompt, list(map(str, counts)), [counts.index(gone)], "choice")
        return ask if len(step["whole"].lo) == 1 else None
    if step.kind == "bisect":
        pieces = sorted({*step["queue"][:3], step["piece"]}, key=lambda piece: piece.lo)
        if len(step["whole"].lo) > 1 or len(pieces) < 2:
            return None
        names = [" to ".join(apart(piece.lo[0], piece.hi[0])) for piece in pieces]
        lowest = step["piece"].lower
        right = [i for i, piece in enumerate(pieces) if piece.lower == lowest]
        return Question("Which piece is bisected next?", names, right, "choice")
    return _box_verdict(step)


def _box_verdict(step: Step) -> Question:
    part, slope = step["part"], step["slope"]
    low, upper = outward(part.lower, step["upper"])
    facts = f"On the orange box f is at least {low}, and U = {upper}."
    if slope is not None and step["smooth"] and len(part.lo) <= 3:
        facts += (
            f" The slopes lie in {', '.join(enclosure(s.lo, s.hi) for s in slope)}."
        )
    options = {
        "Keep it": "keep",
        "Discard it: too high": "too-high",
        "Discard it: on a slope": "monotone",
    }
    asked = _by_kind(step, f"{facts} What happens to it?", options)
    both = step.kind == "monotone" and part.lower > step["upper"]
    return asked._replace(right=[1, 2]) if both else asked


_LIBRARY = __file__.rpartition("view")[0]
_ASKERS: dict[str, Callable[[Step], Any]] = {
    "golden": _drop,
    "ternary": _drop,
    "brent": _brent,
    "bisection": _sign,
    "false_position": _sign,
    "cubic": _trust,
    "brent_root": _trust,
    "brent_derivative": _trust,
    "armijo": _armijo,
    "wolfe": _wolfe,
    "sweep": _direction,
    "explore": _probe,
    "rosenbrock_discrete": _probe,
    "gradient_halving": _probe,
    "hooke_jeeves": _explored,
    "hooke_jeeves_classical": _explored,
    "moore_skelboe": _boxes,
    "branch_and_bound": _boxes,
}
