"""agdec info: what a code can do, or which codes a curve offers."""

import argparse
import json
import re
from dataclasses import asdict
from typing import Any

from .._code import Code
from .._errors import InvalidInput
from .common import add_command, build, join_words, print_table


def register(commands: Any) -> None:
    parser = add_command(commands, "info", run, "show a code's parameters and reach, or the codes on a curve",
                         'a description, such as "hermitian q=16 u=37"; or a curve alone, such as "hermitian q=16"')
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def run(args: argparse.Namespace) -> int:
    description = " ".join(join_words(args.words))
    keys = re.sub(r"\"[^\"]*\"|'[^']*'", "", description)
    is_code = re.search(r"^\s*(rs|ccsds|dvb)\b|\s(u|k|gamma|designed[-_]distance)\s*=", keys, re.IGNORECASE)
    facts = describe_code(build(description, args)) if is_code else describe_curve(description, args)
    if args.json:
        print(json.dumps(facts))
    elif is_code:
        print_code(facts)
    else:
        print(f"{facts['curve']}: {facts['n']} points, genus {facts['genus']}\n")
        print_table([("k", "u", "Goppa bound", "order bound", "improved bound"),
                     *(list(row.values()) for row in facts["codes"])])
    return 0


def describe_code(code: Code) -> dict[str, Any]:
    half = max(0, (code.order_bound - 1) // 2)
    reach, plans = {}, []
    for method in ("voting", "gs", "rs"):
        try:
            reach[method] = last = code.max_radius(method)
        except InvalidInput:  # rs, on another kind of code
            continue
        # Of the radii that cost about the same, only the largest is worth a line.
        shown = float("inf")
        for radius in range(last, max(min(half, last) - 1, -1), -1):
            plan = code.estimate(radius, method=method)
            if plan.work < shown / 3 or radius == half:
                plans.append({"radius": radius, **asdict(plan)})
                shown = plan.work
    names = ("description", "n", "k", "q", "genus", "order_bound", "goppa_bound")
    return {**{name: getattr(code, name) for name in names}, "unique_radius": half, "max_radius": reach,
            "plans": sorted(plans, key=lambda plan: (plan["radius"], plan["work"]))}


def print_code(facts: dict[str, Any]) -> None:
    print("{description}\n[{n},{k}] over GF({q}), genus {genus}\n"
          "order bound {order_bound}, Goppa bound {goppa_bound}: unique decoding to {unique_radius} errors"
          .format(**facts))
    print("largest radius: " + ", ".join(f"{name} {radius if radius >= 0 else 'none'}"
                                         for name, radius in facts["max_radius"].items()) + "\n")
    print_table([("radius", "method", "estimated time a word"), *(
        (plan["radius"],
         "gs (m={multiplicity}, l={list_size})".format(**plan) if plan["method"] == "gs" else plan["method"],
         duration(plan["work"])) for plan in facts["plans"])])


def duration(nanoseconds: float) -> str:
    size, unit = next((size, unit) for size, unit in ((1e9, "s"), (1e6, "ms"), (1e3, "us"), (0, "ns"))
                      if nanoseconds >= size)
    return f"{float(f'{nanoseconds / (size or 1):.2g}'):g} {unit}"


def describe_curve(curve: str, args: argparse.Namespace) -> dict[str, Any]:
    """The order bound of a code is the least lambda on its gamma; the improved code takes the k largest."""
    whole = build(f"{curve} u={2**30 - 1}", args)
    bounds = whole.weight_bounds
    rows, least = [], whole.n
    for k, (u, bound, improved) in enumerate(zip(whole.gamma, bounds, sorted(bounds, reverse=True)), 1):
        least = min(least, bound)
        rows.append({"k": k, "u": u, "goppa_bound": whole.n - u, "order_bound": least, "improved_bound": improved})
    return {"curve": curve, "n": whole.n, "genus": whole.genus, "codes": rows}
