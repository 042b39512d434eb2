"""Which column of a gradebook file takes the marks, out of how many, and in what notation."""

import re
from collections.abc import Collection, Iterable
from decimal import ROUND_HALF_UP, Decimal

from fluidlib._core.files import UserError
from fluidlib.course.export.sheet import BLACKBOARD_COLUMN, Sheet
from fluidlib.course.export.table import Row
from fluidlib.course.names import caseless, squashed, words
from fluidlib.course.wording import indented

NUMBER = re.compile(r"[-+]?(\d[\d.,'’ \u00a0\u202f]*|[.,]\d+|\d[.,]\d+[eE][-+]\d\d?)")
_BRIGHTSPACE = re.compile(r"(.*?)(?: Points Grade)?\s*<[^>]*Max ?Points:\s*(\d[\d.,]*)[^>]*>", re.I)
_CANVAS = re.compile(r"(.*?)\s*\(\d+\)()")
_STATED = re.compile(
    r"(.*?)\s*[(\[]?\s*(?:(?:/|\bout of|\bmax\w*\.?:?)\s*|(?=[\d.,]+\s*(?:pts|points|marks)))"
    r"(\d[\d.,]*)\s*(?:pts|points|marks)?\.?[)\]]?",
    re.I,
)
_PERCENT = re.compile(r"(.*?)\s*(?:\((?:%|percent(?:age)?)\)|%)", re.I)
_GRADE = {"grade", "mark", "marks", "score", "points", "note", "bewertung", "punkte", "cijfer"}
_GRADE |= {"calificacion", "nota", "valutazione"}
_MAXIMUM = {"maximumgrade", "bestwertung", "maximum", "max", "maxpoints", "outof", "pointspossible"}
# Words that may stand beside an assignment's name without making it another piece of work.
_FILLER = re.compile(r"(assignment|homework|hw|problem|set|ps|week|real|the|a|aufgabe)?\d*")
_SCALE = {"scale", "skala", "bareme", "escala", "scala", "schaal"}
# How Blackboard calls a column of points, and the other kinds that it has.
_SCORE = re.compile(
    r"(score|punkt\w*|ergebnis|note|resultat|puntuacion|pontuacao|punteggio|poang|分数|分數|得点|スコア|점수)?"
)
_NOT_SCORE = re.compile(
    r"letter|percent|complete|text|buchstabe|prozent|lettre|pourcent|letra|porcent"
)
# What a platform shows in a column of letters, percentages or passes.
_GRADE_WORD = re.compile(r"[A-F][-+−]?|[\d.,]+ ?%|(?i:(in)?complete|pass(ed)?|fail(ed)?)")


def is_excused(text: str) -> bool:
    return bool(re.fullmatch(r"ex|excused|exempt(ed)?|na", squashed(text)))


def is_no_mark_yet(text: str) -> bool:
    words_for_none = r"(needsgrading|needsmarking|inprogress|notgraded|ungraded)?"
    return bool(re.fullmatch(words_for_none, squashed(text)))


def _heading(text: str) -> tuple[str, str]:
    """Return a heading's title, and its maximum if it states one."""
    if len(text) < 500:
        for pattern in (BLACKBOARD_COLUMN, _BRIGHTSPACE, _CANVAS, _STATED):
            if found := pattern.fullmatch(text):
                return found[1], found[2] or ""
        if found := _PERCENT.fullmatch(text):
            return found[1], "100"
    return text, ""


def _is_constant(sheet: Sheet, column: int) -> bool:
    texts = {row[column] for row in sheet.rows if sheet.participant(row)}
    return len(texts) == 1 and bool(NUMBER.fullmatch(texts.pop()))


def _moodle_maxima(sheet: Sheet) -> list[int]:
    """Find the maximum's column: by its heading, or as a number that is the same for all."""
    headings = [squashed(cell.text) for cell in sheet.header.cells]
    if named := [at for at, text in enumerate(headings) if text in _MAXIMUM]:
        return named
    steady = [at for at in range(1, len(headings)) if _is_constant(sheet, at)]
    return [at for at in steady if at + 1 not in steady and at not in sheet.roles]


