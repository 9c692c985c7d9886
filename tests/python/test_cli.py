"""The command line, and text as people save it."""

import csv
import io
import json
import subprocess
import sys
import tempfile
import unittest
from array import array
from pathlib import Path

import agdec
from agdec._cli.text import read_words, to_symbol
from support import ENVIRONMENT, python, soft_bits, transmit


def command(*arguments, data=b""):
    result = python("-m", "agdec", *arguments, data=data)
    return result.returncode, result.stdout, result.stderr.decode()


def text(*words):
    return "".join(" ".join(map(str, word)) + "\n" for word in words).encode()


class Text(unittest.TestCase):
    def read(self, data, q=16, header=False):
        self.notes = []
        stream = io.BytesIO(data if isinstance(data, bytes) else data.encode())
        return [[to_symbol(cell, q) for cell in cells] for _, cells in read_words(stream, header, self.notes.append)]

    def test_forms_of_the_same_words(self):
        clean = "1 12 3\n4 5 6\n"
        for form in [
            clean, "1,12,3\r\n4, 5, 6", "1;12;3;\r4;5;6;\r;;;\r", "1\t12\t3\n\n\n4\t5\t6\n\x1a",
            '"1","12","3"\n"4,5,6"', "```\n" + clean + "```", "## words\n#####\n" + clean,
            "# two words\n1\u00a012 3  # first\n  4 5 6 // second\n", "(1, 12, 3)\n(4, 5, 6)", "[ 1 12  3]\n[ 4  5  6]",
            "[ [ 1, 1\\\n2, 3 ], \n  [ 4, 5, 6 ] ];", "[[ 1 12\n   3]\n [ 4  5\n   6]]", "[(1, 12, 3), (4, 5, 6)]",
            "array([[ 1, 12,  3],\n       [ 4,  5,  6]], dtype=uint16)", "GF([1, 12, 3], order=2^4)\n{4, 5, 6}",
            "[np.int64(1), np.int64(12), np.int64(3)]\n[4. 5. 6.]", "1.000e+00 1.2e1 0x3\n+4 05 6.0",
            "1,0;12,0;3,0\n4;5;6",
            *(clean.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
            ("# é\n" + clean).encode("cp1252"),
        ]:
            self.assertEqual((self.read(form), self.notes), ([[1, 12, 3], [4, 5, 6]], []), form)

    def test_headers_are_skipped_aloud(self):
        self.assertEqual(self.read("Run of 2 June\n\nc0,c1,c2\n1,2,3\n"), [[1, 2, 3]])
        self.assertEqual([note[:6] for note in self.notes], ["line 1", "line 3"])
        self.assertEqual(self.read("0,1,2\n1,2,3\n", header=True), [[1, 2, 3]])

    def test_what_is_ambiguous_is_named(self):
        for form, cause in [
            ("#N/A,2,3", "'#N/A'"), ("1,2,3\n#DIV/0!,2,3", "'#DIV/0!'"), ("####,2,3", "'####'"), (",2,3", "empty"),
            ("1,,3", "empty"), ("1,2,3;4,5,6", "mixed"), ("1 2.5 3", "whole number"), ("1 2 x", "'x' is not"),
            ("1 2 3\na b c", "'a' is not"), ("[1 2 ... 8 9]", "shortened"), ("[1 2 3", "never closed"),
            ("[1 2 3)", "closes no"), ("[ Z(2)^0, 0*Z(2) ]", "integer"), ("(a^2, 1, a)", "not a number"),
            ("a b c", "no word"), ("1;1,000;3", "thousands"), (b"\x01\x02\x00\x03", "--binary"), ("1_0 2 3", "'1_0'"),
        ]:
            with self.assertRaisesRegex(agdec.InvalidInput, cause):
                self.read(form, q=1024)


class Commands(unittest.TestCase):
    def test_info(self):
        facts = json.loads(command("info", "hermitian", "q=16", "u=20", "--json")[1])
        self.assertEqual((facts["n"], facts["unique_radius"], facts["max_radius"]["gs"]), (64, 21, 27))
        self.assertIn(["55", "60", "4", "4", "6"], [row.split() for row in command("info", "hermitian q=16")[1]
                                                    .decode().splitlines()])
        unquoted = ["curve", "q=13", "weights=x:2,y:3", "equations=y^2 = x^3+x+1", "u=4"]
        self.assertIn(b"[17,4]", command("info", *unquoted)[1])

    def test_words(self):
        code = agdec.Code("klein u=10")
        message, sent, word = transmit(code, 6)
        self.assertEqual(command("encode", "klein u=10", data=text(message)), (0, text(sent), ""))
        status, output, errors = command("decode", "klein u=10",
                                         data=text(word, transmit(code, 9)[2], ["?"] * 12 + sent[12:]))
        self.assertEqual((status, output), (1, text(message, ["?"] * 8, message)))
        self.assertIn("line 2: too many errors", errors)
        status, output, errors = command("decode", "klein u=10", "--codewords", data=text(word, [], word[1:]))
        self.assertEqual((status, output), (2, text(sent)))
        self.assertEqual(errors, "agdec: line 3: the word has 22 symbols, but n=23\n")
        self.assertEqual(command("decode", "ccsds", "--radius", 40, data=text([0] * 255))[0], 3)

    def test_lists_from_a_file(self):
        word = [1, 1, 0, 0, 2]
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "words.txt")
            path.write_bytes(text(word))
            self.assertEqual(command("decode", "line q=5 u=0", "-r", 3, path), (0, b"0 | 1\n", ""))
            record = json.loads(command("decode", "line q=5 u=0", path, "-r", 3, "-m", "gs", "--json")[1])
            self.assertEqual([c["error_positions"] for c in record["candidates"]], [[0, 1, 4], [2, 3, 4]])
            self.assertEqual(command("decode", "line q=5 u=0", path, "-o", path)[0], 2)
            self.assertEqual(path.read_bytes(), text(word))
            self.assertEqual(command("decode", "line q=5 u=0", "-", "-r", 3, "-o", path, data=text(word)), (0, b"", ""))
            self.assertEqual(path.read_bytes(), b"0 | 1\n")

    def test_frames(self):
        data = bytes(range(250)) * 2
        frames = bytearray(command("encode", "dvb", "--binary", data=data)[1])
        self.assertEqual(len(frames), 500 + 3 * 16)
        bits = array("f", soft_bits(frames, range(0, 80, 8)))
        self.assertEqual(command("decode", "dvb", "--soft", "float32", data=bits.tobytes()), (0, data, ""))
        self.assertEqual(command("decode", "dvb", "--soft", "bits", data=text(bits[:1632]))[1], text(data[:188]))
        levels = bytes(128 + int(bit) for bit in bits)
        self.assertEqual(command("decode", "dvb", "--soft", "uint8", data=levels), (0, data, ""))
        frames[5] ^= 1
        frames[204:304] = bytes(100)
        status, output, errors = command("decode", "dvb", "--binary", data=frames)
        self.assertEqual((status, output, errors[:15]), (1, data[:188] + data[376:], "agdec: frame 2:"))

    def test_frames_stream(self):
        with subprocess.Popen([sys.executable, "-m", "agdec", "encode", "ccsds", "--binary", "--length", "4"],
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=ENVIRONMENT) as process:
            process.stdin.write(b"ping")
            process.stdin.flush()
            self.assertEqual(process.stdout.read(36), agdec.Code("ccsds").encode_frame(b"ping"))

    def test_simulate(self):
        output = command("simulate", "rs q=16 k=7", "--errors", "4:5", "-d", "hard,list:5", "-n", 300, "--csv")[1]
        rows = list(csv.DictReader(io.StringIO(output.decode())))
        self.assertEqual([(row["decoder"], row["level"], row["missed"]) for row in rows],
                         [("hard", "4", "0"), ("hard", "5", "300"), ("list:5", "4", "0"), ("list:5", "5", "0")])
