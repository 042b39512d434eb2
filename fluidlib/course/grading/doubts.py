"""Finds automatic marks that may be wrong through no fault of the student's.

Each doubt withholds the student's mark until a person has marked that cell.
"""

from collections.abc import Mapping

from fluidlib.course.assignment import numbers
from fluidlib.course.assignment.marker import Marker, TestResult
from fluidlib.course.repair.cells import names_set
from fluidlib.course.repair.rebuild import Work
from fluidlib.course.sandbox.job import Outcome
from fluidlib.course.sandbox.packing import is_pending
from fluidlib.marking.givens import tidy_id


def other_numbers(work: Work, student_id: str, marker: Marker) -> str:
    """Say how the givens that the student saw differ from ours, if they do."""
    tables = [table for owner, table in work.saved_tables if tidy_id(owner) == student_id]
    if tables:
        name = marker.source.name
        found = numbers.differences_in_table("".join(tables), name, student_id, marker.givens)
        return (
            f"the saved table of givens differs from ours: {'; '.join(found[:3])}" if found else ""
        )
    if all(
        cell.released in work.received_setup
        for cell in marker.source.cells
        if "Given(" in cell.released
    ):
        return ""
    received = numbers.numbers_in_code(work.received_setup)
    changed = numbers.changed_givens(received, numbers.numbers_of(marker.givens))
    return (
        f"the notebook was handed out with other numbers for {', '.join(changed)}"
        if changed
        else ""
    )


def _lost_to_this_machine(work: Work, outcome: Outcome, marker: Marker) -> dict[str, str]:
    """Return the cause for each answer that a missing library or file left blank."""
    skipped = (error for result in outcome.cells.values() for error in result.skipped)
    # Code for Colab's own drive is common, and by itself never gives an answer.
    causes = [error for error in skipped if "'google" not in error]
    if not causes:
        return {}
    written = set().union(
        *(names_set(cell.source) for cell in work.cells if cell.is_code and not cell.unedited)
    )
    return {
        name: f"{name} could not be worked out on this machine ({causes[0]})"
        for name in marker.questions
        if name in written and is_pending(outcome.answers.get(name))
    }


def find_doubts(
    work: Work, outcome: Outcome, tests: Mapping[str, TestResult], marker: Marker, other_givens: str
) -> dict[str, str]:
    """Return the reason for each test cell in doubt. Points that were earned are never in doubt."""
    lost = _lost_to_this_machine(work, outcome, marker)
    doubts = {}
    for cell, result in tests.items():
        for mark in result.marks:
            if mark["name"] in lost:
                doubts[cell] = lost[mark["name"]]
            elif other_givens and mark["answer"] and mark["points"] < mark["out_of"]:
                doubts[cell] = other_givens
    return doubts
