"""What the benchmark scripts share: running build/bench, and printing tables."""

import math
import os
import subprocess
from pathlib import Path
from typing import Iterable, List, Optional, Tuple

PROGRAM = Path(__file__).resolve().parents[2] / "build" / "bench"


def run(*arguments: object, cpu: Optional[str] = None) -> List[float]:
    environment = dict(os.environ, AGDEC_CPU=cpu) if cpu else None
    command = [str(PROGRAM), *map(str, arguments)]
    return [float(x) for x in subprocess.check_output(command, env=environment).split()]


def seconds(*arguments: object, cpu: Optional[str] = None) -> float:
    return run(*arguments, cpu=cpu)[0]


def beside_libfec(case: object, *arguments: object, cpu: Optional[str] = None) -> Tuple[float, float]:
    """Returns a time and libfec's, run in turn. Of five such pairs it takes that of the median ratio."""
    pairs = [(seconds(*arguments, cpu=cpu), seconds("libfec", case))]
    while len(pairs) < 5 and pairs[0][0] < 0.02:
        pairs.append((seconds(*arguments, cpu=cpu), seconds("libfec", case)))
    return sorted(pairs, key=lambda pair: pair[0] / pair[1])[len(pairs) // 2]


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


def row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    row(columns)
    print("|---" * len(columns) + "|")
