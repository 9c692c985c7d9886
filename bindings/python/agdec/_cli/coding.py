"""agdec encode and agdec decode, on words as text or on binary frames."""

import argparse
import json
import sys
from array import array
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import asdict
from pathlib import Path
from typing import Any, BinaryIO

from .._code import Code
from .._errors import DecodeError, Error, InvalidInput
from .._results import Candidate, Frame
from .common import UNDECODED, add_command, build, join_words, warn
from .text import read_words, to_real, to_symbol

# The binary formats of soft bits, as typecodes.
_SOFT_BINARY = {"int8": "b", "uint8": "B", "float32": "f"}

Record = dict[str, Any]
# Takes one word or frame, and returns its plain output and its JSON record.
Step = Callable[[Code, Any, argparse.Namespace], tuple[bytes, Record]]


def register(commands: Any) -> None:
    words = "a description, then optionally the FILE to read in place of standard input"
    encode = add_command(commands, "encode", run, "encode messages, one a line, or binary data", words)
    decode = add_command(commands, "decode", run, "decode words, one a line, or binary frames", words)
    for parser in (encode, decode):
        parser.add_argument("-o", "--output", metavar="FILE", help="in place of standard output")
        parser.add_argument("--json", action="store_true", help="print a JSON object for each word or frame")
        parser.add_argument("--header", action="store_true", help="skip the first row of text, even if it is numbers")
        parser.add_argument("--binary", action="store_true", help="stream frames, a byte for each symbol")
        parser.add_argument("--interleave", type=int, default=1, metavar="DEPTH", help="codewords in a frame")
        parser.add_argument("--length", type=int, metavar="BYTES", help="of the data in a frame (default k * DEPTH)")
    encode.set_defaults(soft=None)
    decode.add_argument("-r", "--radius", type=int, help="list all codewords this near (default: half the order bound)")
    decode.add_argument("-m", "--method", default="auto", choices=["auto", "voting", "gs", "rs", "chase", "kv"])
    decode.add_argument("--erasures", type=positions, default=[], metavar="I,J",
                        help="positions erased in every word; in text, ? erases one symbol")
    decode.add_argument("--codewords", action="store_true", help="write the codewords, not the messages")
    decode.add_argument("--soft", choices=["bits", "likelihoods", *_SOFT_BINARY],
                        help="the input is soft bits or n * q likelihoods a line, or binary soft bits: "
                             "positive for 1, or with uint8 from 0 for a sure 0 to 255 for a sure 1")
    decode.add_argument("--effort", type=float, help="scales a soft search (default 1)")
    decode.add_argument("--timeout", type=float, metavar="SECONDS", help="for each word")


def positions(text: str) -> list[int]:
    return [int(item) for item in text.split(",")]


def run(args: argparse.Namespace) -> int:
    description, *files = join_words(args.words)
    if len(files) > 1:
        raise InvalidInput(f"expected a description and at most one file, not {files}")
    args.binary = args.binary or args.soft in _SOFT_BINARY
    check_options(args)
    code = build(description, args)
    path = None if files in ([], ["-"]) else files[0]
    with ExitStack() as stack:
        source = stack.enter_context(open(path, "rb")) if path is not None else sys.stdin.buffer
        if args.output and path and Path(args.output).exists() and Path(args.output).samefile(path):
            raise InvalidInput(f"{args.output} is both the input and the output")
        target = stack.enter_context(open(args.output, "wb")) if args.output else sys.stdout.buffer
        status = convert(code, args, source, target)
    return status


def check_options(args: argparse.Namespace) -> None:
    """Refuses an option that would have no effect."""
    if args.binary and args.soft in ("bits", "likelihoods"):
        raise InvalidInput(f"--soft {args.soft} reads text; binary soft bits are --soft int8, uint8 or float32")
    if not args.binary and (args.length is not None or args.interleave != 1 and args.soft != "bits"):
        raise InvalidInput("--length and --interleave are for frames: add --binary")
    if args.soft and (args.radius is not None or args.erasures):
        raise InvalidInput("--radius and --erasures are for hard decisions, not --soft")
    if args.command == "decode" and not args.soft and (args.effort is not None or args.method in ("chase", "kv")):
        raise InvalidInput("--effort and the methods chase and kv need --soft")


