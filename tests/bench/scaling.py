"""make bench-scaling: how time and memory grow with n, on Hermitian codes of rate 7/8."""

import agdec
from harness import LEVELS, duration, heading, row, run

if __name__ == "__main__":
    heading("Decoding at half the order bound", "q", "n", "Errors", "Build and first word", "Peak memory", "A word")
    for r in (4, 5, 7, 8, 11, 16, 32):
        description = f"hermitian q={r * r} k={r**3 * 7 // 8}"
        errors = (agdec.Code(description).order_bound - 1) // 2
        time, _, peak = run("build", description, 0, cpu=LEVELS[0])
        row([r * r, f"{r**3:,}", errors, duration(time), f"{peak / 1e6:.0f} MB",
             duration(run("decode", description, errors, cpu=LEVELS[0]).seconds)])
