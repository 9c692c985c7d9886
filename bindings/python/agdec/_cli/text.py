"""Reads words from text as people and programs save it.

A word is one line, or one innermost pair of brackets, which may span lines. Inside
brackets a semicolon ends a word too, as in MATLAB.
"""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from typing import Any, BinaryIO

from .._errors import InvalidInput
from . import hexadecimal

_MARKS = [(codecs.BOM_UTF32_LE, "utf-32-le"), (codecs.BOM_UTF32_BE, "utf-32-be"),
          (codecs.BOM_UTF16_LE, "utf-16-le"), (codecs.BOM_UTF16_BE, "utf-16-be")]
_LONGEST = 1 << 28  # characters in a word
_INVISIBLE = {0xFEFF: None, 0x200B: None, 0x1A: None, 0x2212: "-", 0x201C: '"', 0x201D: '"'}
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?|[+-]?(inf|nan)|0x[0-9a-f]+", re.ASCII | re.IGNORECASE)
# What NumPy and galois print around the numbers.
_SCALAR = re.compile(r"\b(?:np|numpy)\.\w+\(([^()]*)\)")
_WRAPPER = re.compile(r"\b(?:array|matrix|vector|GF|uint8|uint16)(?=\()"
                      r"|,?\s*\b(?:dtype|order)=[^,()]*|,?\s*\bshape=\([^()]*\)")
# MATLAB's and GAP's "name =" before a bracket, and the b of Python's bytes.
_PREFIX = re.compile(r"""^[A-Za-z]\w*\s*:?=\s*(?=[\w.]*[(\[{])|^b(?=['"]\w)""")
# A spreadsheet's error values start with # too, and must not hide the rest of their row.
_COMMENT = re.compile(r"(?<!#)#(?!N/A|[A-Z][A-Z/0]+[!?]|#{2,}[,;\t])|//|^```|(?:^|(?<=[\s;\]]))%")
_CLOSER = {"(": ")", "[": "]", "{": "}"}


def _lines(stream: BinaryIO) -> Iterator[tuple[int, str]]:
    """Yields the numbered lines without their comments, in whatever encoding they have."""
    buffered: Any = stream
    if not hasattr(buffered, "peek"):
        buffered = io.BufferedReader(buffered)
    start = buffered.peek(4)[:4]
    encoding = next((name for mark, name in _MARKS if start.startswith(mark)), None)
    if encoding is None:  # without a mark, UTF-16 shows by the zero half of an ASCII character
        encoding = "utf-16-be" if start[:1] == b"\0" else "utf-16-le" if start[1:2] == b"\0" else "utf-8"
    # Numbers are ASCII, so an unknown code page can spoil only comments and headers.
    text = io.TextIOWrapper(buffered, encoding, errors="replace")
    try:
        for number, line in enumerate(iter(lambda: text.readline(_LONGEST), ""), 1):
            if "\0" in line or len(line) == _LONGEST:
                raise InvalidInput(f"line {number}: this is not text; use --binary for frames")
            yield number, _COMMENT.split(line.translate(_INVISIBLE))[0].strip()
    finally:
        if not buffered.closed:
            text.detach()


def _cells(number: int, text: str) -> list[str]:
    """Splits a word at its delimiters."""
    text = text.replace('"', " ").replace("'", " ").strip().rstrip(",; \t")
    delimiter = ";" if ";" in text else "\t" if "\t" in text and not re.search(r",\s|\s,", text) else ","
    if delimiter != "," and "," in text:
        if not all(re.fullmatch(r"\s*[^\s,]*(,\d+(e[+-]?\d+)?)?\s*", cell, re.I) for cell in text.split(delimiter)):
            raise InvalidInput(f"line {number}: commas are mixed with other delimiters; use one kind")
        text = text.replace(",", ".")  # decimal commas
    if re.search(r"(^|[,;])\s*[,;]", text):
        raise InvalidInput(f"line {number}: a cell is empty; write ? for an erasure")
    if re.search(r";\s*[^\s;]+\s+[^\s;]|[^\s;]\s+[^\s;]+\s*;", text):
        raise InvalidInput(f"line {number}: semicolons are mixed with spaces; put rows in brackets, as in [1 2; 3 4]")
    return re.sub(r"[,;]", " ", text).split()


def _rows(start: int, text: str, width: int | None) -> list[tuple[int, list[str]]]:
    """Splits what one pair of brackets holds into words.

    MATLAB ends a row at the end of a line too, where others wrap a long word: so only if each has the width.
    """
    parts, number = [], start
    for part in text.split(";"):
        parts.append((number + part[:len(part) - len(part.lstrip())].count("\n"), part))
        number += part.count("\n")
    while len(parts) > 1 and not parts[-1][1].strip():
        parts.pop()
    words = []
    for number, part in parts:
        lines = [(i, _cells(i, line)) for i, line in enumerate(part.strip().split("\n"), number)
                 if line.strip(", \t") and not line.lstrip().startswith(",")]
        whole = _cells(number, part.replace("\n", " "))
        is_table = width is not None and len(whole) == width * len(lines) and all(len(c) == width for _, c in lines)
        words += lines if is_table and lines else [(number, whole)]
    if len(parts) > 1 and not all(cells for _, cells in words):
        raise InvalidInput(f"line {start}: a row or a cell is empty; write ? for an erasure")
    if width != 1 and all(len(cells) == 1 for _, cells in words):  # a column
        return [(start, [cells[0] for _, cells in words])]
    return words


