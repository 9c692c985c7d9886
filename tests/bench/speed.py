"""make bench: the tables of docs/performance.md."""

import math
import re
import subprocess
from typing import Dict, List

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


def reed_solomon() -> None:
    heading("RS(255,223), one thread, one C call a word", "Case", "libfec", *LEVELS, "Target")
    for case, errors, target in (("no error", 0, 50), ("16 errors", 16, 20), ("encode", "encode", 40)):
        peer = seconds("libfec", errors)
        times = [seconds("frame", RS, errors, cpu=level) for level in LEVELS]
        row([case, duration(peer), *(f"{duration(t)}, {figure(peer / t)}×" for t in times),
             verdict(f"{target}×", peer / times[0] >= target, peer)])
    unit = seconds("libfec", 16)
    times = [seconds("frame", RS, 17, 17, cpu=level) for level in LEVELS]
    row(["17 errors, complete list", "fails", *(f"{duration(t)}, {figure(t / unit)} U" for t in times),
         verdict("10 U", times[0] <= 10 * unit, unit)])


def workloads() -> Dict[str, float]:
    heading("U is libfec's time for 16 errors, measured before each row", "Workload", *LEVELS, "Target")
    best = {}
    for mode, code, errors, target in WORKLOADS:
        name = {"decode": f"`{code}`, {errors} errors", "list": f"`{code}`, radius {errors}",
                "build": f"building `{code}`"}[mode]
        unit = seconds("libfec", 16)
        times = [seconds(mode, code, errors, cpu=level) for level in LEVELS]
        best[name] = times[0]
        row([name, *(f"{duration(t)}, {figure(t / unit)} U" for t in times),
             verdict(f"{target:,} U", times[0] <= target * unit, unit)])
    return best


def others() -> None:
    heading("Construction, erasures and threads", "Workload", "Measured", "Target")
    for code, limit, megabytes in ((LONG, 1, 100), (LONGER, 30, 1000)):
        time, peak = run("build", code)
        row([f"building `{code}`", f"{duration(time)}, {peak / 1e6:.0f} MB",
             verdict(f"{limit} s, {megabytes:,} MB", time <= limit and peak <= megabytes * 1e6, time)])
    code = "hermitian q=16 u=37"
    row([f"`{code}`, 8 errors and 10 erasures", duration(seconds("erase", code, 8, 10)), ""])
    gain = seconds("batch", code, 13, 1) / seconds("batch", code, 13, 2)
    row([f"a batch of `{code}`, two threads over one", f"{gain:.2f}×", verdict("1.8×", gain >= 1.8, gain)])


def go_benchmarks(*arguments: str) -> List[List[str]]:
    output = subprocess.check_output(["go", "test", "-run", "^$", *arguments], cwd=PROGRAM.parents[1], text=True)
    return re.findall(r"^Benchmark\w+/(\S+?)(?:-\d+)?\s.*\s(\S+) \S+$", output, re.MULTILINE)


def kernels() -> None:
    heading("Kernels on 4,096 symbols in cache, G symbols/s", "Field", "Kernel", *LEVELS)
    rates = dict(go_benchmarks("-bench", "Kernels", "-benchtime", "50ms", "./gf"))
    for name in dict.fromkeys(key.rsplit("/", 1)[0] for key in rates):
        row([*name.split("/"), *(figure(float(rates[f"{name}/{level}"])) for level in LEVELS)])


if __name__ == "__main__":
    reed_solomon()
    workloads()
    others()
    kernels()