def _is_moodle_scale(sheet: Sheet, column: int) -> bool:
    """Whether a column lists the steps of a scale, as Moodle does in place of a maximum."""
    texts = {row[column] for row in sheet.students}
    steps = texts.pop() if len(texts) == 1 else ""
    is_list = "\n" in steps or (
        bool(re.search(r"\D, ?\D", steps)) and not re.search(r"\d{4}", steps)
    )
    return is_list or squashed(sheet.header[column]) in _SCALE


def _moodle_grades(sheet: Sheet, free: list[int]) -> list[int]:
    """Find the grade's column. In any language it stands before the maximum, or the scale."""
    if named := [at for at in free if squashed(sheet.header[at]) in _GRADE]:
        return named
    if before_scale := [at for at in free if _is_moodle_scale(sheet, at + 1)]:
        return before_scale
    return [
        at - 1
        for at in _moodle_maxima(sheet)
        if at - 1 in free
        and all(row[at - 1] in ("", "-") or NUMBER.fullmatch(row[at - 1]) for row in sheet.students)
    ]


def _is_for(title: str, names: Collection[str], *, exactly: bool) -> bool:
    """Whether a title is one of the names; unless ``exactly``, also with “Homework 3” beside it."""
    parts = words(title)[:30]
    for name in filter(None, map(squashed, names)):
        for start in range(1 if exactly else len(parts)):
            for end in [len(parts)] if exactly else range(start + 1, len(parts) + 1):
                if "".join(parts[start:end]) != name or "".join(parts[end:]).isdigit():
                    continue  # “Water tank 2” is a sequel
                if all(_FILLER.fullmatch(w) or w in _GRADE for w in parts[:start] + parts[end:]):
                    return True
    return False


def _choose(sheet: Sheet, names: Collection[str], wanted: str | None) -> int:
    """Find the column for the marks, or raise a ``UserError`` that lists the candidates."""
    maxima = sheet.points_possible
    free = [
        at
        for at, cell in enumerate(sheet.header.cells)
        if cell.text and at not in sheet.roles and not (maxima and maxima[at].startswith("("))
        if squashed(cell.text) not in ("section", "endoflineindicator")
    ]
    titles = {at: _heading(sheet.header[at])[0] for at in free}
    if wanted is not None:
        text = caseless(wanted.strip())
        tries = [
            [at for at in free if caseless(sheet.header[at]) == text],
            [at for at in free if text == f"#{at + 1}"],
            [at for at in free if _is_for(titles[at], [wanted], exactly=True)],
            [at for at in free if text and text in caseless(sheet.header[at])],
        ]
    elif sheet.columns("participant"):
        tries = [_moodle_grades(sheet, free)]
    else:
        others = any(title != sheet.header[at] for at, title in titles.items()) and len(free) > 1
        tries = [
            [at for at in free if _is_for(titles[at], names, exactly=False)],
            [at for at in free if squashed(titles[at]) in _GRADE and not others],
        ]
    found = next(filter(None, tries), [])
    if len(found) == 1:
        return found[0]
    if not free:
        raise UserError(f"{sheet.title} has no column for marks. Add one, and run this again.")
    sought = wanted if wanted is not None else next(iter(names))
    doubt = f"Several columns of {sheet.title} fit" if found else f"No column of {sheet.title} fits"
    listed = [f"#{at + 1}  {sheet.header[at]}" for at in found or free]
    advice = (
        f"{doubt} “{sought}”. Which is it? Add --column with its "
        f'heading, a part of that, or its number, as in --column "#{(found or free)[0] + 1}":'
    )
    raise UserError("\n".join([advice, *indented(listed, 60)]))


def _decimal_mark(texts: Iterable[str]) -> str:
    """Return the decimal mark that numbers use. Three digits after a mark may be thousands."""
    found = (re.fullmatch(r"-?\d+(?:[., ]\d{3})*([.,])(\d\d?|\d{4,})", text) for text in texts)
    marks = [match[1] for match in found if match]
    return max(".,", key=marks.count) if marks else ""


def _holds_grade_words(sheet: Sheet, column: int) -> bool:
    """Whether the marks already in a column are letters or words, in any language."""
    texts = [row[column] for row in sheet.students]
    marks = [text for text in texts if not (is_no_mark_yet(text) or is_excused(text))]
    if not marks or any(NUMBER.fullmatch(text) for text in marks):
        return False
    is_mostly_filled = len(marks) > 1 and 2 * len(marks) >= len(texts)
    return is_mostly_filled or all(_GRADE_WORD.fullmatch(text) for text in marks)


