"""Text as people save it."""

import io
import unittest

import agdec
from agdec._cli import hexadecimal
from agdec._cli.text import read_words, to_symbols


class Text(unittest.TestCase):
    def read(self, data, q=16, header=False, width=None, is_hex=False):
        self.notes = []
        stream = io.BytesIO(data if isinstance(data, bytes) else data.encode())
        return [to_symbols(cells, q, width, is_hex)
                for _, cells in read_words(stream, header, self.notes.append, width, is_hex)]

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

    def test_matlab(self):
        for form in ["[1 12 3; 4 5 6]", "[1,12,3;4,5,6;]", "A = [1 12 3;  % first\n     4 5 6];", "[1 12 3\n 4 5 6]",
                     "[1 12 ...\n 3; 4 5 6]", "[1; 12; 3]\n[4; 5; 6]", "x = uint8([1 12 3; 4 5 6])"]:
            self.assertEqual((self.read(form, width=3), self.notes), ([[1, 12, 3], [4, 5, 6]], []), form)
        self.assertEqual(self.read("[1 2 3; 4 5 6]", width=6), [[1, 2, 3], [4, 5, 6]])
        self.assertEqual(self.read("ans =\n\n   1   2   3\n"), [[1, 2, 3]])
        for form, cause in [("[1 2 3;; 4 5 6]", "empty"), ("1 2 3; 4 5 6", "mixed with spaces")]:
            with self.assertRaisesRegex(agdec.InvalidInput, cause):
                self.read(form, width=6)


class Hex(unittest.TestCase):
    read = Text.read

    def test_forms_of_the_same_word(self):
        for q, word, forms in [
            (256, [0xd5, 7, 0x1e, 0xa3], ["d5071ea3", "D5 07 1E A3", "d5 7 1e a3", "d507 1ea3", "0xD5071EA3",
                                          "{0xd5, 0x07, 0x1e, 0xa3}", "d5:07:1e:a3", "D5-07-1E-A3", "b'd5071ea3'"]),
            (16, [13, 5, 0, 7], ["d507", "D 5 0 7", "d5 07", "0d 05 00 07", "0d050007"]),
            (1024, [0x3ff, 1], ["3ff001", "3FF 1", "03ff0001", "03 ff 00 01", "3f f0 01"]),
            (65536, [0xbeef, 0x1e3], ["beef01e3", "BEEF 1e3"]),
            (256, [0xd5, None, 3], ["d5??03", "d5 ? 3"]),
        ]:
            for form in forms:
                self.assertEqual((self.read(form, q, width=len(word), is_hex=True), self.notes), ([word], []), form)
            self.assertEqual(hexadecimal.write(word, q), forms[0])

    def test_mistakes(self):
        for form, cause in [("d5071", "5 hex digits"), ("1 2 3 4", "4 groups"), ("d5071ea3d5071ga3", "'g'"),
                            ("-5 3", "'-'"), ("d5,a7,n/a\n1 2", "'n'"), ("d5071ea3d5 ok\n1 2", "'o'")]:
            with self.assertRaisesRegex(agdec.InvalidInput, cause):
                self.read(form, 256, width=2, is_hex=True)

    def test_is_never_a_header(self):
        for form in ["26574d57f196cc8542e724f72e8a97", "d5 7f a1", "DEADBEEF", "a 3 f", "d5:7f:a1", "265745", "12e345"]:
            with self.assertRaisesRegex(agdec.InvalidInput, "add --hex"):
                self.read(form + "\n1 2 3\n", 256, width=3)
        for header in ("A,B,C", "c3,c2,c1", "c0,c1,note", "2024-06-02 run"):
            self.assertEqual(self.read(header + "\n1,2,3"), [[1, 2, 3]])
        self.assertEqual(self.read("frame\na b c\n", is_hex=True), [[10, 11, 12]])
