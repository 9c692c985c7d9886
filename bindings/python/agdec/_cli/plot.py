"""Draws error rates. Only this module needs Matplotlib."""

import importlib
from pathlib import Path
from typing import Any

from .._errors import InvalidInput
from .._simulate import ErrorRate


def _new_figure() -> Any:
    try:
        return importlib.import_module("matplotlib.figure").Figure(figsize=(7.5, 4.5), layout="constrained")
    except ImportError:
        raise InvalidInput("--plot needs Matplotlib: pip install 'agdec[plot]'") from None


def check(path: str) -> None:
    """Raises now what draw would raise later."""
    formats = _new_figure().canvas.get_supported_filetypes()
    if Path(path).suffix[1:].lower() not in formats:
        raise InvalidInput(f"--plot {path}: the name must end in one of {', '.join(formats)}")
    if not Path(path).parent.is_dir():
        raise InvalidInput(f"--plot {path}: there is no such directory")


def draw(rates: list[ErrorRate], path: str) -> None:
    """One colour a code, one style a decoder. A point without errors shows as its upper bound."""
    figure = _new_figure()
    axes = figure.subplots()
    codes, decoders = list(dict.fromkeys(r.code for r in rates)), list(dict.fromkeys(r.decoder for r in rates))
    for i, code in enumerate(codes):
        for j, decoder in enumerate(decoders):
            curve = sorted((r for r in rates if (r.code, r.decoder) == (code, decoder)), key=lambda r: r.level)
            seen, clean = [r for r in curve if r.frame_error_rate], [r for r in curve if not r.frame_error_rate]
            colour = f"C{i if len(codes) > 1 else j}"
            axes.errorbar([r.level for r in seen], [r.frame_error_rate for r in seen],
                          [[abs(r.frame_error_rate - r.interval[side]) for r in seen] for side in (0, 1)],
                          color=colour, marker="os^Dx"[j % 5], linestyle=("--", "-", ":", "-.")[j % 4], markersize=4,
                          capsize=2, label=f"{code:.48}, {decoder}")
            axes.plot([r.level for r in clean], [r.interval[1] for r in clean], "v", color=colour, fillstyle="none")
    if not all(r.frame_error_rate for r in rates):
        axes.plot([], [], "v", color="grey", fillstyle="none", label="no error seen: upper bound")
    axes.set(yscale="log", ylabel="frame error rate",
             xlabel="symbol errors" if rates[0].channel == "errors" else "Eb/N0 (dB)")
    axes.grid(True, which="both", alpha=0.25)
    axes.legend(fontsize="small")
    figure.savefig(path, dpi=110)
