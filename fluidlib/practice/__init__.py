"""Instant feedback on the problems in the chapters. The keys are in this folder, one file each."""

import importlib
import re

from fluidlib.marking import marks
from fluidlib.marking.reading import is_blank
from fluidlib.practice._problem import Problem

__all__ = ["check"]


def _problems(chapter: int) -> dict[str, Problem]:
    name = f"{__name__}._chapter{chapter:02}"
    try:
        problems: dict[str, Problem] = importlib.import_module(name).PROBLEMS
    except ModuleNotFoundError as error:
        if error.name != name:
            raise
        return {}
    return problems


def check(problem: str, answer: object) -> None:
    """Say whether an answer to a problem, such as ``"7.2"``, is right, and if not, why."""
    from IPython.display import display

    chapter = re.match(r"\d{1,2}(?=\.)", str(problem))
    problems = _problems(int(chapter[0])) if chapter else {}
    if problem not in problems:
        known = ", ".join(f'"{name}"' for name in problems) or '"7.1"'
        raise ValueError(f"There is no problem {problem!r}. Name it in quotes, as in {known}.")
    line: tuple[float | None, str]
    if is_blank(answer):
        line = None, f"Problem {problem}: {problems[problem].prompt}, and run this cell again."
    else:
        line = problems[problem].judge(answer)[:2]
    display(marks.note([line]), raw=True)
