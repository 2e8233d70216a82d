"""Time a piece of work."""

import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def timed(work: Callable[[], T]) -> tuple[float, T]:
    """Its processor time, in seconds, and what it returns."""
    start = time.process_time()
    result = work()
    return time.process_time() - start, result
