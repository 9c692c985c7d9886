"""Reads the erasures of a batch, which are positions or a mask."""

from collections.abc import Iterator, Sequence, Set
from typing import Any

from . import _buffers
from ._errors import InvalidInput


def erasure_mask(erasures: Any, n: int, count: int) -> memoryview:
    """Returns a byte for each symbol of one word or of all count words, or none."""
    if isinstance(erasures, Iterator):
        erasures = list(erasures)
    if erasures is None or isinstance(erasures, Set) or not _is_mask(erasures, n, count):
        return _from_positions(_buffers.positions(erasures), n)
    if isinstance(erasures, (list, tuple)):
        erasures = [_plain(row, n, i) if hasattr(row, "__len__") else _number(row) for i, row in enumerate(erasures)]
    mask = _buffers.symbols("mask of erasures", erasures, 256, n)
    if _has_rows(erasures) and len(mask) != n * count:
        raise InvalidInput(f"the mask of erasures has {len(mask) // n} rows, but there are {count} words")
    return _buffers.octets("mask of erasures", mask, 256)


def _has_rows(erasures: Any) -> bool:
    if isinstance(erasures, (list, tuple)):
        return bool(erasures) and hasattr(erasures[0], "__len__")
    return bool(getattr(erasures, "ndim", 1) > 1)


def _is_mask(erasures: Any, n: int, count: int) -> bool:
    """Three or more zeros and ones cannot be distinct positions."""
    if _has_rows(erasures):
        return True
    if not isinstance(erasures, Sequence) and getattr(erasures, "ndim", 0) != 1 or not len(erasures):
        return False
    if _buffers.is_boolean(erasures[0]):
        return True
    return len(erasures) > 2 and len(erasures) in (n, n * count) and all(entry in (0, 1) for entry in erasures)


def _number(entry: Any) -> Any:
    """NumPy's booleans are no integers."""
    return bool(entry) if _buffers.is_boolean(entry) else entry


def _plain(row: Any, n: int, index: int) -> Any:
    if len(row) != n:
        raise InvalidInput(f"row {index} of the erasures has {len(row)} entries, but n={n}: "
                           "give one set of positions for all words, or a mask shaped like the words")
    return list(map(_number, row)) if isinstance(row, (list, tuple)) and type(row[0]) not in (bool, int) else row


def _from_positions(positions: memoryview, n: int) -> memoryview:
    mask = bytearray(n if positions else 0)
    for position in positions:
        if position >= n:
            raise InvalidInput(f"the erasure {position} is outside 0..{n - 1}")
        if mask[position]:
            raise InvalidInput(f"the erasure {position} is given twice")
        mask[position] = 1
    return memoryview(mask)
