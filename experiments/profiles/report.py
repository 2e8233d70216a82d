"""Profiles and tables from the stored runs."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from optsteps.view.canvas import line_style, marker_style
from optsteps.view.palette import method_pens

from ..records import RESULTS, Record, read
from .cases import VERSIONS
from .study import BUDGET, DEFAULT, FAR, FILE, OURS, TIGHT, budget

METHODS = (*OURS, *TIGHT)
_IDS = (
    "gauss-seidel",
    "hooke-jeeves classical",
    "rosenbrock",
    "rosenbrock-discrete",
    "steepest-descent",
)
PENS = dict(zip(METHODS, method_pens([*_IDS, *TIGHT]), strict=True))
#: A local method is right to stop at this problem's local minimum.
HAS_LOCAL_MINIMUM = "Freudenstein–Roth"

_ROWS = read(RESULTS / FILE)


def rows(version: str, method: str) -> list[dict[str, str]]:
    """The stored runs of one method on one version."""
    found = [r for r in _ROWS if (r["version"], r["method"]) == (version, method)]
    if not found:
        raise ValueError(
            f"No runs of {method!r} on {version!r} are stored; "
            f"choose from {METHODS} and {VERSIONS}."
        )
    return found


def costs(version: str, method: str, tau: float) -> list[float]:
    """Each case's cost in units of n + 1 calls; `tau` is one of the stored three."""
    return [float(r[f"{tau:g}"]) / (int(r["n"]) + 1) for r in rows(version, method)]


def solved(version: str, method: str, tau: float, units: float) -> int | None:
    """The cases solved within a budget, or None if the method was given less."""
    if units > budget(method):
        return None
    return sum(cost <= units for cost in costs(version, method, tau))


def curve(ax: Any, method: str, spent: Sequence[float]) -> None:
    """Draw the data profile of these costs, as far as the method's budget."""
    units = np.geomspace(1, budget(method), 400)
    share = [100 * np.mean(np.array(spent) <= b) for b in units]
    style: dict[str, Any] = {"marker": "x"}  # A reader's own method has no pen.
    if pen := PENS.get(method):
        style = line_style(pen) | marker_style(pen._replace(size=3.2))
    ax.step(units, share, where="post", label=method, markevery=57, **style)
    ax.set(xscale="log", xlim=(1, 1.2 * BUDGET), ylim=(-3, 103))
    ax.set_xticks([1, 10, 100], ["1", "10", "100"])
    ax.set_xlabel("budget, in $n + 1$ calls")


def draw(axes: Any, version: str, tau: float) -> None:
    """Draw our methods' profiles on the first of two axes, and SciPy's on the other."""
    for ax, title, group in zip(axes, ("ours", "SciPy"), (OURS, TIGHT), strict=True):
        for method in group:
            curve(ax, method, costs(version, method, tau))
        ax.set_title(title)
        ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.22), handlelength=3)
    axes[0].set_ylabel(f"% solved to $τ = 10^{{{round(np.log10(tau))}}}$")


def counts(version: str) -> list[Record]:
    """The cases solved at two accuracies, each with a small budget and a large one."""
    return [
        {"method": method}
        | {
            f"{name} in {units}": solved(version, method, tau, units)
            for name, tau in (("10⁻³", 1e-3), ("10⁻⁶", 1e-6))
            for units in (20, BUDGET)
        }
        for method in METHODS
    ]


def successes(version: str, method: str) -> list[dict[str, str]]:
    """The runs that reported success, leaving out `HAS_LOCAL_MINIMUM`."""
    return [
        r
        for r in rows(version, method)
        if r["gap at success"] and r["problem"] != HAS_LOCAL_MINIMUM
    ]


def false_successes(version: str, method: str) -> list[dict[str, str]]:
    """Those of the successes that were far from the minimum."""
    return [r for r in successes(version, method) if float(r["gap at success"]) > FAR]


def stopping() -> list[Record]:
    """How many reports of success were false, with default tolerances."""
    return [
        {"method": method.removesuffix(" (default)")}
        | {
            v: f"{len(false_successes(v, method))} of {len(successes(v, method))}"
            for v in VERSIONS
        }
        for method in OURS | DEFAULT
    ]


def second_opinions() -> list[Record]:
    """How many false successes a second run exposes, by halving the gap."""

    def row(version: str) -> Record:
        false = [r for m in OURS | DEFAULT for r in false_successes(version, m)]

        def exposed(column: str) -> int:
            return sum(float(r[column]) < float(r["gap at success"]) / 2 for r in false)

        return {
            "version": version,
            "false successes": len(false),
            "exposed by the same method": exposed("after restart"),
            "by Nelder–Mead": exposed("after Nelder–Mead"),
        }

    return [row(version) for version in VERSIONS]
