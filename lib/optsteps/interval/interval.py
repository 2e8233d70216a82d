"""The interval type (chapter 10)."""

import math
from collections.abc import Callable, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal, localcontext
from fractions import Fraction
from numbers import Rational
from typing import Any, Self

import numpy as np

from . import arithmetic, elementary
from .array import UNARY, Array, pack
from .rounding import Pair, select


class Interval(Array):
    """All the real numbers from `lo` to `hi`; or an array of such intervals.

    Operators and NumPy's functions give an interval that is certain to hold every
    result. Where an operation is undefined, those arguments are left out.

    Parameters
    ----------
    lo, hi : number, str or array_like
        The bounds, which may be infinite. Without `hi`, a single number. A float
        stands for exactly itself, so write ``"0.1"`` if you mean one tenth.

    Examples
    --------
    >>> x = Interval(-1, 2)
    >>> print(f"{x**2:.3g}  {x * x:.3g}  {np.sin(x):.3g}")
    [0, 4]  [-2, 4]  [-0.842, 1]
    >>> 0.5 in x, np.sqrt(x - 3).is_empty
    (True, True)
    """

    _pair: Pair

    def __init__(self, lo: Any, hi: Any = None) -> None:
        if hi is None and isinstance(packed := pack(lo), Interval):
            self._pair = packed._pair
            return
        lower, upper = (
            _enclose("lo", lo)[0],
            _enclose("hi", lo if hi is None else hi)[1],
        )
        lower, upper = (np.array(end) for end in np.broadcast_arrays(lower, upper))
        if not ((lower <= upper) & (lower < math.inf) & (upper > -math.inf)).all():
            raise ValueError(
                f"lo={lo!r} and hi={hi!r} enclose no real number. Give lo ≤ hi, "
                "without NaN; for the empty set, use Interval.empty()."
            )
        self._pair = lower[()], upper[()]

    @classmethod
    def empty(cls) -> Self:
        """The interval with no numbers in it. Its `lo` and `hi` are NaN."""
        return cls.of((np.float64("nan"), np.float64("nan")))

    @classmethod
    def of(cls, pair: Pair) -> Self:
        """An interval from NumPy bounds that are known to be valid."""
        self = object.__new__(cls)
        self._pair = pair
        return self

    @property
    def lo(self) -> Any:
        """The lower bound."""
        return _plain(self._pair[0])

    @property
    def hi(self) -> Any:
        """The upper bound."""
        return _plain(self._pair[1])

    @property
    def is_empty(self) -> Any:
        """Whether it holds no number."""
        return _plain(np.isnan(self._pair[0]))

    @property
    def width(self) -> Any:
        """hi - lo, to the nearest float."""
        return self.hi - self.lo

    @property
    def mid(self) -> Any:
        """A float in the interval, at its middle if it is bounded."""
        lo, hi = np.nan_to_num(self._pair, nan=math.nan)
        return _plain(np.clip(lo / 2 + hi / 2, lo, hi))

    @property
    def shape(self) -> tuple[int, ...]:
        return self._pair[0].shape  # type: ignore[no-any-return]

    def __contains__(self, other: Any) -> bool:
        lo, hi = as_pair(pack(other))
        inside = (self._pair[0] <= lo) & (hi <= self._pair[1])
        return bool(np.all(inside | (isinstance(other, Interval) & np.isnan(lo))))

    def __repr__(self) -> str:
        if not self.shape and self.is_empty:
            return "Interval.empty()"
        lo, hi = (np.asarray(end + 0.0).tolist() for end in self._pair)
        return f"Interval({lo}, {hi})"

    def __format__(self, spec: str) -> str:
        """Bounds in a float's format, rounded outward.

        So that [4, 6] does not print as [3.99, 6.01], an excess of under 1e-14 of a
        bound is not shown. A small bound is judged by the larger one, up to 1.
        Without a format, every digit is shown.
        """
        if self.shape:
            return " × ".join(format(side, spec) for side in self)
        if self.is_empty:
            return "[empty]"
        ends = [self.lo + 0.0, self.hi + 0.0]
        larger = max((abs(e) for e in ends if math.isfinite(e)), default=0)
        for i, rounding in enumerate((ROUND_FLOOR, ROUND_CEILING)):
            if spec and math.isfinite(ends[i]):
                near = float(format(ends[i], spec)) + 0.0
                with localcontext(rounding=rounding):
                    outer = float(format(Decimal(ends[i]), spec)) + 0.0
                slack = 1e-14 * max(abs(ends[i]), min(larger, 1))
                ends[i] = near if abs(near - ends[i]) <= slack else outer
        return f"[{ends[0]:{spec}}, {ends[1]:{spec}}]"

    def __str__(self) -> str:
        return format(self)

    @classmethod
    def _apply(cls, name: str, *operands: Any) -> Self:
        if name == "power":
            return cls.of(_power(*operands))
        return cls.of(KERNELS[name](*map(as_pair, operands)))

    @classmethod
    def _stack(cls, items: Sequence[Any]) -> Self:
        lo, hi = zip(*map(as_pair, items), strict=True)
        return cls.of((np.array(lo), np.array(hi)))

    def _rearrange(self, move: Callable[[Any, tuple[int, ...]], Any]) -> Self:
        return self.of((move(self._pair[0], ()), move(self._pair[1], ())))

    @np.errstate(all="ignore")
    def _sum(self, axis: int) -> Self:
        lo, hi = arithmetic.total(self._pair, axis)
        sure = np.count_nonzero(np.isfinite(lo + hi)) == lo.size
        result: Self = self.of((lo, hi)) if sure else self._fold("add", axis)
        return result

    def _ends(self) -> Pair:
        return self._pair


