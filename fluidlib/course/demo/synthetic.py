"""Invented students, and their work on the water tank.

Their answers are the model answers, read from ``solutions/`` and altered. None is written out
here, because a submission may read the library, though not the solutions.
"""

import copy
import itertools
import json
import random
import re
import warnings
from collections.abc import Iterator
from typing import Any, NamedTuple

from fluidlib._core.files import kit
from fluidlib.course.assignment.source import ID_CELL, Role, Source, SourceCell
from fluidlib.course.sandbox.cells import fresh_variables, run_cell
from fluidlib.units import Quantity

NAME = "water_tank"

_FIRST = (
    "Ada Bao Chidi Dagny Émile Farah Goran Hana Iñigo Jun Kofi Leila Mateo Noor Oskar Priya Quinn "
    "Rósa Sami Tove Umar Vera Wen Ximena Yusuf Zoë"
)
_LAST = "Brook Cascade Delta Eddy Fjord Geyser Lagoon Meander Ripple Sluice Torrent Vortex Weir"


class Slip(NamedTuple):
    """An edit to the line that works out a variable, and how likely a weak student makes it."""

    variable: str
    pattern: str
    replacement: str
    chance: float


_SLIPS = (
    Slip("hole_speed", r"2 \* ", "", 0.3),
    Slip("hole_speed", r"given\.g", 'Quantity("9.81 m/s²")', 0.15),
    Slip("fall", r" \+ .*", "", 0.5),
    Slip("trial_reynolds", r"(given\.\w+_diameter)", r"(\1 / 2)", 0.35),
    Slip("trial_reynolds", r"hose_", "hole_", 0.15),
    Slip("trial_friction", r"[\w.]+\((\w+)\).*", r"64 / \1", 0.3),
    Slip("dynamic_pressure", r" / 2$", "", 0.4),
    Slip("trial_loss", r" \* given\.\w+", ' * Quantity("1 m")', 0.15),
    Slip("speed", r"1 \+ ", "", 0.45),
    Slip("final_friction", r"pipes\..*", "trial_friction", 0.7),
    Slip("real_speed", r"\.2f", ".6f", 0.35),
)
_GUESSES = {
    "regime": (["laminar", "transitional", "turbulent"], 0.3),
    "speed_error": (["half", "same", "double"], 0.9),
}
#: The units in which students who work on paper type each answer.
_TYPED = {
    "hole_speed": ["m/s", "m/s", "km/h"],
    "ideal_speed": ["m/s", "m s^-1"],
    "trial_reynolds": [""],
    "trial_friction": [""],
    "trial_loss": ["kPa", "Pa", "bar"],
    "final_friction": [""],
    "misread_speed": ["m/s", "cm/s"],
}
_VAGUE = ["It follows from the formula.", "Because of Bernoulli.", "I ran out of time here."]
_REMARKS = ["# as in the lecture", "# checked on paper", "# all in SI", "# second try"]


class Student(NamedTuple):
    name: str
    student_id: str
    notebook: dict[str, Any]


def answer_cell(notebook: dict[str, Any], name: str) -> dict[str, Any]:
    cells: list[dict[str, Any]] = notebook["cells"]
    return next(c for c in cells if c["metadata"].get("nbgrader", {}).get("grade_id") == name)


def _code(cell: SourceCell, weakness: float, dice: random.Random) -> str:
    """Return the model answer as a student might have written it."""
    code = re.sub(r"(?m)^ *(#.*|\w+ = \.\.\.)\n?|  # .*", "", cell.model).strip()
    for variable, pattern, replacement, chance in _SLIPS:
        if dice.random() < chance * weakness:
            for line in re.findall(rf"(?m)^ *{variable} = .*", code):
                code = code.replace(line, re.sub(pattern, replacement, line, count=1))
    for variable, (options, chance) in _GUESSES.items():
        if dice.random() < chance * weakness:
            code = re.sub(rf"(?m)^({variable} = ).*", rf'\1"{dice.choice(options)}"', code)
    if "Quantity" in code:
        code = f"from fluidlib.units import Quantity\n{code}"
    return code


def _typed(
    cell: SourceCell, variables: dict[str, Any], weakness: float, dice: random.Random
) -> str:
    """Return the same answers as typed by someone who works on paper, and may forget a unit."""
    lines = []
    for name in re.findall(r"(?m)^(\w+) = \.\.\.$", cell.released):
        text = variables[name]
        if name in _TYPED:
            unit = dice.choice(_TYPED[name])
            number = f"{float(f'{Quantity(text).m_as(unit):.3g}'):g}"
            forgotten = unit == "m/s" and dice.random() < 0.5 * weakness
            comma = unit == "m/s" and dice.random() < 0.3 and len(number) < 5
            if comma:
                number = number.replace(".", ",")
            text = number if forgotten else f"{number} {unit}".strip()
        lines.append(f'{name} = "{text}"')
    return "\n".join(lines)


def _explanation(cell: SourceCell, weakness: float, dice: random.Random) -> str:
    if dice.random() < 0.6 * weakness:
        return dice.choice([*_VAGUE, cell.released])
    sentences = re.split(r"(?<=\.) ", " ".join(cell.model.split()))
    return " ".join(sentences[: dice.randint(1, len(sentences))])


def _answers(source: Source, student_id: str, dice: random.Random) -> dict[int, str]:
    weakness, on_paper = dice.betavariate(1.1, 1.5), dice.random() < 0.35
    cells = [s for s in source.having(Role.ANSWER, Role.WRITTEN) if s.name != ID_CELL]
    if dice.random() < 0.25 * weakness:
        cells = cells[: dice.randint(4, len(cells) - 1)]  # and gives up there
    variables, answers = fresh_variables(student_id), {}
    if on_paper:
        run_cell(source.having(Role.SETUP)[0].model, variables)
    for cell in cells:
        if not cell.is_code:
            answers[cell.index] = _explanation(cell, weakness, dice)
            continue
        code = _code(cell, weakness, dice)
        if on_paper:
            with warnings.catch_warnings(action="ignore"):  # a slip can make the flow transitional
                run_cell(code, variables)
            code = _typed(cell, variables, weakness, dice) or code
        remark = dice.choice(_REMARKS)
        answers[cell.index] = f"{remark}\n{code}" if dice.random() < 0.3 else code
    return answers


def _names(dice: random.Random) -> Iterator[str]:
    pairs = list(itertools.product(_FIRST.split(), _LAST.split()))
    dice.shuffle(pairs)
    for round_ in itertools.count(1):
        ending = f" {round_}" if round_ > 1 else ""
        yield from (f"{first} {last}{ending}" for first, last in pairs)


def submissions(count: int, seed: int = 0, ids: dict[int, str] | None = None) -> Iterator[Student]:
    """Yield honest, undamaged work, each with its own id. The same seed gives the same class.

    ``ids`` gives other ids to the students at some places in the class.
    """
    source = Source(kit() / "solutions" / NAME / f"{NAME}.ipynb")
    blank, dice = json.loads(source.released_text), random.Random(seed)
    for number, name in zip(range(count), _names(dice), strict=False):
        student_id = (ids or {}).get(number, f"demo{1001 + number}")
        notebook = copy.deepcopy(blank)
        answer_cell(notebook, ID_CELL)["source"] = f'student_id = "{student_id}"'
        for index, answer in _answers(source, student_id, dice).items():
            notebook["cells"][index]["source"] = answer
        yield Student(name, student_id, notebook)
