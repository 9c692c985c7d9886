"""make bench: the tables of docs/performance.md."""

import math
import random
import re
import subprocess
from statistics import median
from typing import Dict, List, Sequence

import agdec
from harness import PROGRAM, duration, figure, heading, row, run, seconds

LEVELS = {"gfni": ["gfni", "avx2", "generic"], "avx2": ["avx2", "generic"],
          "neon": ["neon", "generic"], "generic": ["generic"]}[agdec.cpu()]
RS = "ccsds basis=conventional"
LONG, LONGER = "hermitian q=256 k=3584", "hermitian q=1024 k=30720"

# Mode, code, errors, and the target in U.
WORKLOADS = [
    ("decode", "hermitian q=16 u=37", 13, 0.6),
    ("decode", "hermitian q=16 u=53", 5, 0.3),
    ("decode", "hermitian q=9 u=16", 5, 0.3),
    ("build", "hermitian q=16 u=37", 0, 80),
    ("list", "klein u=20", 2, 1),
    ("list", "hermitian q=16 designed_distance=6", 3, 4),
    ("list", "hermitian q=16 u=20", 24, 30),
    ("list", "rs q=64 n=63 k=15", 30, 1.5),
    ("list", "rs q=256 n=255 k=63", 115, 14),
    ("decode", LONG, 196, 40),
    ("decode", LONGER, 500, 40000),
]


def verdict(target: str, met: bool, known: float) -> str:
    return target if math.isnan(known) else f"{target}: {'met' if met else 'MISSED'}"


def in_units(name: str, target: float, *arguments: object, before: Sequence[str] = ()) -> float:
    """Prints a row of times in U, and returns the best."""
    pairs = [run(*arguments, cpu=level)[:2] for level in LEVELS]
    best, unit = pairs[0]
    row([name, *before, *(f"{duration(t)}, {figure(t / u)} U" for t, u in pairs),
         verdict(f"{target:,} U", best <= target * unit, unit)])
    return best


def reed_solomon() -> None:
    heading("RS(255,223), one thread, one C call a word", "Case", "libfec", *LEVELS, "Target")
    for case, errors, target in (("no error", 0, 50), ("16 errors", 16, 20), ("encode", "encode", 40)):
        pairs = [run("frame", RS, errors, peer=errors, cpu=level)[:2] for level in LEVELS]
        best, peer = pairs[0]
        row([case, duration(peer), *(f"{duration(t)}, {figure(p / t)}×" for t, p in pairs),
             verdict(f"{target}×", peer / best >= target, peer)])
    in_units("17 errors, complete list", 10, "frame", RS, 17, 17, before=["fails"])


def workloads() -> List[float]:
    heading("U is libfec's time for 16 errors", "Workload", *LEVELS, "Target")
    names = {"decode": "`{}`, {} errors", "list": "`{}`, radius {}", "build": "building `{}`"}
    return [in_units(names[mode].format(code, errors), target, mode, code, errors)
            for mode, code, errors, target in WORKLOADS]


def others() -> None:
    heading("Construction, erasures and threads", "Workload", "Measured", "Target")
    for code, limit, megabytes in ((LONG, 1, 100), (LONGER, 30, 1000)):
        time, _, peak = run("build", code, 0)
        row([f"building `{code}`", f"{duration(time)}, {peak / 1e6:.0f} MB",
             verdict(f"{limit} s, {megabytes:,} MB", time <= limit and peak <= megabytes * 1e6, time)])
    code = "hermitian q=16 u=37"
    row([f"`{code}`, 8 errors and 10 erasures", duration(seconds("erase", code, 8, 10)), ""])
    gain = median(seconds("batch", code, 13, 1) / seconds("batch", code, 13, 2) for _ in range(5))
    row([f"a batch of `{code}`, two threads over one", f"{gain:.2f}×", verdict("1.8×", gain >= 1.8, gain)])


def go_benchmarks(*arguments: str) -> List[List[str]]:
    output = subprocess.check_output(["go", "test", "-run", "^$", *arguments], cwd=PROGRAM.parents[1], text=True)
    return re.findall(r"^Benchmark\w+/(\S+?)(?:-\d+)?\s.*\s(\S+) \S+$", output, re.MULTILINE)


def kernels() -> Dict[str, float]:
    heading("Kernels on 4,096 symbols in cache, G symbols/s", "Field", "Kernel", *LEVELS)
    rates = dict(go_benchmarks("-bench", "Kernels", "-benchtime", "50ms", "./gf"))
    for name in dict.fromkeys(key.rsplit("/", 1)[0] for key in rates):
        row([*name.split("/"), *(figure(float(rates[f"{name}/{level}"])) for level in LEVELS)])
    return {name: float(rate) for name, rate in rates.items()}


def decode_one(description: str, errors: int) -> agdec.Candidates:
    code, rng = agdec.Code(description), random.Random(1)
    word = code.encode([rng.randrange(code.q) for _ in range(code.k)])
    for i in rng.sample(range(code.n), errors):
        word[i] = (word[i] + rng.randrange(1, code.q)) % code.q
    return code.list_decode(word, errors)


def ceiling(times: List[float], peak: float) -> None:
    heading(f"Counted multiplications over the whole time, beside the {peak:.0f} G/s of MulAdd in GF(256)",
            "Workload", "Method", "Multiplications", "G/s", "Of the ceiling")
    for index, (mode, code, errors, _) in enumerate(WORKLOADS):
        if mode != "build":
            found = decode_one(code, errors)
            rate = found.multiplications / times[index] / 1e9
            row([f"`{code}`, {errors}", found.method, f"{found.multiplications:,}", figure(rate),
                 f"{100 * rate / peak:.2g} %"])


def proposition_3() -> None:
    heading("Multiplications of the interpolation, beside the bound of Proposition 3",
            "Code", "Radius", "(m, l)", "Counted", "Bound", "Bound over count")
    # With a_1 and the largest pole order of a y_j.
    for description, radius, rank, top in (
        ("hermitian q=16 u=20", 24, 4, 15), ("hermitian q=16 u=20", 26, 4, 15), ("hermitian q=64 u=100", 250, 8, 63),
        ("rs q=64 n=63 k=15", 30, 1, 0), ("rs q=256 n=255 k=63", 115, 1, 0),
    ):
        code, found = agdec.Code(description), decode_one(description, radius)
        m, ell = found.multiplicity, found.list_size
        degree = top + m * (code.n + 2 * code.genus - 1) + code.gamma[-1] * (ell - m)
        bound = degree**2 * sum(i * i for i in range(rank * (ell + 1) + 1)) // rank
        row([f"`{description}`", radius, (m, ell), f"{found.multiplications:,}", f"{bound:,}",
             figure(bound / found.multiplications)])


if __name__ == "__main__":
    reed_solomon()
    best_times = workloads()
    others()
    ceiling(best_times, kernels()[f"q=256/MulAdd/{LEVELS[0]}"])
    proposition_3()