def _takes_points(sheet: Sheet, column: int, *, was_named: bool) -> bool:
    """Whether a column takes points, and not letters, percentages or steps of a scale."""
    heading = sheet.header[column]
    if blackboard := BLACKBOARD_COLUMN.fullmatch(heading):
        kind = squashed(blackboard[3])
        if _SCORE.fullmatch(kind):
            return True
        # A kind in a language that is not known here is for the instructor to vouch for.
        return was_named and not _NOT_SCORE.search(kind) and not _holds_grade_words(sheet, column)
    if sheet.columns("participant") and _is_moodle_scale(sheet, column + 1):
        return False
    brightspace = re.search(r"<\s*([^\s>]+)[^>]*>$", heading)
    if brightspace and not re.match(r"num|maxpoints|数", squashed(brightspace[1])):
        return False
    return not heading.endswith("Scheme Symbol") and not _holds_grade_words(sheet, column)


class Column:
    """The column that takes the marks."""

    def __init__(self, sheet: Sheet, names: Collection[str], wanted: str | None = None) -> None:
        self._sheet, self.index = sheet, _choose(sheet, names, wanted)
        self.heading = sheet.header[self.index]
        self.is_blackboard = bool(BLACKBOARD_COLUMN.fullmatch(self.heading))
        if not _takes_points(sheet, self.index, was_named=wanted is not None):
            advice = "Set it to points (Score) on the platform, and download the file again."
            if self.is_blackboard and wanted is None:
                advice += f' If it does take points, add --column "#{self.index + 1}".'
            raise UserError(f"“{self.heading}” in {sheet.title} does not hold points. {advice}")
        #: The columns that state each row's maximum.
        self._maxima: list[int] = []
        if sheet.columns("participant"):
            self._maxima = _moodle_maxima(sheet)
        elif squashed(sheet.header[self.index + 1]) in _MAXIMUM:
            self._maxima = [self.index + 1]
        possible = sheet.points_possible
        self._common_maximum = (possible[self.index] if possible else "") or _heading(self.heading)[
            1
        ]
        own = [text for row in sheet.rows for text in (row[self.index], self._stated_maximum(row))]
        anywhere = (cell.text for row in sheet.rows for cell in row.cells)
        self._decimal_seen = _decimal_mark(own) or _decimal_mark(anywhere)
        #: Spreadsheets use semicolons where the comma is the decimal mark.
        self.decimal = self._decimal_seen or ("," if sheet.separator == ";" else ".")

    def _stated_maximum(self, row: Row) -> str:
        if self._maxima:
            return row[self.index + 1 if self.index + 1 in self._maxima else self._maxima[0]]
        return self._common_maximum

    def read(self, text: str) -> Decimal | None:
        """Read a number in this file's notation. None if it is no number, or is ambiguous."""
        if not NUMBER.fullmatch(text):
            return None
        if "e" in text.lower():
            return Decimal(text.replace(",", "."))
        text = re.sub(r"[^-\d.,]", "", text)
        if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text):
            if not self._decimal_seen:
                return None
            mark = self._decimal_seen
        else:
            mark = ([c for c in text if c in ".,"] or ["."])[-1]
        whole, _, fraction = text.partition(mark)
        if not fraction.isdigit() and fraction:
            return None
        return Decimal(f"{re.sub('[.,]', '', whole) or 0}.{fraction}0")

    def maximum(self, row: Row) -> Decimal | None:
        """Return what a row's mark is out of, or None if the file does not say."""
        if not (text := self._stated_maximum(row)) and not self._maxima:
            return None
        if not (maximum := self.read(text)) or not 0 < maximum < 10**9:
            raise UserError(
                f"The maximum of “{self.heading}” in {self._sheet.title} is “{text}”, which is not "
                "plainly a number above zero. Set the points on the platform and download the "
                "file again, or write them without a thousands mark."
            )
        return maximum

    def write(self, mark: Decimal) -> str:
        text = f"{mark.quantize(Decimal('0.01'), ROUND_HALF_UP):f}".rstrip("0").rstrip(".")
        return text.replace(".", self.decimal)
