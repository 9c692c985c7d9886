"""Turns sequences and buffers into the flat arrays that C reads.

Each function returns a one-dimensional memoryview, of the caller's own memory where
its layout allows.
"""

import ctypes
import operator
import struct
import sys
from array import array
from collections.abc import Iterable, Mapping, Set
from contextlib import suppress
from typing import Any, SupportsFloat, SupportsIndex

from ._arguments import brief, is_complex, real
from ._errors import InvalidInput

Integers = Iterable[SupportsIndex]
Reals = Iterable[SupportsFloat]

SIZE_T = {4: "I", 8: "Q"}[ctypes.sizeof(ctypes.c_size_t)]
_FOREIGN_ORDER = (">", "!") if sys.byteorder == "little" else ("<",)
_SIGNED, _UNSIGNED = frozenset("bhilqn"), frozenset("BHILQN?")


class _PyBuffer(ctypes.Structure):
    _fields_ = [("address", ctypes.c_void_p), ("rest", ctypes.c_void_p * 15)]


_get_buffer = ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.py_object, ctypes.c_void_p, ctypes.c_int)(
    ("PyObject_GetBuffer", ctypes.pythonapi))
_release_buffer = ctypes.PYFUNCTYPE(None, ctypes.c_void_p)(("PyBuffer_Release", ctypes.pythonapi))


def address(view: memoryview) -> int | None:
    """Returns where a contiguous view starts. The view keeps that memory in place."""
    if not view.nbytes:
        return None
    if not view.readonly:
        return ctypes.addressof(ctypes.c_char.from_buffer(view))
    info = _PyBuffer()  # from_buffer refuses memory that is read-only
    _get_buffer(view, ctypes.byref(info), 0)
    start: int = info.address
    _release_buffer(ctypes.byref(info))
    return start


def zeros(typecode: str, count: int) -> memoryview:
    return memoryview(array(typecode, (0,)) * count)


def _view(values: Any) -> memoryview | None:
    if isinstance(values, (list, tuple)):
        return None
    try:
        view = memoryview(values)
    except (TypeError, ValueError):
        return None
    return None if view.format == "O" else view


def _kind(view: memoryview) -> str:
    """Returns the format of an item without its byte order: a letter, if it is a plain number."""
    return view.format.lstrip("@=<>!")


def _items(what: str, values: Any) -> list[Any] | tuple[Any, ...]:
    if isinstance(values, (list, tuple)):
        return values
    if not isinstance(values, (str, Mapping, Set)):
        try:
            return list(values)
        except (TypeError, NotImplementedError):  # a memoryview iterates over few formats
            pass
    raise InvalidInput(f"the {what} must be a sequence of numbers, not {type(values).__name__}")


def _flat(view: memoryview, typecode: Any) -> memoryview:
    """Recasts a view as native items of the same size, in row-major order."""
    if view.format.startswith(_FOREIGN_ORDER):
        swapped = array(typecode, view.tobytes())
        swapped.byteswap()
        return memoryview(swapped)
    in_place = view.c_contiguous and view.nbytes and len(view.format) == 1
    flat: memoryview = (view.cast("B") if in_place else memoryview(view.tobytes())).cast(typecode)
    return flat


def _whole_numbers(view: memoryview) -> memoryview:
    """Recasts a view of integers as native ones. Their size is the view's, whatever its letter."""
    typecode = {1: "B", 2: "H", 4: "I", 8: "Q"}[view.itemsize]
    return _flat(view, typecode.lower() if _kind(view) in _SIGNED else typecode)


def _real_numbers(what: str, view: memoryview) -> Any:
    """Returns the items of a view of any real type, in row-major order."""
    kind, count = _kind(view), view.nbytes // view.itemsize
    if kind in _SIGNED | _UNSIGNED:
        return _whole_numbers(view)
    if kind in ("e", "f", "d"):
        return struct.unpack(f"{view.format[:-1]}{count}{kind}", view.tobytes())
    if kind == "g" and not view.format.startswith(_FOREIGN_ORDER):
        return (ctypes.c_longdouble * count).from_buffer_copy(view.tobytes())[:]
    if kind in ("Ze", "Zf", "Zd", "Zg", "F", "D", "G"):
        raise InvalidInput(f"the {what} must be real, not complex")
    raise InvalidInput(f"the {what} must be real numbers, not items of the format {view.format!r}")


def _check_shape(what: str, view: memoryview, row: int | None) -> None:
    shape = view.shape or ()
    if len(shape) != 1 and (row is None or shape[1:] != (row,)):
        wanted = "one dimension" if row is None else f"rows of {row}, or one flat run"
        raise InvalidInput(f"the {what} has the shape {shape}, but needs {wanted}")


def _bad_symbol(what: str, values: Any, q: int) -> InvalidInput:
    for position, value in enumerate(values):
        try:
            if not 0 <= operator.index(value) < q:
                return InvalidInput(
                    f"the {what} has the symbol {brief(value)} at position {position}, but symbols lie in 0..{q - 1}")
        except TypeError:
            return InvalidInput(f"the {what} has {brief(value)} at position {position}, which is not an integer")
    return InvalidInput(f"the {what} is not made of symbols")


