"""The channels of soft.py, which owe nothing to the library's own simulation."""

import ctypes
import math
import random
from array import array


def bessel(x: float) -> float:
    """I0(x), by its power series."""
    total, term, k = 0.0, 1.0, 0
    while term > 1e-12 * total:
        k += 1
        total, term = total + term, term * (x / (2 * k)) ** 2
    return total


def tones(rng: random.Random, word: bytes, q: int, es_n0: float) -> "array[float]":
    """Sends a word by noncoherent FSK, and returns q likelihoods for each symbol."""
    likelihoods = array("d")
    for symbol in word:
        powers = [rng.expovariate(1) for _ in range(q)]
        powers[symbol] = rng.gauss(math.sqrt(es_n0), math.sqrt(0.5)) ** 2 + rng.gauss(0, math.sqrt(0.5)) ** 2
        likelihoods.extend(bessel(2 * math.sqrt(power * es_n0)) for power in powers)
    return likelihoods


class Viterbi:
    """The convolutional code of rate 1/2 and constraint length 7, with libfec's decoder."""

    TAPS = (0x6D, 0x4F)
    TAIL = 6
    AMPLITUDE = 32  # of the signal, in soft bytes

    def __init__(self, frame_bytes: int) -> None:
        self.fec = ctypes.CDLL("libfec.so.0")
        self.fec.create_viterbi27.restype = ctypes.c_void_p
        self.decoder = ctypes.c_void_p(self.fec.create_viterbi27(8 * frame_bytes))

    def send(self, rng: random.Random, frame: bytes, eb_n0: float) -> bytes:
        """Returns the frame as decoded after BPSK with white noise. Eb is for each of its bits."""
        bits = [byte >> (7 - i) & 1 for byte in frame for i in range(8)] + [0] * self.TAIL
        soft, register, sigma = bytearray(), 0, math.sqrt(1 / eb_n0)
        for bit in bits:
            register = (register << 1 | bit) & 0x7F
            for taps in self.TAPS:
                value = rng.gauss((register & taps).bit_count() % 2 * 2 - 1, sigma)
                soft.append(min(max(math.floor(128 + self.AMPLITUDE * value), 0), 255))
        decoded = ctypes.create_string_buffer(len(frame))
        self.fec.init_viterbi27(self.decoder, 0)
        self.fec.update_viterbi27_blk(self.decoder, bytes(soft), len(bits))
        self.fec.chainback_viterbi27(self.decoder, decoded, 8 * len(frame), 0)
        return decoded.raw
