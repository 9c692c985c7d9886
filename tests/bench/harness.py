"""What the benchmark scripts share: running build/bench, and printing tables."""

import math
import os
import subprocess
from pathlib import Path
from typing import Iterable, NamedTuple, Optional

import agdec

PROGRAM = Path(__file__).resolve().parents[2] / "build" / "bench"
# Targets are judged on the first: AVX2, where the processor has it.
LEVELS = {"gfni": ["avx2", "gfni", "generic"], "avx2": ["avx2", "generic"],
          "neon": ["neon", "generic"], "generic": ["generic"]}[agdec.cpu()]


class Measurement(NamedTuple):
    seconds: float
    libfec: float  # NaN without it
    peak_bytes: float

    @property
    def relative(self) -> float:
        """The time over libfec's beside it, which compares across runs; without libfec, the seconds."""
        return self.seconds if math.isnan(self.libfec) else self.seconds / self.libfec


def run(*arguments: object, peer: object = 16, cpu: Optional[str] = None) -> Measurement:
    environment = dict(os.environ, AGDEC_CPU=cpu) if cpu else None
    command = [str(PROGRAM), str(peer), *map(str, arguments)]
    return Measurement(*map(float, subprocess.check_output(command, env=environment).split()))


def seconds(*arguments: object) -> float:
    return run(*arguments).seconds


def figure(value: float, unit: str = "") -> str:
    """Three significant digits, without an exponent."""
    if math.isnan(value):
        return "-"
    digits = max(0, 2 - math.floor(math.log10(value))) if value > 0 else 0
    return f"{value:,.{digits}f} {unit}".strip()


def duration(time: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3)):
        if time >= size:
            return figure(time / size, unit)
    return figure(time * 1e6, "µs")


def verdict(target: str, met: bool, known: float) -> str:
    return target if math.isnan(known) else f"{target}: {'met' if met else 'MISSED'}"


def row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    row(columns)
    print("|---" * len(columns) + "|")
