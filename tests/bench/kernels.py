"""The kernels' rates, and the multiplications of interpolation beside the paper's bound."""

import os
import re
import subprocess
import sys
from pathlib import Path

import agdec
from harness import LEVELS, PROGRAM, figure, heading, row

sys.path.append(str(Path(__file__).resolve().parents[1] / "python"))
from support import transmit  # noqa: E402


def rates() -> None:
    heading("Kernels on 4,096 symbols in cache, G symbols/s", "Field", "Kernel", *LEVELS)
    command = ["go", "test", "-run", "^$", "-bench", "Kernels/./MulAdd|Kernels/./Dot", "-benchtime", "20ms", "./gf"]
    found = {}
    for level in LEVELS:
        output = subprocess.check_output(command, cwd=PROGRAM.parents[1], text=True,
                                         env=dict(os.environ, AGDEC_CPU=level))
        found[level] = dict(re.findall(r"^Benchmark\w+/(\S+)/4096\S*\s.*\s(\S+) \S+$", output, re.MULTILINE))
    for name in found[LEVELS[0]]:
        row([*name.split("/"), *(figure(float(found[level][name])) for level in LEVELS)])


def proposition_3() -> None:
    heading("Multiplications of the interpolation, beside the bound of Proposition 3",
            "Code", "Radius", "(m, l)", "Counted", "Bound", "Bound over count")
    # With a_1 and the largest pole order of a y_j.
    for description, radius, rank, top in (
        ("hermitian q=16 u=20", 24, 4, 15), ("hermitian q=16 u=20", 26, 4, 15), ("hermitian q=64 u=100", 250, 8, 63),
        ("rs q=64 n=63 k=15", 30, 1, 0), ("rs q=256 n=255 k=63", 115, 1, 0),
    ):
        code = agdec.Code(description)
        found = code.list_decode(transmit(code, radius)[-1], radius, method="gs")
        m, ell = found.multiplicity, found.list_size
        degree = top + m * (code.n + 2 * code.genus - 1) + code.gamma[-1] * (ell - m)
        bound = degree**2 * sum(i * i for i in range(rank * (ell + 1) + 1)) // rank
        row([f"`{description}`", radius, (m, ell), f"{found.multiplications:,}", f"{bound:,}",
             figure(bound / found.multiplications)])
