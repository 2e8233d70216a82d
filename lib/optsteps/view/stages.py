"""Choose the kind of picture that suits a run."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..interval.minimize import GlobalRun
from ..practice.trial import Trial
from ..run import Run, Step
from .arrows import arrow_view
from .curve import curve_view
from .narration import cover, global_search, many_variables, one_variable, practice
from .plane import plane_views
from .profile import profile_view
from .shapes import Scene


def stage(run: Run, steps: Sequence[Step]) -> tuple[list[Scene], list[Any]]:
    """The steps' scenes, and the main view followed by a map, if there is one."""
    if run.method == "gram-schmidt":
        scenes, view = arrow_view(run, steps)
        return scenes, [view]
    if isinstance(run, GlobalRun):
        scenes = global_search.narrate(run, steps)
    elif run.method == "cover":
        scenes = [cover.scene(run, step) for step in steps]
    elif isinstance(run, Trial):
        scenes = [practice.scene(run, step) for step in steps]
    elif np.ndim(run.x) == 0:
        scenes = one_variable.narrate(run, steps)
    else:
        scenes = many_variables.narrate(run, steps)
    boxes = isinstance(run, GlobalRun)
    if np.ndim(run.x) == 0 or (boxes and len(run.x) == 1):
        return scenes, [curve_view(run, steps, scenes)]
    if boxes or len(run.x) == 2:
        return scenes, plane_views(run, steps, scenes)
    return scenes, [profile_view(run, scenes)]
