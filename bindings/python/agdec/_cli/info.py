"""agdec info: what a code can do, or which codes a curve offers."""

import argparse
import json
import re
from dataclasses import asdict
from typing import Any

from .. import _abi
from .._code import Code
from .._curve import Curve, is_curve
from .._errors import Error, InvalidInput
from .._library import cpu
from . import geometry, timing
from .common import add_command, build, join_words, print_table, warn


def register(commands: Any) -> None:
    parser = add_command(commands, "info", run, "show a code's parameters and reach, or the codes on a curve",
                         'a description, such as "hermitian q=16 u=37"; or a curve alone, such as "hermitian q=16"')
    parser.add_argument("--full", action="store_true", help="show every place and gap, and all of the standard form")
    parser.add_argument("--json", action="store_true", help="print one JSON object, in full")


def run(args: argparse.Namespace) -> int:
    description = " ".join(join_words(args.words))
    args.full = args.full or args.json
    if is_curve(description):
        show_curve(description, args)
    else:
        show_code(build(description, args), args)
    return 0


def show_code(code: Code, args: argparse.Namespace) -> None:
    facts, curve = describe_code(code), code.curve
    # A Reed-Solomon, BCH or Goppa code lies on the line without naming it.
    names_curve = curve.description.split()[0] == code.description.split()[0]
    shape = geometry.describe(curve, code, args.full) if names_curve else {}
    if args.json:
        print(json.dumps({**facts, **shape}))
        return
    print("{description}\n[{n},{k}] over GF({q}), genus {genus}\n"
          "order bound {order_bound}, Goppa bound {goppa_bound}: unique decoding to {unique_radius} errors"
          .format(**facts))
    print("largest radius: " + ", ".join(f"{name} {radius if radius >= 0 else 'none'}"
                                         for name, radius in facts["max_radius"].items()))
    print(geometry.modulus_line(code), *(geometry.lines(shape, True, args.full) if shape else []), "", sep="\n")
    print_table([("radius", "method", f"estimated time a word on this processor ({facts['cpu']})"), *(
        (plan["radius"], plan["method"] + " (m={multiplicity}, l={list_size})".format(**plan) * bool(plan["list_size"]),
         duration(plan["seconds"])) for plan in facts["plans"])])


def describe_code(code: Code) -> dict[str, Any]:
    half = max(0, (code.order_bound - 1) // 2)
    reach, plans = {}, []
    for method in _abi.LIST_METHODS:
        try:
            reach[method] = code.max_radius(method)
        except InvalidInput:  # the method is for another kind of code
            continue
        plans += plans_of(code, method, half, reach[method])
    names = ("description", "n", "k", "q", "modulus", "genus", "order_bound", "goppa_bound")
    return {**{name: getattr(code, name) for name in names}, "unique_radius": half, "max_radius": reach, "cpu": cpu(),
            "plans": sorted(plans, key=lambda plan: (plan["radius"], plan["work"]))}


def plans_of(code: Code, method: str, half: int, last: int) -> list[dict[str, Any]]:
    """Of the radii that cost about the same, only the largest is worth a line."""
    plans: list[dict[str, Any]] = []
    for radius in range(last, max(min(half, last) - 1, -1), -1):
        plan = code.estimate(radius, method=method)
        if not plans or plan.work < plans[0]["work"] / 3 or radius == half:
            plans.insert(0, {"radius": radius, **asdict(plan)})
    times = timing.seconds_for(code, geometry.field_size(code), method, [(p["radius"], p["work"]) for p in plans])
    return [{**plan, "seconds": seconds} for plan, seconds in zip(plans, times)]


def duration(seconds: float) -> str:
    size, unit = next((size, unit) for size, unit in ((1, "s"), (1e-3, "ms"), (1e-6, "us"), (0, "ns"))
                      if seconds >= size)
    return f"{float(f'{seconds / (size or 1e-9):.2g}'):g} {unit}"


def show_curve(description: str, args: argparse.Namespace) -> None:
    curve = Curve(description, work_limit=args.work_limit, memory_limit=args.memory_limit)
    description = re.sub(r"(?i)\s+(dual|subfield)\s*=\s*\S+", "", description)  # the table is of the one-point codes
    facts: dict[str, Any] = {"curve": description, "n": None, "genus": curve.genus, "modulus": None, "codes": []}
    shape, whole = geometry.describe(curve, None, args.full), None
    try:
        whole = build(f"{description} u={2**30 - 1}", args)
        facts.update(n=whole.n, modulus=whole.modulus, codes=one_point_codes(whole))
    except Error as error:
        warn(f"there is no table of codes: {error}")
    if args.json:
        print(json.dumps({**facts, **shape}))
        return
    print(f"{description}: {f'{whole.n} points, ' if whole else ''}genus {curve.genus}",
          *([geometry.modulus_line(whole)] if whole else []), *geometry.lines(shape, False, args.full), sep="\n")
    if whole:
        print()
        print_table([("k", "u", "Goppa bound", "order bound", "improved bound"),
                     *(list(row.values()) for row in facts["codes"])])


def one_point_codes(whole: Code) -> list[dict[str, int]]:
    """The order bound of a code is the least lambda on its gamma; the improved code takes the k largest."""
    bounds = whole.weight_bounds
    rows, least = [], whole.n
    for k, (u, bound, improved) in enumerate(zip(whole.gamma, bounds, sorted(bounds, reverse=True)), 1):
        least = min(least, bound)
        rows.append({"k": k, "u": u, "goppa_bound": whole.n - u, "order_bound": least, "improved_bound": improved})
    return rows
