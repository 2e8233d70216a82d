"""Twelve problems of Moré, Garbow and Hillstrom, each a sum of squared residuals.

Their definitions, starts and minima are as given in the test suites spii and
funconstrain, and by Luo, Jian and Han: see the book's bibliography.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from .many_variables import rosenbrock
from .problem import Problem

#: Each problem's residuals r(x), by the problem's name: f is the sum of their squares.
RESIDUALS: dict[str, Callable[[Any], Any]] = {
    rosenbrock.name: lambda x: (1 - x[0], 10 * (x[1] - x[0] ** 2))
}


def _squares(
    name: str, residuals: Callable[[Any], Any], start: Any, minimiser: Any
) -> Problem:
    RESIDUALS[name] = residuals
    points = np.array([start, minimiser], dtype=float)
    low, high = points.min(axis=0) - 1, points.max(axis=0) + 1
    return Problem(
        name,
        lambda x: np.sum(np.square(residuals(x))),
        bounds=tuple(zip(low.tolist(), high.tolist(), strict=True)),
        minimisers=(tuple(minimiser),),
        start=tuple(start),
        formula=f"Σr², with r = {residuals.__doc__}",
    )


def _freudenstein_roth(x: Any) -> Any:
    """x₁ − 13 + ((5 − x₂)x₂ − 2)x₂ and x₁ − 29 + ((x₂ + 1)x₂ − 14)x₂"""
    a, b = x
    return a - 13 + ((5 - b) * b - 2) * b, a - 29 + ((b + 1) * b - 14) * b


def _powell_badly_scaled(x: Any) -> Any:
    """10⁴x₁x₂ − 1 and exp(−x₁) + exp(−x₂) − 1.0001"""
    return 1e4 * x[0] * x[1] - 1, np.exp(-x[0]) + np.exp(-x[1]) - 1.0001


def _brown_badly_scaled(x: Any) -> Any:
    """x₁ − 10⁶, x₂ − 2·10⁻⁶ and x₁x₂ − 2"""
    return x[0] - 1e6, x[1] - 2e-6, x[0] * x[1] - 2


def _beale(x: Any) -> Any:
    """yᵢ − x₁(1 − x₂ⁱ) for y = (1.5, 2.25, 2.625)"""
    a, b = x
    return np.array([1.5, 2.25, 2.625]) - a * (1 - np.array([b, b * b, b * b * b]))


def _jennrich_sampson(x: Any) -> Any:
    """2 + 2i − exp(ix₁) − exp(ix₂) for i = 1, …, 10"""
    i = np.arange(1, 11)
    return 2 + 2 * i - np.exp(i * x[0]) - np.exp(i * x[1])


def _helical_valley(x: Any) -> Any:
    """10(x₃ − 10θ), 10(‖(x₁, x₂)‖ − 1) and x₃; θ = arg(x₁ + ix₂)/2π, from −¼ to ¾"""
    turns = (np.arctan2(x[1], x[0]) / (2 * np.pi) + 0.25) % 1 - 0.25
    return 10 * (x[2] - 10 * turns), 10 * (np.hypot(x[0], x[1]) - 1), x[2]


_BARD = np.array([14, 18, 22, 25, 29, 32, 35, 39, 37, 58, 73, 96, 134, 210, 439]) / 100


def _bard(x: Any) -> Any:
    """yᵢ − x₁ − i/((16 − i)x₂ + min(i, 16 − i)x₃) for 15 data yᵢ"""
    i = np.arange(1, 16)
    return _BARD - x[0] - i / ((16 - i) * x[1] + np.minimum(i, 16 - i) * x[2])


def _box(x: Any) -> Any:
    """exp(−tx₁) − exp(−tx₂) − x₃(exp(−t) − exp(−10t)) for t = 0.1, …, 1"""
    t = np.arange(1, 11) / 10
    return np.exp(-t * x[0]) - np.exp(-t * x[1]) - x[2] * (np.exp(-t) - np.exp(-10 * t))


def _powell_singular(x: Any) -> Any:
    """x₁ + 10x₂, √5(x₃ − x₄), (x₂ − 2x₃)² and √10(x₁ − x₄)²"""
    a, b, c, d = x
    return a + 10 * b, 5**0.5 * (c - d), (b - 2 * c) ** 2, 10**0.5 * (a - d) ** 2


def _wood(x: Any) -> Any:
    """10(x₂ − x₁²), 1−x₁, √90(x₄ − x₃²), 1−x₃, √10(x₂ + x₄ − 2), (x₂ − x₄)/√10"""
    a, b, c, d = x
    valleys = 10 * (b - a * a), 1 - a, 90**0.5 * (d - c * c), 1 - c
    return *valleys, 10**0.5 * (b + d - 2), (b - d) / 10**0.5


_H = 1 / 14
_T = _H * np.arange(1, 14)


def _boundary_value(x: Any) -> Any:
    """2xᵢ − xᵢ₋₁ − xᵢ₊₁ + h²(xᵢ + ih + 1)³/2 for h = 1/14 and x₀ = x₁₄ = 0"""
    padded, y = np.concatenate([[0], x, [0]]), x + _T + 1
    return 2 * padded[1:-1] - padded[:-2] - padded[2:] + _H * _H * y * y * y / 2


def _boundary_solution() -> Any:
    """Solve the linear part again and again; each pass gains a digit or so."""
    linear = 2 * np.eye(13) - np.eye(13, k=1) - np.eye(13, k=-1)
    x = np.zeros(13)
    for _ in range(60):
        x = x - np.linalg.solve(linear, _boundary_value(x))
    return x.tolist()


#: Example 2 of Luo, Jian and Han, in 13 variables.
boundary_value = _squares(
    "boundary value", _boundary_value, (_T * (_T - 1)).tolist(), _boundary_solution()
)

more_garbow_hillstrom = (
    rosenbrock,
    _squares("Freudenstein–Roth", _freudenstein_roth, (0.5, -2), (5, 4)),
    _squares(
        "Powell badly scaled", _powell_badly_scaled, (0, 1), (1.09815933e-5, 9.10614674)
    ),
    _squares("Brown badly scaled", _brown_badly_scaled, (1, 1), (1e6, 2e-6)),
    _squares("Beale", _beale, (1, 1), (3, 0.5)),
    _squares("Jennrich–Sampson", _jennrich_sampson, (0.3, 0.4), (0.25782521,) * 2),
    _squares("helical valley", _helical_valley, (-1, 0, 0), (1, 0, 0)),
    _squares("Bard", _bard, (1, 1, 1), (0.08241056, 1.13303609, 2.34369518)),
    _squares("Box", _box, (0, 10, 20), (1, 10, 1)),
    _squares("Powell singular", _powell_singular, (3, -1, 0, 1), (0, 0, 0, 0)),
    _squares("Wood", _wood, (-3, -1, -3, -1), (1, 1, 1, 1)),
    boundary_value,
)
