"""The buffers and calls behind the frame methods of Code. Settings are what options() returns."""

from ctypes import byref, c_size_t
from typing import Any

from . import _abi, _buffers
from ._arguments import INT32, integer
from ._buffers import SIZE_T, Integers, address, zeros
from ._parameters import Parameters
from ._results import Frame


def symbol_bits(code: Parameters) -> int:
    """Returns the bits that a symbol takes in a frame."""
    return (code.q - 1).bit_length() if is_packed(code) else 8


def is_packed(code: Parameters) -> bool:
    return " packed=true" in code.description


def full_data_length(code: Parameters, interleave: int) -> int:
    """Returns the bytes of data in a frame that is not shortened."""
    size = -(-code.k * integer("interleave", interleave, 1) * symbol_bits(code) // 8)
    length(code, "frame_length", min(size, INT32), interleave)  # refuses a code or a depth that has no frames
    return size


def soft_bits_in(code: Parameters, frame_length: int) -> int:
    """Returns the number of soft bits for a frame, with those that fill its last byte."""
    return frame_length * (8 if is_packed(code) else (code.q - 1).bit_length())


def length(code: Parameters, function: str, known: int, interleave: int) -> int:
    """Calls a function that gives one length of a frame from another."""
    other = c_size_t()
    code._call(function, known, integer("interleave", interleave, 1), byref(other))
    return other.value


def _octets(code: Parameters, what: str, values: Integers) -> memoryview:
    return _buffers.octets(what, values, 256 if is_packed(code) else code.q)


def encode(code: Parameters, data: Integers, interleave: int, settings: Any) -> bytes:
    source = _octets(code, "data", data)
    frame = zeros("B", length(code, "frame_length", len(source), interleave))
    code._call("encode_frame", address(source), len(source), interleave, settings, address(frame), len(frame))
    return frame.tobytes()


def decode(code: Parameters, received: Integers, interleave: int, erasures: Integers, radius: int, settings: Any,
           partial: bool) -> Frame:
    frame, erased = memoryview(bytearray(_octets(code, "frame", received))), _buffers.positions(erasures)
    return _fill(code, frame, interleave, settings, partial, "decode",
                 address(frame), len(frame), interleave, address(erased), len(erased), radius, settings)


def soft_decode(code: Parameters, values: memoryview, interleave: int, settings: Any, partial: bool) -> Frame:
    frame = zeros("B", length(code, "soft_frame_length", len(values), interleave))
    return _fill(code, frame, interleave, settings, partial, "soft_decode", address(values), len(values),
                 _abi.SOFT_TYPES.index(values.format), interleave, settings, address(frame), len(frame))


def _fill(code: Parameters, frame: memoryview, interleave: int, settings: Any, partial: bool, verb: str,
          *arguments: Any) -> Frame:
    """Calls a function that fills the frame, and whose last arguments report what it did."""
    data = zeros("B", length(code, "data_length", len(frame), interleave))
    corrected, changed, failed = zeros(SIZE_T, len(frame)), c_size_t(), []
    arguments += (address(corrected), len(corrected), byref(changed))
    if partial:
        marks = zeros("B", integer("interleave", interleave))
        code._call(verb + "_partial_frame", *arguments, address(marks), len(marks))
        failed = [j for j, mark in enumerate(marks) if mark]
    else:
        code._call(verb + "_frame", *arguments)
    code._call("frame_data", address(frame), len(frame), interleave, settings, address(data), len(data))
    return Frame(data.tobytes(), frame.tobytes(), corrected[:changed.value].tolist(), failed)
