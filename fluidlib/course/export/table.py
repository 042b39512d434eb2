"""A text table that can be changed cell by cell, with every other byte left as it was.

The ``csv`` module cannot do that: it forgets which cells were quoted, and how lines ended.
"""

import codecs
import json
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from fluidlib._core.files import UserError
from fluidlib.course.names import words

SEPARATORS = ",;\t|"
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_CODE_PAGES = (
    *("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
    *("mac_roman", "cp850", "cp852", "cp866", "iso8859_2", "cp932", "gbk", "cp949", "cp950"),
    "utf-8",  # with a stray byte
)
# East Asian keyboards type wide digits, letters and brackets.
_NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF03, 0xFF5F)}


class Cell(NamedTuple):
    text: str
    start: int
    end: int


@dataclass(frozen=True, eq=False)
class Row:
    line: int
    cells: list[Cell]

    def __getitem__(self, column: int) -> str:
        return self.cells[column].text if column < len(self.cells) else ""


def _code_page(content: bytes, names: Collection[str]) -> str:
    """Find the code page in which a file spells the students' names right."""
    known = {word for name in names for word in words(name, accents=True) if not word.isascii()}
    foreign = b" ".join(set(re.findall(rb"[^,;\t\r\n]*[\x80-\xff][^,;\t\r\n]*", content[: 2**20])))

    def spelt(page: str) -> int:
        return len(known.intersection(words(foreign.decode(page, "replace"), accents=True)))

    return max(_CODE_PAGES, key=spelt) if known else _CODE_PAGES[0]


class Table:
    def __init__(self, content: bytes, title: str, names: Collection[str] = ()) -> None:
        start = content[:200].lstrip(b"\xef\xbb\xbf \r\n").lower()
        if start.startswith((b"pk\3\4", b"\xd0\xcf\x11\xe0", b"%pdf", b"<", b"sqlite format")):
            raise UserError(
                f"{title} is a workbook or another kind of file, not a text table. Download the "
                "gradebook as CSV, or save it as “CSV UTF-8” in your spreadsheet."
            )
        marked = (codec for mark, codec in _MARKS.items() if content.startswith(mark))
        self._codec = next(marked, None) or json.detect_encoding(content).removesuffix("-sig")
        self._page = ""
        try:
            self._text = content.decode(self._codec)
        except UnicodeDecodeError:
            if self._codec != "utf-8":
                raise UserError(f"{title} is cut off or damaged. Download it again.") from None
            # Latin-1 gives every byte back, whatever it meant.
            self._codec, self._text = "latin-1", content.decode("latin-1")
            self._page = "utf-8" if content.startswith(codecs.BOM_UTF8) else ""
            self._page = self._page or _code_page(content, names)

    def _value(self, raw: str) -> str:
        if self._page and not raw.isascii():
            raw = raw.encode("latin-1").decode(self._page, "replace")
        raw = raw.translate(_NARROW).strip()
        if raw.endswith('"') and raw.startswith(('"', '="')) and len(raw) > 1:
            raw = raw[raw.index('"') + 1 : -1].replace('""', '"')
        return raw.strip().strip("\ufeff\u200b\x1a")

    def rows(self, separator: str) -> Iterator[Row]:
        """Yield the rows that are not blank."""
        bare = rf"[^{re.escape(separator)}\r\n]*"
        field = re.compile(rf'((?: *"(?:[^"]++|"")*+")?{bare})(\r\n|.|\Z)', re.DOTALL)
        mark = re.match("(\ufeff|\xef\xbb\xbf)*", self._text)
        cells, line, first = [], 1, 1
        for found in field.finditer(self._text, mark.end() if mark else 0):
            cells.append(Cell(self._value(found[1]), *found.span(1)))
            line += found[1].count("\n")
            if found[2] != separator:
                if any(cell.text for cell in cells):
                    yield Row(first, cells)
                line += 1
                cells, first = [], line

    def filled(self, separator: str, column: int, values: Mapping[Row, str]) -> bytes:
        """Return the file with numbers put into one column."""
        pieces, done = [], 0
        for row in sorted(values, key=lambda row: row.line):
            _, start, end = row.cells[min(column, len(row.cells) - 1)]
            missing = max(column + 1 - len(row.cells), 0)
            quoted = not missing and self._text[start:end].lstrip().startswith('"')
            value = f'"{values[row]}"' if quoted or separator in values[row] else values[row]
            pieces += [self._text[done : end if missing else start], separator * missing, value]
            done = end
        return "".join([*pieces, self._text[done:]]).encode(self._codec)
