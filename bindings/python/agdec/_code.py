"""The class Code."""

from array import array
from collections.abc import Iterable
from ctypes import byref, c_int
from typing import Any

from . import _abi, _buffers, _frames
from ._arguments import flag, integer, options, radius_of
from ._buffers import Integers, Reals, address
from ._corrector import Corrector
from ._curve import Curve
from ._library import is_current
from ._masks import erasure_mask
from ._parameters import Parameters
from ._results import Batch, Candidate, Candidates, Frame, Plan, Rows


class Code(Parameters):
    """An algebraic geometry code, named by a description.

    Code("hermitian q=16 u=37"), Code("hermitian", q=16, u=37) and
    Code(Curve("hermitian q=16"), u=37) are the same. work_limit (by default 4e9, in units of
    about a nanosecond on AVX2) and memory_limit (bytes, by default 1 GiB) bound the
    construction and each later word; timeout is for the construction.

    Symbols are the integers below q. A word is any sequence of them, or any buffer of
    integers. A code is immutable: threads may share it, it survives a fork, and it
    pickles by its description.
    """

    __slots__ = ("_correctors",)

    def __init__(self, description: str | Curve, /, *, work_limit: float | None = None,
                 memory_limit: float | None = None, timeout: float | None = None, **keys: Any) -> None:
        super().__init__(description.description if isinstance(description, Curve) else description,
                         work_limit=work_limit, memory_limit=memory_limit, timeout=timeout, **keys)
        self._correctors: list[Corrector] = []  # those that no call is using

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
        try:
            corrector = self._correctors.pop()
        except IndexError:
            corrector = Corrector(self._bound(), self._limits, self.n, self.k, self.q)
        if not is_current(corrector.library):
            self._correctors.clear()
            return self.decode(word, erasures, timeout=timeout)
        try:
            return corrector.decode(word, erasures, timeout)
        finally:
            self._correctors.append(corrector)

    def list_decode(self, word: Integers, radius: int | None, erasures: Integers = (), method: str = "auto",
                    timeout: float | None = None, *, multiplicity: int | None = None,
                    list_size: int | None = None) -> Candidates:
        """Returns every codeword within the radius, by distance and then by codeword.

        method is "voting", "gs", "rs", "wu" or "auto", the cheapest by estimate. multiplicity
        and list_size fix the parameters of "gs". A radius out of reach is refused at once, with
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
                     threads: int | None = None, *, timeout: float | None = None,
                     erasures: Iterable[Integers] | Integers | None = None) -> Batch:
        """List-decodes rows of n symbols, or one flat run of them, in parallel.

        The radius is by default half the order bound. A contiguous buffer of uint16, or of
        uint8 where q <= 256, is read in place, and the results have the same type.

        erasures is one set of positions for all words, or a mask shaped like the words that is
        true at each erased symbol. The default radius of a word is what its erasures leave.
        """
        flat = _buffers.symbols("batch", words, self.q, self.n)
        flat = _buffers.widen(flat) if self.q > 256 else flat
        size = len(flat) // self.n
        sizes, distances = array("i", (0,)) * size, array("i", (0,)) * size
        codewords, messages = (array(flat.format, (0,)) * (size * width) for width in (self.n, self.k))
        mask = erasure_mask(erasures, self.n, size)
        self._call("decode_erased_batch", address(flat), len(flat), flat.itemsize, address(mask), len(mask),
                   radius_of(radius), options(self._limits, method, timeout, threads=threads),
                   sizes.buffer_info()[0], distances.buffer_info()[0], size,
                   *codewords.buffer_info(), *messages.buffer_info())
        return Batch(sizes, distances, Rows(codewords, self.n), Rows(messages, self.k))

    def soft_decode(self, likelihoods: Iterable[Reals] | Reals, method: str = "auto", effort: float | None = None, *,
                    timeout: float | None = None) -> Candidates:
        """Returns the codewords that a search finds, likeliest first.

        likelihoods has n rows of q numbers, each row at any scale. method is "osd", "chase",
        "kv" or "auto". effort scales the search, and is 1 by default.

        The likeliest find may well be wrong. Its field accepted says whether to believe it.
        """
        values, handle = _buffers.reals("likelihoods", likelihoods, "d", self.q), self._bound()
        return handle.candidates(self.n, self.k, handle.library.soft_decode, address(values), len(values),
                                 options(self._limits, method, timeout, effort))

    def frame_length(self, data_length: int, interleave: int = 1) -> int:
        """Returns the length of the frame that carries so many bytes."""
        return _frames.length(self, "frame_length", integer("data_length", data_length), interleave)

    def data_length(self, frame_length: int, interleave: int = 1) -> int:
        """Returns the number of bytes that a frame of this length carries."""
        return _frames.length(self, "data_length", integer("frame_length", frame_length), interleave)

    def encode_frame(self, data: Integers, interleave: int = 1, *, randomized: bool = False) -> bytes:
        """Returns interleaved codewords: a byte a symbol, or m bits if the code is packed.

        Short data shortens an rs or bch code. randomized adds the CCSDS pseudo-random sequence.
        """
        return _frames.encode(self, data, interleave, options(self._limits, randomized=randomized))

    def decode_frame(self, frame: Integers, interleave: int = 1, erasures: Integers = (), radius: int | None = None, *,
                     method: str = "auto", timeout: float | None = None, partial: bool = False, bursts: bool = False,
                     randomized: bool = False, effort: float | None = None) -> Frame:
        """Corrects a frame, or raises DecodeError. Erasures are positions of bytes in the frame.

        With a radius, each codeword becomes the nearest within it, and a tie is a failure.

        partial leaves a codeword that fails as it came, and lists it in the result's failed.
        bursts lets the codewords that decode help those that do not; effort scales that search.
        randomized says that the frame carries the CCSDS pseudo-random sequence. The result's
        frame keeps it, and its data does not.
        """
        settings = options(self._limits, method, timeout, effort, bursts=bursts, randomized=randomized)
        return _frames.decode(self, frame, interleave, erasures, radius_of(radius), settings, flag("partial", partial))

    def soft_decode_frame(self, soft_bits: Reals, interleave: int = 1, effort: float | None = None, *,
                          method: str = "auto", timeout: float | None = None, unsigned: bool = False,
                          partial: bool = False, bursts: bool = False, randomized: bool = False) -> Frame:
        """Decodes a frame from a soft value for each bit, or raises DecodeError.

        Positive means 1 and 0 unknown, at any scale, most significant bit first; bytes are
        read as int8. For values from 0 to 255, as Viterbi decoders and SDR programs give
        them, pass unsigned=True: then 255 is a sure 1, 0 a sure 0, and 127.5 unknown.

        A codeword is accepted only on evidence that noise gives less than once in 10,000 words.
        The other options are those of decode_frame.
        """
        values = _buffers.soft_bits(soft_bits, flag("unsigned", unsigned))
        settings = options(self._limits, method, timeout, effort, bursts=bursts, randomized=randomized)
        return _frames.soft_decode(self, values, interleave, settings, flag("partial", partial))
