"""Turns estimates of work into times, by decoding a few words on this processor."""

import random
import time
from array import array
from collections.abc import Sequence
from itertools import chain

from .._code import Code
from .._errors import Error, LimitError

_ROUND = 0.003  # seconds that are long enough to measure
_AFFORDABLE = 0.1  # seconds for a word that may be decoded only to time it
_PATIENCE = 1.5  # seconds after which a measurement is given up, tables and all


def _measure(code: Code, method: str, radius: int, work: float) -> float | None:
    """Returns the seconds of processor time for a random word with so many errors."""
    rng, words = random.Random(radius), []
    try:
        for _ in range(4 if work * 4e-9 < _ROUND else 1):
            word = code.encode(rng.choices(range(code.q), k=code.k))
            for i in rng.sample(range(code.n), min(radius, code.n)):
                word[i] = (word[i] + rng.randrange(1, code.q)) % code.q
            words.append(word)
        batch = array("H", chain(*words)) * int(min(max(1, _ROUND * 1e9 / max(work, 1) / len(words)), 250))
        times = []
        for _ in range(2):  # the first may build tables
            start = time.process_time()
            code.decode_batch(batch, radius, method, threads=1, timeout=_PATIENCE)
            times.append(time.process_time() - start)
    except LimitError:
        return None
    return min(times) * code.n / len(batch) or None


def _rate_elsewhere(field: int, method: str) -> float:
    """Returns the seconds for a unit of work on a shorter code over the same field."""
    n = min(field - 1, 2000)
    code = Code("rs", q=field, n=n, k=max(1, n // 3))
    radius = (code.order_bound - 1) // 2
    try:
        work = code.estimate(radius, method=method).work
    except Error:
        return 1e-9
    seconds = _measure(code, method, radius, work)
    return seconds / work if seconds and work else 1e-9


def seconds_for(code: Code, field: int, method: str, plans: Sequence[tuple[int, float]]) -> list[float]:
    """Returns the time a word for each radius and its work, ascending. The decoders work over GF(field).

    The cheap ones are measured. The others get the time for a unit of work of the last of those.
    """
    rate, times = 0.0, []
    for radius, work in plans:
        affordable = work * rate <= _AFFORDABLE if rate else work * 1e-9 <= 3 * _AFFORDABLE
        seconds = _measure(code, method, radius, work) if affordable else None
        if seconds and work:
            rate = seconds / work
        rate = rate or _rate_elsewhere(field, method)
        times.append(seconds or work * rate)
    return times