def _integers(what: str, view: memoryview, q: int) -> memoryview:
    """Returns unsigned items of one or two bytes."""
    size, signed = view.itemsize, _kind(view) in _SIGNED
    if not signed and _kind(view) not in _UNSIGNED | {"c"}:
        raise InvalidInput(f"the {what} must hold integers, not items of the format {view.format!r}")
    flat = _whole_numbers(view)
    if size <= 2 and not signed:
        return flat
    raw, first = flat.tobytes(), 0 if sys.byteorder == "little" else 1
    if size <= 2:
        if raw[(size - 1) * (1 - first)::size].isascii():  # no sign bit is set
            return flat.cast("B").cast("B" if size == 1 else "H")
        raise _bad_symbol(what, flat, q)
    halves, low = array("H", raw), slice((size // 2 - 1) * first, None, size // 2)
    narrow = halves[low]
    halves[low] = array("H", (0,)) * len(narrow)
    if halves.tobytes() != bytes(len(raw)):
        raise _bad_symbol(what, flat, q)
    return memoryview(narrow)


def symbols(what: str, values: Any, q: int, row: int | None = None) -> memoryview:
    """Returns items of one or two bytes. With row, the values may be rows of that length."""
    view = _view(values)
    if view is not None:
        _check_shape(what, view, row)
        return _integers(what, view, q)
    items = _items(what, values)
    if row is not None and items and hasattr(items[0], "__len__"):
        rows = [symbols(f"word {i}", item, q) for i, item in enumerate(items)]
        for i, word in enumerate(rows):
            if len(word) != row:
                raise InvalidInput(f"word {i} has {len(word)} symbols, but n={row}")
        if all(word.itemsize == 1 for word in rows):
            return memoryview(b"".join(rows))
        return memoryview(b"".join(map(widen, rows))).cast("H")
    try:
        return memoryview(array("H", items))
    except (TypeError, OverflowError):
        raise _bad_symbol(what, items, q) from None


def widen(view: memoryview) -> memoryview:
    """Returns symbols as uint16_t."""
    if view.itemsize == 2:
        return view
    wide = bytearray(2 * len(view))
    wide[sys.byteorder == "big"::2] = view
    return memoryview(wide).cast("H")


def word(what: str, values: Any, q: int) -> memoryview:
    return widen(symbols(what, values, q))


def octets(what: str, values: Any, q: int) -> memoryview:
    view = symbols(what, values, q)
    try:
        return view if view.itemsize == 1 else memoryview(bytes(view.tolist()))
    except ValueError:
        raise _bad_symbol(what, view, min(q, 256)) from None


_NO_POSITIONS = memoryview(array(SIZE_T))


def is_boolean(value: Any) -> bool:
    """Knows those of NumPy too."""
    return type(value).__name__ in ("bool", "bool_")


def positions(values: Any) -> memoryview:
    """Returns erasures as size_t. The library checks their range."""
    if values is None or isinstance(values, tuple) and not values:
        return _NO_POSITIONS
    view = _view(values)
    if view is not None and view.ndim == 1 and _kind(view) in _SIGNED | _UNSIGNED - {"?"}:
        values = _whole_numbers(view)
    result = array(SIZE_T)
    for i, value in enumerate(_items("erasures", sorted(values) if isinstance(values, Set) else values)):
        if is_boolean(value):
            raise InvalidInput("erasures must list positions, not a mask of booleans")
        try:
            result.append(value)
        except (TypeError, OverflowError):
            raise InvalidInput(f"erasures[{i}] is {brief(value)}, which is not a position") from None
    return memoryview(result)


def reals(what: str, values: Any, keep: str, row: int | None = None) -> memoryview:
    """Returns doubles, or the values as they are if keep has their typecode."""
    view = _view(values)
    if view is not None:
        _check_shape(what, view, row)
        if _kind(view) in tuple(keep):
            return _flat(view, _kind(view))
        return memoryview(array("d", _real_numbers(what, view)))
    items = _items(what, values)
    if row is not None and items and hasattr(items[0], "__len__"):
        rows = [reals(f"{what} in row {i}", item, "d") for i, item in enumerate(items)]
        for i, numbers in enumerate(rows):
            if len(numbers) != row:
                raise InvalidInput(f"row {i} of the {what} has {len(numbers)} entries, but q={row}")
        return _flat(memoryview(b"".join(rows)), "d")
    if not any(map(is_complex, set(map(type, items)))):
        with suppress(TypeError, OverflowError):
            return memoryview(array("d", items))
    return memoryview(array("d", [real(f"entry {i} of the {what}", x) for i, x in enumerate(items)]))


def soft_bits(values: Any, unsigned: bool) -> memoryview:
    """Unless told otherwise, plain bytes are read as signed, since Python has no other kind."""
    view = _view(values)
    kind = "" if view is None else _kind(view)
    if kind == "?":
        raise InvalidInput("booleans are hard decisions, not soft bits: give 1 for True and -1 for False")
    if unsigned:
        return octets("input of unsigned soft bits", values, 256)
    if view is not None and kind in _UNSIGNED | {"c"}:
        if not isinstance(values, (bytes, bytearray, memoryview)) or view.itemsize > 1:
            raise InvalidInput("soft bits are signed, but these are of an unsigned type: "
                               "pass unsigned=True for 0..255, or convert them to int8 or float")
        return _flat(view, "b")
    return reals("soft bits", values, "bfd")
