"""Everything that the player needs to show some runs, as plain data."""

from collections.abc import Mapping, Sequence
from functools import partial
from types import CodeType
from typing import Any

import numpy as np

from ..run import Run, Step
from .chart import chart_view
from .listing import acting_lines, coloured
from .palette import COLOURS, Pen, run_pens
from .progress import calls
from .questions import VEILS, question
from .race import clock, is_race, race_view, standing
from .stages import stage
from .window import SIZE
from .words import count

#: A run of over FRAMES steps is shown by its OPENING, a SAMPLE and its ENDING.
FRAMES, OPENING, SAMPLE, ENDING = 100, 50, 16, 4

#: The runs to show together, by name, for each combination of menu entries.
Choices = Mapping[tuple[str, ...], Mapping[str, Run]]


def film(choices: Choices, menus: Sequence[str]) -> dict[str, Any]:
    """Lay out every frame of every choice."""
    codes: list[CodeType] = []
    pens: list[Pen] = []
    reels = [reel(runs, codes) | {"keys": keys} for keys, runs in choices.items()]
    return {
        "choices": _number_pens(reels, pens),
        "veils": {
            name: _number_pens(list(v.items()), pens) for name, v in VEILS.items()
        },
        "menus": list(menus),
        "pens": [pen._asdict() for pen in pens],
        "colours": COLOURS,
        "size": SIZE,
        "sources": [{"name": c.co_name, "lines": coloured(c)} for c in codes],
    }


def reel(named: Mapping[str, Run], codes: list[CodeType]) -> dict[str, Any]:
    """One choice: its pictures, chart and captions. New functions join `codes`."""
    runs = list(named.values())
    pens = run_pens(runs)
    steps = [shown_steps(run) for run in runs]
    pictures, texts, note = [], [], ""
    if is_race(runs):
        ticks, steps = clock(runs)
        counter = [f"After {count(tick, 'call')}" for tick in ticks]
        at = [list(range(len(ticks)))] * len(runs)
        pictures = [race_view(runs, steps, pens) | {"at": at[0]}]
        texts = [
            list(map(partial(standing, r), own, ticks))
            for r, own in zip(runs, steps, strict=True)
        ]
    else:
        counter, at = _timeline(steps)
        for (name, run), own, frames in zip(named.items(), steps, at, strict=True):
            scenes, views = stage(run, own)
            views = views[:1] if len(runs) > 1 else views
            pictures += [view | {"at": frames, "title": name} for view in views]
            texts.append([scene.text for scene in scenes])
            if len(own) <= own[-1].index:
                last = f"{own[-1].index:,}"
                note += f"{name} runs to step {last}; {len(own)} steps are shown. "
    captions = [
        {"title": name, "pen": pen, "at": frames, "frames": _told(own, said, codes)}
        for name, pen, frames, own, said in zip(
            named, pens, at, steps, texts, strict=True
        )
    ]
    measured = all(run.nfev or run.njev for run in runs)
    return {
        "counter": counter,
        "pictures": pictures,
        "chart": chart_view(runs, steps, pens, at) if measured else None,
        "captions": captions,
        "note": note.strip(),
        "questions": _questions(runs[0], steps[0]) if len(runs) == 1 else [],
    }


def _questions(run: Run, steps: Sequence[Step]) -> list[Any]:
    asked = [question(run, step) for step in steps]
    for i, step in enumerate(steps):
        # Where the run is thinned, the picture before is not the step before.
        if (own := asked[i]) and own.veil == "before" and step.index != i:
            asked[i] = None
    return [own and own._asdict() for own in asked]


def _told(steps: Sequence[Step], texts: Sequence[str], codes: list[CodeType]) -> Any:
    """For each step: its sentence, its function, and the lines that acted."""
    codes += dict.fromkeys(step.code for step in steps if step.code not in codes)
    return [
        [text, codes.index(step.code), *acting_lines(step.code, step.line)]
        for step, text in zip(steps, texts, strict=True)
    ]


def shown_steps(run: Run) -> list[Step]:
    """All the steps of a short run; the start of a long one, a sample and the end."""
    if not run.steps:
        raise ValueError(f"The run has no steps to show. {run.message}")
    if len(run.steps) <= FRAMES:
        return run.steps
    indices = [step.index for step in run.steps]
    wanted = np.geomspace(OPENING, indices[-1], SAMPLE).round()
    ending = range(len(indices) - ENDING, len(indices))
    later = np.union1d(np.searchsorted(indices, wanted), ending)
    return run.steps[:OPENING] + [run.steps[i] for i in later]


def _timeline(steps: Sequence[Sequence[Step]]) -> tuple[list[str], list[list[int]]]:
    """The counter's text at each frame, and which step each run shows there."""
    if len(steps) == 1:
        last = steps[0][-1].index
        counter = [
            f"Step {step.index:,} of {last:,}"
            + (f" · {count(calls(step), 'call')}" if calls(step) else "")
            for step in steps[0]
        ]
        return counter, [list(range(len(counter)))]
    # Several runs advance together by calls, the only fair clock. Steps that
    # share a count of calls take turns, so that none is skipped.
    clocks = []
    for own in steps:
        made = [calls(step) for step in own]
        clocks.append([(n, i - made.index(n)) for i, n in enumerate(made)])
    start = max(clock[0] for clock in clocks)
    ticks = sorted({tick for clock in clocks for tick in clock if tick >= start})
    at = [[sum(t <= tick for t in clock) - 1 for tick in ticks] for clock in clocks]
    return [f"After {count(n, 'call')}" for n, _ in ticks], at


def _number_pens(value: Any, pens: list[Pen]) -> Any:
    """A copy of nested data in which each pen is its index in `pens`."""
    if isinstance(value, Pen):
        if value not in pens:
            pens.append(value)
        return pens.index(value)
    if isinstance(value, dict):
        return {
            key: item if key in ("xy", "born", "at") else _number_pens(item, pens)
            for key, item in value.items()
        }
    if isinstance(value, list | tuple):
        return [_number_pens(item, pens) for item in value]
    return value
