"""Repairs slips of Python syntax line by line, so that one slip does not cost a whole cell."""

import ast
import contextlib
import io
import itertools
import re
import tokenize
from collections.abc import Collection, Iterator

from fluidlib.course.sandbox.cells import parse, statements
from fluidlib.marking.reading import normalised, read

_MOST_REPAIRS = 30
_ASSIGNMENT = re.compile(r"\s*(?P<name>[^\W\d]\w*)\s*=(?!=)\s*(?P<value>.*?)\s*(?:\s#.*)?")
_QUOTES = str.maketrans("“”„‘’´`", "\"\"\"''''")


def _error_line(lines: list[str]) -> int | None:
    """Return the index of the first line with a syntax error, or None if there is none."""
    try:
        parse("\n".join(lines))
    except SyntaxError as error:
        return min(error.lineno or 1, len(lines)) - 1
    return None


def _indent_of(line: str) -> str:
    return line[: len(line) - len(line.lstrip())]


def _as_text_answer(line: str, asked: Collection[str], *, only_if_plain: bool) -> str | None:
    """Put an answer between quotes, as in ``loss = "8.7 kPa"``."""
    found = _ASSIGNMENT.fullmatch(line)
    if not (found and found["name"] in asked):
        return None
    text = found["value"].translate(_QUOTES).removeprefix("... ").strip("\"' ")
    if only_if_plain and not re.fullmatch(r"[^\W\d_]+( [^\W\d_]+)*\.?", text):
        try:
            read(text)
        except ValueError:
            return None
    return f"{_indent_of(line)}{found['name']} = {text!r}"


def _rewrites(line: str, above: str, asked: Collection[str]) -> Iterator[str]:
    """Yield what a broken line may have been meant as, the likeliest first."""
    if quoted := _as_text_answer(line, asked, only_if_plain=True):
        yield quoted
    code = re.sub(r"\s+#.*", "", line).strip()
    code = normalised(code.translate(_QUOTES)).replace("·", "*").replace("^", "**")
    with_stars = re.sub(r"(?<![\w.])(\d+\.?\d*)(?![eE][-+]?\d|[\d.]) ?(?=[A-Za-z(])", r"\1*", code)
    for text in dict.fromkeys([code, with_stars]):
        unclosed = text.count("(") - text.count(")")
        balanced = text + ")" * unclosed if unclosed >= 0 else text.removesuffix(")" * -unclosed)
        for meant in (text, f'{text}"', f"{text}'", balanced, f"{text}:"):
            for indent in (_indent_of(line), _indent_of(above), "", f"{_indent_of(above)}    "):
                yield indent + meant


def _repaired(lines: list[str], at: int, asked: Collection[str]) -> list[str] | None:
    """Return the lines with one rewritten so that the error moves on, if that can be done."""
    above = next((line for line in reversed(lines[:at]) if line.split("#")[0].strip()), "")
    for meant in dict.fromkeys(_rewrites(lines[at], above, asked)):
        changed = [*lines[:at], meant, *lines[at + 1 :]]
        error = _error_line(changed)
        if error is None or error > at:
            return changed
    return None


def _without_statement(lines: list[str], at: int, asked: Collection[str]) -> list[str]:
    """Blank out the statement around a line. An answer in it is kept as text, for a person."""
    starts = [n for n, line in enumerate(lines) if re.match(r"(?!else\b|elif\b|except\b)\w", line)]
    first = max((n for n in starts if n <= at), default=0)
    end = min((n for n in starts if n > at), default=len(lines))
    kept = _as_text_answer(lines[first], asked, only_if_plain=False) or ""
    if (function := re.match(r"def (\w+)", lines[first])) and function[1] in asked:
        kept = f"{function[1]} = {lines[at].strip()!r}"
    return [*lines[:first], kept, *[""] * (end - first - 1), *lines[end:]]


def repair_syntax(source: str, asked: Collection[str]) -> tuple[str, list[str]]:
    """Return a cell that Python can read, and a note for each line that this changed."""
    lines = source.split("\n")
    notes: list[str] = []
    if not re.search(r"(?m)^\s*(\w+\s*=|def |import |from )", source):  # prose, most likely
        return source, []
    for _ in range(_MOST_REPAIRS):
        at = _error_line(lines)
        if at is None:
            return "\n".join(lines), notes
        broken = lines[at].strip()[:80]
        if repaired := _repaired(lines, at, asked):
            notes.append(
                f"“{broken}” is not valid Python, and was read as “{repaired[at].strip()[:80]}”."
            )
            lines = repaired
        else:
            notes.append(f"“{broken}” is not valid Python. The other lines of its cell were run.")
            lines = _without_statement(lines, at, asked)
    return source, []


def with_powers(source: str) -> str:
    """Write ``**`` for each ``^`` before a number or a bracket. In Python, ^ is not a power."""
    if "^" not in source:
        return source
    lines = source.split("\n")
    with contextlib.suppress(tokenize.TokenError, SyntaxError):
        tokens = list(tokenize.generate_tokens(io.StringIO(source).readline))
        for token, following in reversed(list(itertools.pairwise(tokens))):
            if token.string == "^" and (
                following.type == tokenize.NUMBER or following.string in "(-"
            ):
                row, column = token.start
                lines[row - 1] = f"{lines[row - 1][:column]}**{lines[row - 1][column + 1 :]}"
    return "\n".join(lines)


def with_products(source: str) -> str:
    """Write the ``*`` that ``(a - b)(c)`` or ``2(c)`` lacks. Python would take them for calls."""
    lines = [line.encode() for line in source.split("\n")]  # ast counts bytes
    calls = (n for each in statements(source) for n in ast.walk(each) if isinstance(n, ast.Call))
    factors = [call.func for call in calls if isinstance(call.func, ast.BinOp | ast.Constant)]
    ends = [((factor.end_lineno or 1) - 1, factor.end_col_offset or 0) for factor in factors]
    for row, column in sorted(ends, reverse=True):
        rest = re.sub(rb"^([ )]*)\(", rb"\1*(", lines[row][column:])
        lines[row] = lines[row][:column] + rest
    return b"\n".join(lines).decode()
