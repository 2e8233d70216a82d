"""Numbers and counts as a sentence needs them."""

import math
import re
from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, Context


def number(value: float, digits: int = 4) -> str:
    """A float with a true minus sign and a short exponent."""
    if math.isnan(value):
        return "NaN"
    text = f"{value + 0.0:.{digits}g}"
    return re.sub(r"e\+?(-?)0*", r"e\1", text).replace("-", "−").replace("inf", "∞")


def coordinates(x: Iterable[float], digits: int = 4) -> str:
    """'1, 2, 3, 4, …': the first few coordinates of a point."""
    shown = [number(value, digits) for value in x]
    return ", ".join(shown[:4]) + ", …" * (len(shown) > 4)


def digits_to_tell(values: Iterable[float]) -> int:
    """The fewest digits, from 4 up, at which different values read differently."""
    distinct = set(values)
    for digits in range(4, 17):
        if len({number(value, digits) for value in distinct}) == len(distinct):
            return digits
    return 17


def apart(*values: float) -> list[str]:
    """Numbers with enough digits to show which is larger."""
    digits = digits_to_tell(values)
    return [number(value, digits) for value in values]


def enclosure(low: float, high: float) -> str:
    """'[0.12, 0.35]', rounded outward so that it stays true."""
    digits = min(digits_to_tell((low, high)), 15)
    ends = (
        float(Context(digits, way).create_decimal(float(end)))
        for end, way in ((low, ROUND_FLOOR), (high, ROUND_CEILING))
    )
    return f"[{', '.join(number(end, digits) for end in ends)}]"


def comparison(name: str, value: float, other_name: str, other: float) -> str:
    """'f(u) = 0.31 is above f(x) = 0.12'."""
    one, two = apart(value, other)
    verb = "is below" if value < other else "is above" if value > other else "equals"
    return f"{name} = {one} {verb} {other_name} = {two}"


def count(n: int, noun: str) -> str:
    """'1 call', '1,200 calls'."""
    return f"{n:,} {noun}{'' if n == 1 else 's'}"


def subscripted(letter: str, index: int) -> str:
    """'d₁' for the letter d and the index 0."""
    return letter + str(index + 1).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))
