"""The example flowgraph, compiled by Companion and run on a noisy recording."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from gnuradio.filter import firdes

import agdec

EXAMPLE = Path(__file__).resolve().parents[2] / "docs/examples/ccsds_receiver.grc"
SAMPLES = 4  # for a bit
SYNC = bytes.fromhex("1acffc1d")
# In place of the block, it decodes the same frames from their signs.
HARD = """
import agdec.gnuradio, pmt, numpy, runpy
class Hard(agdec.gnuradio.FrameDecoder):
    def handle_pdu(self, pdu):
        octets = numpy.packbits(numpy.array(pmt.f32vector_elements(pmt.cdr(pdu))) > 0).tolist()
        super().handle_pdu(pmt.cons(pmt.car(pdu), pmt.init_u8vector(len(octets), octets)))
agdec.gnuradio.FrameDecoder = Hard
runpy.run_path("ccsds_receiver.py", run_name="__main__")
"""


def randomise(frame):
    """Adds the sequence of x^8 + x^7 + x^5 + x^3 + 1, which starts with eight ones."""
    bits = [1] * 8
    while len(bits) < 8 * len(frame):
        bits.append(bits[-1] ^ bits[-3] ^ bits[-5] ^ bits[-8])
    return bytes(np.packbits(bits) ^ np.frombuffer(frame, np.uint8))


def recording(messages, ebn0, phase, rng):
    """Returns BPSK with an offset in frequency and in time, between idle bits."""
    frames = b"".join(SYNC + randomise(agdec.Code("ccsds").encode_frame(data)) for data in messages)
    bits = np.unpackbits(np.frombuffer(rng.bytes(400) + frames + rng.bytes(400), np.uint8))
    pulses = np.zeros(SAMPLES * len(bits))
    pulses[1::SAMPLES] = 2.0 * bits - 1
    taps = np.array(firdes.root_raised_cosine(1, SAMPLES, 1, 0.35, 11 * SAMPLES))
    signal = np.convolve(pulses, taps / np.linalg.norm(taps))
    signal = signal * np.exp(1j * (phase + 1e-4 * np.arange(len(signal))))
    deviation = np.sqrt(255 / 223 / 10 ** (ebn0 / 10) / 2)
    return (signal + deviation * rng.standard_normal(2 * len(signal)).view(complex)).astype(np.complex64)


class Receiver(unittest.TestCase):
    def run_in(self, folder, *command):
        environment = dict(os.environ, HOME=folder, GRC_BLOCKS_PATH=str(Path(agdec.__file__).parent / "grc"))
        result = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=300)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)

    def receive(self, folder, *program):
        self.run_in(folder, sys.executable, *program)
        data = Path(folder, "data.bin").read_bytes()
        return [data[i:i + 223] for i in range(0, len(data), 223)]

    def test_recovers_what_hard_decoding_loses(self):
        rng = np.random.default_rng(1)
        messages = [rng.bytes(223) for _ in range(30)]
        with tempfile.TemporaryDirectory() as folder:
            self.run_in(folder, "grcc", "-o", folder, EXAMPLE)
            for phase in (0.4, 0.4 + np.pi):
                recording(messages, 4.9, phase, rng).tofile(Path(folder, "baseband.cf32"))
                soft, hard = self.receive(folder, "ccsds_receiver.py"), self.receive(folder, "-c", HARD)
                self.assertEqual(soft, [data for data in messages if data in soft])
                self.assertLess(set(hard), set(soft))
                self.assertGreaterEqual(len(soft), 28)
                self.assertLessEqual(len(hard), 15)