def convert(code: Code, args: argparse.Namespace, source: BinaryIO, target: BinaryIO) -> int:
    unit, status = "frame" if args.binary else "line", 0
    items = read_frames(code, args, source) if args.binary else read_words(source, args.header, warn)
    steps: dict[str, list[Step]] = {"encode": [encode_word, encode_frame], "decode": [decode_word, decode_frame]}
    step, number = steps[args.command][args.binary], 0
    for number, item in items:
        try:
            plain, record = step(code, item, args)
        except DecodeError as error:
            warn(f"{unit} {number}: {error}")
            plain = b"" if args.binary else line(["?"] * (code.n if args.codewords else code.k))
            status, record = UNDECODED, {"error": str(error), **({} if args.binary else {"candidates": []})}
        except Error as error:
            raise type(error)(f"{unit} {number}: {error}") from None
        target.write(json.dumps({unit: number, **record}).encode() + b"\n" if args.json else plain)
        target.flush()
    if not number:
        warn("the input is empty")
    return status


def read_frames(code: Code, args: argparse.Namespace, source: BinaryIO) -> Iterator[tuple[int, bytes]]:
    """Yields the frames from 1. The last may be short, which an rs code takes as shortening."""
    size = code.k * args.interleave if args.length is None else args.length
    frame_size = code.frame_length(size, args.interleave)
    if args.command == "decode":
        size = frame_size
    if args.soft:
        size *= (code.q.bit_length() - 1) * array(_SOFT_BINARY[args.soft]).itemsize
    return enumerate(iter(lambda: source.read(size), b""), 1)


def line(*words: Sequence[object]) -> bytes:
    return (" | ".join(" ".join(map(str, word)) for word in words) + "\n").encode()


def encode_word(code: Code, cells: list[str], args: argparse.Namespace) -> tuple[bytes, Record]:
    codeword = code.encode([to_symbol(cell, code.q) for cell in cells])
    return line(codeword), {"codeword": codeword}


def encode_frame(code: Code, data: bytes, args: argparse.Namespace) -> tuple[bytes, Record]:
    frame = code.encode_frame(data, args.interleave)
    return frame, {"codeword": frame.hex()}


def decode_word(code: Code, cells: list[str], args: argparse.Namespace) -> tuple[bytes, Record]:
    found: Sequence[Candidate]
    if args.soft:
        values = [0.0 if cell == "?" and args.soft == "bits" else to_real(cell) for cell in cells]
        if args.soft == "bits":
            plain, record = frame_result(soft_frame(code, values, args), args)
            return line(plain), record
        found = code.soft_decode(values, args.method, args.effort, timeout=args.timeout)
    else:
        word = [0 if cell == "?" else to_symbol(cell, code.q) for cell in cells]
        erasures = sorted({*args.erasures, *(i for i, cell in enumerate(cells) if cell == "?")})
        if args.radius is None and (args.method == "auto" or len(erasures) >= code.order_bound):
            found = [code.decode(word, erasures, timeout=args.timeout)]
        else:
            found = code.list_decode(word, args.radius, erasures, args.method, args.timeout)
    if not found:
        raise DecodeError("no codeword was found" if args.soft else "no codeword lies within the radius")
    shown = found[:1] if args.soft else found
    return (line(*(c.codeword if args.codewords else c.message for c in shown)),
            {"candidates": [asdict(c) for c in found]} if args.json else {})


def soft_frame(code: Code, values: Sequence[float], args: argparse.Namespace) -> Frame:
    return code.soft_decode_frame(values, args.interleave, args.effort, method=args.method, timeout=args.timeout,
                                  unsigned=args.soft == "uint8")


def decode_frame(code: Code, raw: bytes, args: argparse.Namespace) -> tuple[bytes, Record]:
    if not args.soft:
        return frame_result(code.decode_frame(raw, args.interleave, args.erasures, args.radius, method=args.method,
                                              timeout=args.timeout), args)
    values = array(_SOFT_BINARY[args.soft])
    if len(raw) % values.itemsize:
        raise InvalidInput(f"the input ends inside a {args.soft}")
    values.frombytes(raw)
    return frame_result(soft_frame(code, values, args), args)


def frame_result(got: Frame, args: argparse.Namespace) -> tuple[bytes, Record]:
    record = {"data": got.data.hex(), "codeword": got.frame.hex(), "corrected": got.corrected}
    return got.frame if args.codewords else got.data, record