KERNELS: dict[str, Callable[..., Pair]] = {
    "add": arithmetic.add,
    "subtract": arithmetic.subtract,
    "multiply": arithmetic.multiply,
    "divide": arithmetic.divide,
    "negative": arithmetic.negative,
    "absolute": arithmetic.absolute,
    "square": arithmetic.square,
    "minimum": arithmetic.minimum,
    "maximum": arithmetic.maximum,
    **{name: getattr(elementary, name) for name in UNARY},
}


def as_pair(value: Any) -> Pair:
    """The bounds of an interval, or of a constant that meets one."""
    if isinstance(value, Interval):
        return value._pair
    if isinstance(value, (float, int)) and abs(value) < 2**53:
        number = np.float64(value)
        return number, number
    if isinstance(value, str):
        raise TypeError(f"{value!r} is text; write Interval({value!r}).")
    lo, hi = _enclose("a constant", value)
    if not ((lo < math.inf) & (hi > -math.inf)).all():
        raise ValueError(f"The constant {value!r} is not a real number.")
    return lo, hi


def _power(base: Any, exponent: Any) -> Pair:
    if type(exponent) is int and exponent == 2:
        return arithmetic.square(as_pair(base))
    x, y = as_pair(base), as_pair(exponent)
    if isinstance(exponent, Interval):
        return elementary.real_power(x, y)
    if not y[0].shape and y[0] in (1, 2) and y[0] == y[1]:
        return arithmetic.square(x) if y[0] == 2 else x
    whole = (y[0] == y[1]) & (y[0] % 1 == 0)
    if whole.all():
        return arithmetic.whole_power(x, y[0])
    if not whole.any():
        return elementary.real_power(x, y)
    # Give each kind a harmless exponent in the other's places.
    one = arithmetic.whole_power(x, np.where(whole, y[0], 1))
    other = elementary.real_power(select(whole, (1.0, 1.0), x), y)
    return select(whole, one, other)


def _enclose(name: str, value: Any) -> Pair:
    """The nearest floats at or below, and at or above, some numbers."""
    array = np.asarray(value)
    kind = array.dtype.kind
    if (kind == "f" and array.itemsize <= 8) or (
        kind in "biu" and (abs(array.astype(float)) < 2**53).all()
    ):
        floats = array.astype(float, copy=False)[()]
        return floats, floats
    try:
        pairs = [_enclose_exactly(entry) for entry in array.astype(object).flat]
    except (TypeError, ValueError, AttributeError, OverflowError):
        raise TypeError(
            f"{name}={value!r} must be a real number, or several."
        ) from None
    lo, hi = np.reshape(np.transpose(pairs), (2, *array.shape))
    return lo, hi


def _enclose_exactly(number: Any) -> tuple[float, float]:
    if isinstance(number, float):
        return number, number
    if not isinstance(number, str | Rational):
        number = Fraction(*number.as_integer_ratio())
    exact, largest = Fraction(number), Fraction(np.finfo(float).max)
    near = float(max(-largest, min(exact, largest)))
    return (
        near if near <= exact else math.nextafter(near, -math.inf),
        near if near >= exact else math.nextafter(near, math.inf),
    )


def _plain(value: Any) -> Any:
    """A Python number, or a copy of an array."""
    return value.copy() if value.shape else value.item()
