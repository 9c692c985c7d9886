"""The class Code."""

import operator
from array import array
from collections.abc import Iterable
from ctypes import byref, c_int, c_size_t
from functools import partial
from itertools import compress, count
from typing import Any, SupportsFloat, SupportsIndex

from . import _abi, _buffers
from ._arguments import flag, integer, limit, options, radius_of, reserve
from ._buffers import SIZE_T, address, zeros
from ._handle import Handle, describe
from ._library import is_current
from ._results import Batch, Candidate, Candidates, Frame, Plan, Rows

Integers = Iterable[SupportsIndex]
Reals = Iterable[SupportsFloat]


class Code:
    """A one-point algebraic geometry code, named by a description.

    Code("hermitian q=16 u=37") and Code("hermitian", q=16, u=37) are the same.
    work_limit (roughly nanoseconds, by default 4e9) and memory_limit (bytes, by default
    1 GiB) bound the construction and each later word; timeout is for the construction.

    Symbols are the integers below q. A word is any sequence of them, or any buffer of
    integers. A code is immutable: threads may share it, it survives a fork, and it
    pickles by its description.
    """

    __slots__ = ("_limits", "_handle", "_info", "_description", "__weakref__")

    def __init__(self, description: str, /, *, work_limit: float | None = None, memory_limit: float | None = None,
                 timeout: float | None = None, **keys: Any) -> None:
        self._limits = (limit("work_limit", work_limit), limit("memory_limit", memory_limit))
        self._handle = handle = Handle(describe(description, keys), self._limits, timeout)
        self._description, self._info = handle.description(), _abi.CodeInfo()
        handle.library.code_get_info(handle.pointer, byref(self._info))

    def _bound(self) -> Handle:
        if not is_current(self._handle.library):
            self._handle = Handle(self._description, self._limits)
        return self._handle

    def _call(self, function: str, *arguments: Any) -> None:
        handle = self._bound()
        getattr(handle.library, function)(handle.pointer, *arguments)

    def __repr__(self) -> str:
        text = self._description
        return f"Code({text!r})" if len(text) < 200 else f"Code('{text:.200}...')"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Code):
            return NotImplemented
        return self._description == other._description

    def __hash__(self) -> int:
        return hash(self._description)

    def __reduce__(self) -> tuple[Any, ...]:
        work, memory = self._limits
        return partial(type(self), work_limit=work or None, memory_limit=memory or None), (self._description,)

    @property
    def description(self) -> str:
        """The canonical description, which builds an equal code."""
        return self._description

    @property
    def n(self) -> int:
        """The length."""
        return int(self._info.n)

    @property
    def k(self) -> int:
        """The dimension."""
        return int(self._info.k)

    @property
    def q(self) -> int:
        """The size of the field."""
        return int(self._info.q)

    @property
    def genus(self) -> int:
        """The genus of the curve."""
        return int(self._info.genus)

    @property
    def order_bound(self) -> int:
        """The bound of Andersen and Geil on the minimum distance."""
        return int(self._info.order_bound)

    @property
    def goppa_bound(self) -> int:
        """n - max(gamma), which may be 0 or negative."""
        return int(self._info.goppa_bound)

    def _read(self, function: str, typecode: str, length: int, *before: Any) -> list[int]:
        values = zeros(typecode, length)
        self._call(function, *before, address(values), length)
        return values.tolist()

    @property
    def gamma(self) -> list[int]:
        """The pole orders of the monomials that span the code, ascending."""
        return self._read("code_gamma", SIZE_T, self.k)

    @property
    def weight_bounds(self) -> list[int]:
        """For each s in gamma, lambda(s): a bound on the weight of a codeword of pole order s."""
        return self._read("code_weight_bounds", SIZE_T, self.k)

    @property
    def points(self) -> list[tuple[int, ...]]:
        """The coordinates of each position's point."""
        flat = self._read("code_points", "H", self.n * self._info.variables)
        return list(zip(*[iter(flat)] * self._info.variables))

    @property
    def information_set(self) -> list[int]:
        """The first k independent positions, where a systematic code has its message."""
        return self._read("code_information_set", SIZE_T, self.k, options(self._limits))

    def _matrix(self, function: str, rows: int) -> list[list[int]]:
        reserve(self._limits, (40 if self.q > 256 else 12) * rows * self.n, "the matrix")
        flat = zeros("H", rows * self.n)
        self._call(function, options(self._limits), address(flat), len(flat))
        return [flat[i * self.n:(i + 1) * self.n].tolist() for i in range(rows)]

    def generator_matrix(self) -> list[list[int]]:
        """Returns k rows: the codewords of the unit messages."""
        return self._matrix("code_generator_matrix", self.k)

    def parity_check_matrix(self) -> list[list[int]]:
        """Returns n - k independent rows that are orthogonal to the code."""
        return self._matrix("code_parity_check_matrix", self.n - self.k)

    def is_codeword(self, word: Integers) -> bool:
        """Tells whether the word lies in the code."""
        symbols, answer = _buffers.word("word", word, self.q), c_int()
        self._call("is_codeword", address(symbols), len(symbols), options(self._limits), byref(answer))
        return bool(answer.value)

    def encode(self, message: Integers) -> list[int]:
        """Returns the codeword of k symbols."""
        symbols = _buffers.word("message", message, self.q)
        return self._read("encode", "H", self.n, address(symbols), len(symbols), options(self._limits))

    def decode(self, word: Integers, erasures: Integers = (), *, timeout: float | None = None) -> Candidate:
        """Returns the codeword with 2 * errors + erasures < order_bound, or raises DecodeError."""
        symbols, erased = _buffers.word("word", word, self.q), _buffers.positions(erasures)
        codeword, message = zeros("H", self.n), zeros("H", self.k)
        self._call("decode", address(symbols), len(symbols), address(erased), len(erased),
                   options(self._limits, timeout=timeout), address(codeword), len(codeword),
                   address(message), len(message), None)
        errors = list(compress(count(), map(operator.ne, symbols, codeword)))
        if erased:
            errors = sorted(set(errors).difference(erased))
        return Candidate(message.tolist(), codeword.tolist(), len(errors), errors)

    def list_decode(self, word: Integers, radius: int | None, erasures: Integers = (), method: str = "auto",
                    timeout: float | None = None, *, multiplicity: int | None = None,
                    list_size: int | None = None) -> Candidates:
        """Returns every codeword within the radius, by distance and then by codeword.

        method is "voting", "gs", "rs" or "auto", the cheapest by estimate. multiplicity and
        list_size fix the parameters of "gs". A radius out of reach is refused at once, with
        the largest that is in reach. A limit raises LimitError; it never shortens the list.
        """
        symbols, erased = _buffers.word("word", word, self.q), _buffers.positions(erasures)
        handle = self._bound()
        return handle.candidates(
            self.n, self.k, handle.library.list_decode, address(symbols), len(symbols), address(erased), len(erased),
            radius_of(radius), options(self._limits, method, timeout, multiplicity=multiplicity, list_size=list_size))

    def estimate(self, radius: int | None, erasures: int = 0, method: str = "auto", *,
                 multiplicity: int | None = None, list_size: int | None = None) -> Plan:
        """Tells which method list_decode would run, given a number of erasures, and at what cost."""
        plan = _abi.PlanInfo()
        self._call("estimate", radius_of(radius), integer("erasures", erasures),
                   options(self._limits, method, multiplicity=multiplicity, list_size=list_size), byref(plan))
        return Plan(_abi.METHODS[plan.method], plan.work, bool(plan.feasible), plan.multiplicity, plan.list_size)

    def max_radius(self, method: str = "auto", erasures: int = 0) -> int:
        """Returns the largest radius that the method reaches within the limits, or -1."""
        radius = c_int()
        self._call("max_radius", integer("erasures", erasures), options(self._limits, method), byref(radius))
        return radius.value

    def decode_batch(self, words: Iterable[Integers] | Integers, radius: int | None = None, method: str = "auto",
                     threads: int | None = None, *, timeout: float | None = None) -> Batch:
        """List-decodes rows of n symbols, or one flat run of them, in parallel.

        The radius is by default half the order bound. A contiguous buffer of uint16, or of
        uint8 where q <= 256, is read in place, and the results have the same type.
        """
        flat = _buffers.symbols("batch", words, self.q, self.n)
        flat = _buffers.widen(flat) if self.q > 256 else flat
        size = len(flat) // self.n
        sizes, distances = array("i", (0,)) * size, array("i", (0,)) * size
        codewords, messages = (array(flat.format, (0,)) * (size * width) for width in (self.n, self.k))
        self._call("decode_batch", address(flat), len(flat), flat.itemsize, radius_of(radius),
                   options(self._limits, method, timeout, threads=threads),
                   sizes.buffer_info()[0], distances.buffer_info()[0], size,
                   *codewords.buffer_info(), *messages.buffer_info())
        return Batch(sizes, distances, Rows(codewords, self.n), Rows(messages, self.k))

    def soft_decode(self, likelihoods: Iterable[Reals] | Reals, method: str = "auto", effort: float | None = None, *,
                    timeout: float | None = None) -> Candidates:
        """Returns the codewords that a search finds, likeliest first.

        likelihoods has n rows of q numbers, each row at any scale. method is "chase", "kv"
        or "auto". effort scales the search, and is 1 by default.
        """
        values, handle = _buffers.reals("likelihoods", likelihoods, "d", self.q), self._bound()
        return handle.candidates(self.n, self.k, handle.library.soft_decode, address(values), len(values),
                                 options(self._limits, method, timeout, effort))

    def _length(self, function: str, length: int, interleave: int) -> int:
        other = c_size_t()
        self._call(function, length, integer("interleave", interleave, 1), byref(other))
        return other.value

    def frame_length(self, data_length: int, interleave: int = 1) -> int:
        """Returns the length of the frame that carries so many bytes."""
        return self._length("frame_length", integer("data_length", data_length), interleave)

    def encode_frame(self, data: Integers, interleave: int = 1) -> bytes:
        """Returns interleaved codewords, a byte a symbol. Short data shortens an rs code."""
        source = _buffers.octets("data", data, self.q)
        frame = zeros("B", self.frame_length(len(source), interleave))
        self._call("encode_frame", address(source), len(source), interleave, options(self._limits),
                   address(frame), len(frame))
        return frame.tobytes()

    def decode_frame(self, frame: Integers, interleave: int = 1, erasures: Integers = (), radius: int | None = None, *,
                     method: str = "auto", timeout: float | None = None) -> Frame:
        """Corrects a frame, or raises DecodeError. Erasures are positions in the frame.

        With a radius, each codeword becomes the nearest within it, and a tie is a failure.
        """
        copy = memoryview(bytearray(_buffers.octets("frame", frame, self.q)))
        erased = _buffers.positions(erasures)
        return self._frame(copy, interleave, "decode_frame", address(copy), len(copy), interleave, address(erased),
                           len(erased), radius_of(radius), options(self._limits, method, timeout))

    def soft_decode_frame(self, soft_bits: Reals, interleave: int = 1, effort: float | None = None, *,
                          method: str = "auto", timeout: float | None = None, unsigned: bool = False) -> Frame:
        """Decodes a frame from a soft value for each bit, or raises DecodeError.

        Positive means 1 and 0 unknown, at any scale, most significant bit first; bytes are
        read as int8. For values from 0 to 255, as Viterbi decoders and SDR programs give
        them, pass unsigned=True: then 255 is a sure 1, 0 a sure 0, and 127.5 unknown.

        A codeword is accepted only on evidence that noise gives less than once in 10,000 words.
        """
        values = _buffers.soft_bits(soft_bits, flag("unsigned", unsigned))
        frame = zeros("B", self._length("soft_frame_length", len(values), interleave))
        return self._frame(frame, interleave, "soft_decode_frame", address(values), len(values),
                           _abi.SOFT_TYPES.index(values.format), interleave,
                           options(self._limits, method, timeout, effort), address(frame), len(frame))

    def _frame(self, frame: memoryview, interleave: int, function: str, *arguments: Any) -> Frame:
        """Calls a function that fills the frame and ends with the positions that it changed."""
        data = zeros("B", self._length("data_length", len(frame), interleave))
        corrected, changed = zeros(SIZE_T, len(frame)), c_size_t()
        self._call(function, *arguments, address(corrected), len(corrected), byref(changed))
        self._call("frame_data", address(frame), len(frame), interleave, options(self._limits),
                   address(data), len(data))
        return Frame(data.tobytes(), frame.tobytes(), corrected[:changed.value].tolist())
