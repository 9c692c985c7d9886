"""make bench-soft: the figures of docs/soft-decoding.md, and its plot as build/soft-gain.png."""

import json
import math
import os
import random
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import List

import agdec
from agdec._cli import plot
from harness import PROGRAM, duration, figure, heading, row, run

NOISE_FRAMES = 20000
TRIALS = 100000


def satellite(folder: str) -> None:
    frames = [json.loads(line) for line in Path(folder, "noisy.jsonl").read_text().splitlines()]
    code = agdec.Code("ccsds basis=conventional")
    heading(f"{len(frames)} satellite frames with noise added; libfec recovers "
            f"{sum(frame['libfec'] >= 0 for frame in frames)}", "Effort", "Recovered", "Wrong", "Mean time")
    for effort in (0.1, 1, 10):
        results: Counter[bool] = Counter()
        unit, start = run("frame", "ccsds", 0).libfec, time.perf_counter()
        for frame in frames:
            try:
                got = code.soft_decode_frame(bytes.fromhex(frame["soft"]), effort=effort)
                results[got.frame.hex() == frame["sent"]] += 1
            except agdec.DecodeError:
                pass
        mean = (time.perf_counter() - start) / len(frames)
        row([effort, results[True], results[False], f"{duration(mean)}, {figure(mean / unit)} U"])


def accepts_noise(code: agdec.Code, seed: int) -> bool:
    rng = random.Random(seed)
    try:
        return bool(code.soft_decode_frame([rng.gauss(0, 1) for _ in range(8 * code.n)]))
    except agdec.DecodeError:
        return False


def noise() -> None:
    heading("Pure Gaussian noise", "Code", "Frames", "Accepted")
    for name in ("ccsds", "dvb"):
        with ThreadPoolExecutor(os.cpu_count()) as threads:
            accepted = sum(threads.map(accepts_noise, [agdec.Code(name)] * NOISE_FRAMES, range(NOISE_FRAMES)))
        row([f"`{name}`", f"{NOISE_FRAMES:,}", accepted])


def curve(code: str, decoder: str, level: float) -> List[agdec.ErrorRate]:
    """Raises Eb/N0 by a quarter of a dB until the rate is below 10^-3, with more trials as it falls."""
    rates: List[agdec.ErrorRate] = []
    while not rates or rates[-1].frame_error_rate >= 1e-3:
        trials = int(min(TRIALS, 1000 / rates[-1].frame_error_rate)) if rates else 2000
        rates += agdec.simulate(code, decoder, ebn0=level + len(rates) / 4, trials=trials)
    return rates


def crossing(rates: List[agdec.ErrorRate]) -> float:
    above, below = rates[-2].frame_error_rate, max(rates[-1].frame_error_rate, 1 / TRIALS)
    return rates[-2].level + math.log(above / 1e-3) / math.log(above / below) / 4


def gains() -> None:
    heading("Eb/N0 at a frame error rate of 10^-3", "Code", "Hard", "Soft", "Gain", "Wrong soft frames", "Target")
    every = []
    for code, start, target in (("rs q=256 k=239", 5.25, 0.6), ("hermitian q=16 k=32", 3.75, 1.0)):
        hard, soft = curve(code, "hard", start), curve(code, "frame", start)
        gain, every = crossing(hard) - crossing(soft), every + hard + soft
        row([f"`{code}`", f"{crossing(hard):.2f} dB", f"{crossing(soft):.2f} dB", f"{gain:.2f} dB",
             f"{sum(r.wrong for r in soft)} of {sum(r.trials for r in soft):,}",
             f"{target} dB: {'met' if gain >= target else 'MISSED'}"])
    try:
        plot.draw(every, str(PROGRAM.parent / "soft-gain.png"))
    except agdec.InvalidInput as error:
        print(f"\nNo plot: {error}")


if __name__ == "__main__":
    if os.environ.get("AGDEC_SATELLITE_FRAMES"):
        satellite(os.environ["AGDEC_SATELLITE_FRAMES"])
    noise()
    gains()
