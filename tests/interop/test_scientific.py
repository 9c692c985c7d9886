"""NumPy, Matplotlib and Dask."""

import subprocess
import sys
import tempfile
import tracemalloc
import unittest
from pathlib import Path

import numpy as np
from distributed import Client, LocalCluster

import agdec


class NumPy(unittest.TestCase):
    code = agdec.Code("hermitian", q=np.int64(16), gamma=np.array([0, 4, 5, 8]))
    messages = np.random.default_rng(1).integers(16, size=(5, 4))

    def words(self):
        return np.array([self.code.encode(message) for message in self.messages])

    def test_every_integer_type_and_layout(self):
        for dtype in ["u1", "i1", "u2", "i2", "u4", "i4", "u8", "i8", ">u2", ">i4", ">u8", object]:
            words = self.words().astype(dtype)
            for form in [words, np.asfortranarray(words), np.repeat(words, 2, axis=1)[:, ::2], words.ravel()]:
                np.testing.assert_array_equal(self.code.decode_batch(form).messages, self.messages)
            column = np.asfortranarray(words)[2]
            self.assertEqual(self.code.decode(column, np.array([1, 2])).message, list(self.messages[2]))
        for bad in [self.words() * 1.0, self.words() - 1, self.words().T, np.zeros((2, 2, 64), int)]:
            with self.assertRaises(agdec.InvalidInput):
                self.code.decode_batch(bad)
        with self.assertRaisesRegex(agdec.InvalidInput, "mask"):
            self.code.decode(self.words()[0], np.zeros(64, bool))

    def test_batches_are_not_copied(self):
        words = np.tile(self.words().astype(np.uint16), (4000, 1))
        words.flags.writeable = False
        tracemalloc.start()
        batch = self.code.decode_batch(words)
        codewords = np.asarray(batch.codewords)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        self.assertLess(peak, 1.3 * words.nbytes)
        self.assertEqual(codewords.ctypes.data, batch.codewords.flat.buffer_info()[0])
        np.testing.assert_array_equal(codewords, words)

    def test_soft_input(self):
        likelihoods = np.eye(16)[self.words()[0]] + 0.1
        for form in [likelihoods, likelihoods.astype("f4"), np.asfortranarray(likelihoods), likelihoods.astype(">f8")]:
            self.assertEqual(self.code.soft_decode(form)[0].message, list(self.messages[0]))
        code = agdec.Code("dvb")
        bits = np.unpackbits(np.frombuffer(code.encode_frame(b"numpy"), np.uint8)) * 2.0 - 1
        for dtype in ["i1", "i2", ">i2", "f2", ">f2", "f4", ">f4", "f8", "g"]:
            for form in [bits.astype(dtype), memoryview(bits.astype(dtype)), np.repeat(bits.astype(dtype), 2)[::2]]:
                self.assertEqual(code.soft_decode_frame(form).data, b"numpy")
        half = memoryview(np.asfortranarray(likelihoods.astype("f2")))
        self.assertEqual(self.code.soft_decode(half)[0].message, list(self.messages[0]))
        levels = (127.5 + 100 * bits).astype("u1")
        self.assertEqual(code.soft_decode_frame(levels, unsigned=np.True_).data, b"numpy")
        with self.assertRaisesRegex(agdec.InvalidInput, "unsigned=True"):
            code.soft_decode_frame(levels)

    def test_only_real_numbers_are_soft_input(self):
        for call, shape in [(agdec.Code("dvb").soft_decode_frame, 1632), (self.code.soft_decode, (64, 16))]:
            for dtype in ["c8", "c16", ">c8", "G"]:
                values = np.ones(shape, dtype)
                for form in [values, memoryview(values), list(values), values.astype(object), list(values.flat)]:
                    with self.assertRaisesRegex(agdec.InvalidInput, "must be (a )?real"):
                        call(form)
            for dtype in ["f4,f4", "U1", "M8[s]"]:
                with self.assertRaises(agdec.InvalidInput):
                    call(np.zeros(shape, dtype))


class Simulation(unittest.TestCase):
    def test_dask(self):
        keys = dict(decoders=["hard", "chase:0.1"], ebn0=[3, 5], trials=600, seed=9)
        with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster, \
                Client(cluster) as client:
            spread = agdec.simulate("rs q=32 k=21", executor=client.get_executor(), **keys)
        self.assertEqual(spread, agdec.simulate("rs q=32 k=21", **keys))

    def test_plot(self):
        with tempfile.TemporaryDirectory() as folder:
            plot, table = Path(folder, "rates.svg"), Path(folder, "rates.csv")
            subprocess.run([sys.executable, "-m", "agdec", "simulate", "rs q=16 k=9", "--ebn0", "2:12:5",
                            "--plot", plot, "--csv", table], check=True, capture_output=True)
            self.assertIn("Eb/N0", plot.read_text())
            self.assertEqual(len(table.read_text().splitlines()), 4)


class NumPyLayouts(unittest.TestCase):
    def test_masks_of_erasures(self):
        code = agdec.Code("rs q=16 k=7")
        sent = np.array([code.encode([i] * 6 + [1]) for i in range(4)], dtype=np.uint8)
        mask = (np.arange(60).reshape(4, 15) % 2).astype(bool)
        for form in [mask, mask.astype(int), mask.astype(np.uint8).ravel(), mask.ravel(), list(mask), mask.tolist(),
                     np.asfortranarray(mask), [list(row) for row in mask]]:
            np.testing.assert_array_equal(code.decode_batch(sent ^ mask, erasures=form).codewords, sent)
        for form in [mask[0], np.flatnonzero(mask[0]), list(mask[0]), np.broadcast_to(mask[0], mask.shape)]:
            np.testing.assert_array_equal(code.decode_batch(sent ^ mask[0], erasures=form).codewords, sent)
        for form in [mask.T, mask[:2], mask.astype(float), np.array([[1, 2]] * 4), np.array(3)]:
            with self.assertRaises(agdec.InvalidInput):
                code.decode_batch(sent, erasures=form)

    def test_identify_takes_a_table(self):
        code, rng = agdec.Code("dvb"), np.random.default_rng(1)
        frames = np.array([list(code.encode_frame(rng.bytes(188))) for _ in range(4)])
        self.assertEqual(agdec.identify(frames)[0].code, code)
