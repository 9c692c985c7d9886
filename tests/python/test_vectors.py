"""The known answers, through the binding, at every instruction-set level."""

import json
import unittest

import agdec
from support import ROOT, python


class KnownAnswers(unittest.TestCase):
    def test_vectors(self):
        paths = sorted((ROOT / "tests/data/vectors").glob("*.json"))
        self.assertEqual(len(paths), 18)
        for path in paths:
            with self.subTest(path.name):
                self.check(json.loads(path.read_text()))

    def check(self, known):
        code = agdec.Code(known["description"])
        for name in ("n", "k", "genus", "order_bound", "gamma"):
            self.assertEqual(getattr(code, name), known[name])
        self.assertEqual([list(point) for point in code.points], known["points"])
        for pair in known["encodings"]:
            self.assertEqual(code.encode(pair["message"]), pair["codeword"])
        for method in known["methods"]:
            for case in known["lists"]:
                found = code.list_decode(case["word"], case["radius"], case["erasures"], method)
                self.assertEqual([candidate.codeword for candidate in found], case["codewords"])
                self.assertEqual(found.method, method)


class Levels(unittest.TestCase):
    def test_lower_levels(self):
        for level in {"gfni": ["avx2", "generic"], "generic": []}.get(agdec.cpu(), ["generic"]):
            self.assertEqual(python("-c", "import agdec; print(agdec.cpu())", AGDEC_CPU=level).stdout.split(),
                             [level.encode()])
            result = python("-m", "unittest", "test_vectors.KnownAnswers", AGDEC_CPU=level)
            self.assertEqual(result.returncode, 0, result.stderr.decode())
