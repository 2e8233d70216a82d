"""Evaluate the caller's function on boxes, through the oracle that counts its calls."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..checks import as_real, not_a_number
from ..oracle import Oracle
from . import gaps
from .array import NOT_A_FLOAT, Array, pack
from .bundle import Bundle, PerBox
from .interval import Interval
from .rounding import Pair


class Images(NamedTuple):
    """What f does on m boxes in n variables."""

    #: Of shape (m,): holds f(x) for every x of a box at which f is defined.
    value: Interval
    #: Of shape (m,): whether f is defined, and if asked has slopes, all over the box.
    whole: Any
    #: Of shape (n, m), if asked for: holds the partial derivatives where `whole`.
    slope: Any = None


@dataclass
class Extension:
    """The natural interval extension of f. `boxes` counts the boxes evaluated."""

    oracle: Oracle
    #: Whether f takes a number, and not a vector.
    scalar: bool
    boxes: int = 0

    def __call__(self, boxes: Interval, slopes: bool = False) -> Images:
        """f on the columns of an (n, m) array of intervals."""
        n, m = boxes.shape
        x = self.argument(boxes, slopes)
        with gaps.watch() as notes:
            y = self._evaluate(x)
        self.boxes += m
        lo, hi = _spread(y.value, 1, m)
        value, whole = Interval.of((lo[0], hi[0])), lo[0] <= hi[0]
        for note in notes:
            whole &= ~note.mask if isinstance(note, PerBox) else False
        if not slopes:
            return Images(value, whole)
        return Images(value, whole, Interval.of(_spread(y.slope, n, m)))

    def one(self, box: Interval, slopes: bool = False) -> Images:
        """f on one box, given as a vector of intervals."""
        value, whole, slope = self(box.reshape(-1, 1), slopes)
        return Images(value[0], bool(whole[0]), slope.ravel() if slopes else None)

    def argument(self, boxes: Interval, slopes: bool) -> Bundle:
        """What f receives. Each variable has slope 1 by itself, and 0 by the others."""
        n, m = boxes.shape
        seed = np.eye(n)[:, :, None]
        x = Bundle(
            boxes.reshape(n, 1, m), Interval.of((seed, seed)) if slopes else None
        )
        return x[0] if self.scalar else x

    def _evaluate(self, x: Bundle) -> Bundle:
        try:
            raw = self.oracle.on_intervals(x)
        except ValueError as error:
            # NumPy's own words for putting an interval into an array of floats.
            if "setting an array element" in str(error):
                raise TypeError(NOT_A_FLOAT) from error
            raise
        y = pack(raw)
        if not isinstance(y, Array) and (number := as_real(raw)) is not None:
            y = Interval(number) if np.isfinite(number) else Interval.empty()
        if not isinstance(y, Interval | Bundle) or y.size != 1:
            raise not_a_number("f", raw, "on the box being searched")
        return y if isinstance(y, Bundle) else Bundle(y)


def _spread(x: Interval | None, rows: int, columns: int) -> Pair:
    """The bounds of a result, in the shape that they have if they vary by box."""
    ends = (np.zeros(()),) * 2 if x is None else x._ends()
    if ends[0].shape == (rows, columns):
        return ends
    lo, hi = (end.reshape(end.shape[-2:] or (1, 1)) for end in ends)
    if lo.shape == (rows, columns):
        return lo, hi
    return np.broadcast_to(lo, (rows, columns)), np.broadcast_to(hi, (rows, columns))