def _is_numbering(cells: list[str]) -> bool:
    """Knows the names of columns that might pass for hex: A, B, C and c0, c1, c2."""
    names, prefix = {cell.lower() for cell in cells}, cells[0].lower().rstrip("0123456789")
    numberings = [{f"{prefix}{first + i}" for i in range(len(cells))} for first in (0, 1)]
    return len(cells) > 1 and names in (*numberings, set("abcdef"[:len(cells)]))


def _is_heading(text: str, is_hex: bool) -> bool:
    cells = re.sub(r"[,;\"']", " ", text).split()
    names = [cell for cell in cells if not _NUMBER.fullmatch(cell) and cell.strip("?")
             and not (is_hex and hexadecimal.resembles([cell]))]
    if hexadecimal.resembles(cells):
        return bool(names) and not is_hex and _is_numbering(cells)
    return (bool(names) and cells[0] == names[0] and 2 * len(names) >= len(cells) and any(map(str.isalpha, text))
            and not re.search(r"^[(\[{#]|[\^*]|\w\([(\[]", text))


class _Brackets:
    """Gathers the innermost bracketed groups."""

    def __init__(self, width: int | None) -> None:
        self.width = width
        self.open: list[tuple[str, int]] = []  # the closer that each bracket awaits, and its line
        self.parts: list[str] = []
        self.innermost = False

    def feed(self, number: int, line: str) -> Iterator[tuple[int, list[str]]]:
        for token in re.split(r"([()\[\]{}])", line):
            if token in _CLOSER:
                self.expect_nothing(number, "".join(self.parts))
                self.open.append((_CLOSER[token], number))
                self.parts, self.innermost = [], True
            elif token in _CLOSER.values():
                if not self.open or self.open[-1][0] != token:
                    raise InvalidInput(f"line {number}: {token} closes no bracket")
                start = self.open.pop()[1]
                if self.innermost:
                    yield from _rows(start, "".join(self.parts), self.width)
                self.parts, self.innermost = [], False
            elif self.innermost:
                self.parts.append(token)
            else:
                self.expect_nothing(number, token)
        if self.innermost:  # GAP continues a line after a backslash, and MATLAB after dots
            self.parts[-1] = re.sub(r"\\\n|(?<=[\s,;])\.\.\.\n", "", self.parts[-1] + "\n")

    @staticmethod
    def expect_nothing(number: int, text: str) -> None:
        if stray := text.strip(",;\"' \t\n"):
            raise InvalidInput(f"line {number}: {stray[:20]!r} stands beside a bracket; write each symbol as an "
                               "integer, and a whole word inside one pair of brackets")


def read_words(stream: BinaryIO, header: bool, note: Callable[[str], None], width: int | None = None,
               is_hex: bool = False) -> Iterator[tuple[int, list[str]]]:
    """Yields the line number and the cells of each word, of which width are expected.

    It notes each heading that it skips.
    """
    brackets, started, skipped = _Brackets(width), False, 0
    for number, line in _lines(stream):
        line = _PREFIX.sub("", line)
        if not line.strip(",;\"' \t") and not brackets.innermost:
            continue
        if not started and (header or _is_heading(line, is_hex)):
            note(f"line {number}: skipped the header {line[:40]!r}")
            header, skipped = False, number
            continue
        started, line = True, _WRAPPER.sub("", _SCALAR.sub(r"\1", line))
        if brackets.open or re.search(r"[()\[\]{}]", line):
            yield from brackets.feed(number, line)
        else:
            yield number, _cells(number, line)
    if brackets.open:
        raise InvalidInput(f"line {brackets.open[-1][1]}: a bracket is never closed")
    if skipped and not started:
        raise InvalidInput(f"line {skipped}: the input has text but no word of numbers"
                           + ("" if is_hex else "; if it is hex, add --hex"))


def to_real(cell: str) -> float:
    if not _NUMBER.fullmatch(cell) or len(cell) > 100:
        shortened = ": the row was shortened for display" if ".." in cell else ""
        raise InvalidInput(f"{cell[:20]!r} is not a number{shortened}")
    return int(cell, 16) if "x" in cell.lower() else float(cell)


def to_symbols(cells: list[str], q: int, count: int | None, is_hex: bool) -> list[int | None]:
    """Returns a word, of which count symbols are expected, with None for each erasure."""
    if is_hex:
        return hexadecimal.read(cells, q, count)
    try:
        symbols = [None if cell == "?" else to_symbol(cell, q) for cell in cells]
        if count != len(cells) == 1 and len(cells[0]) > 3:
            raise InvalidInput(f"{cells[0][:20]!r} is one number, not a word of symbols")
        return symbols
    except InvalidInput as error:
        if hexadecimal.resembles(cells):
            raise InvalidInput(f"{error}. This looks like hex: add --hex") from None
        raise


def to_symbol(cell: str, q: int) -> int:
    if len(cell) < 9 and cell.isascii() and cell.isdigit():
        return int(cell)
    if re.fullmatch(r"[1-9]\d?\.\d{3}", cell) and int(cell.replace(".", "")) < q:
        raise InvalidInput(f"{cell!r} may have a thousands separator or a decimal point; write a plain integer")
    value = float(to_real(cell))
    if not value.is_integer():
        raise InvalidInput(f"{cell[:20]!r} is not a whole number; soft values need --soft")
    return int(value)
