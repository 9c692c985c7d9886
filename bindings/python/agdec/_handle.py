"""Owns the library's codes and lists."""

from collections.abc import Mapping
from ctypes import byref, c_double, c_size_t, c_void_p, create_string_buffer
from typing import Any

from . import _abi
from ._arguments import brief, integer, options
from ._buffers import SIZE_T, address, zeros
from ._errors import InvalidInput
from ._library import is_current, library
from ._results import Candidate, Candidates


def describe(description: str, keys: Mapping[str, Any]) -> str:
    """Appends keyword arguments to a description."""
    if not isinstance(description, str):
        raise InvalidInput(f"a description is a str, not {brief(description)}")
    words = [f'{key}="{_spell(key, value)}"' for key, value in keys.items() if value is not None]
    return " ".join([description, *words])


def _spell(key: str, value: Any) -> str:
    if isinstance(value, (str, bool)):
        if '"' in str(value):
            raise InvalidInput(f"the value of {key} contains a quote")
        return str(value)
    if isinstance(value, Mapping):
        return ",".join(f"{_spell(key, name)}:{_spell(key, weight)}" for name, weight in value.items())
    if hasattr(value, "__iter__") and getattr(value, "shape", None) != ():
        return (";" if key == "equations" else ",").join(_spell(key, item) for item in value)
    return str(integer(key, value, 0, 2**62 - 1))


class Handle:
    """A code in one copy of the library, which lives as long as this object."""

    def __init__(self, description: str, limits: tuple[int, int], timeout: float | None = None) -> None:
        self.pointer = c_void_p()
        self.library = library()
        if "\0" in description:
            raise InvalidInput("the description contains a NUL character")
        self.library.code_new(description.encode(errors="replace"), options(limits, timeout=timeout),
                              byref(self.pointer))

    def __del__(self, is_current: Any = is_current) -> None:  # globals may be gone at exit
        if self.pointer and is_current(self.library):
            self.library.code_free(self.pointer)

    def description(self) -> str:
        length = c_size_t()
        self.library.code_description(self.pointer, None, 0, byref(length))
        text = create_string_buffer(length.value + 1)
        self.library.code_description(self.pointer, text, len(text), None)
        return text.value.decode()

    def candidates(self, n: int, k: int, function: Any, *arguments: Any) -> Candidates:
        """Calls a function that makes a list, and reads the list out."""
        found, info = c_void_p(), _abi.ListInfo()
        try:
            function(self.pointer, *arguments, byref(found))
            self.library.list_get_info(found, byref(info))
            return Candidates((self._candidate(found, i, n, k) for i in range(info.count)), _abi.METHODS[info.method],
                              info.iterations, info.multiplicity, info.list_size, info.multiplications)
        finally:
            if found:
                self.library.list_free(found)

    def _candidate(self, found: c_void_p, index: int, n: int, k: int) -> Candidate:
        codeword, message, distance, likelihood = zeros("H", n), zeros("H", k), c_size_t(), c_double()
        self.library.list_get(found, index, address(codeword), n, address(message), k, byref(distance))
        errors = zeros(SIZE_T, distance.value)
        self.library.list_get_errors(found, index, address(errors), len(errors), byref(likelihood))
        return Candidate(message.tolist(), codeword.tolist(), len(errors), errors.tolist(), likelihood.value)
