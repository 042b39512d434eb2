"""Takes a second look at a student's automatic marks, for faults that may not be the student's.

A doubt withholds the student's mark until a person has marked that cell.
"""

import math

from fluidlib.course.assignment import numbers
from fluidlib.course.assignment.marker import Marker, TestResult
from fluidlib.course.repair.rebuild import Work
from fluidlib.course.sandbox.job import Outcome
from fluidlib.course.sandbox.packing import is_pending, unpack_answer
from fluidlib.marking.givens import tidy_id
from fluidlib.marking.marks import Mark
from fluidlib.marking.reading import as_text, read
from fluidlib.marking.verdict import RIGHT

#: Work with this in the reason for a doubt is marked again each time: a library may be there now.
NOT_ON_THIS_MACHINE = "could not be worked out on this machine"


def unpacked(outcome: Outcome) -> dict[str, object]:
    return {
        name: unpack_answer(packed, outcome.uses.get(name, ()))
        for name, packed in outcome.answers.items()
    }


def _lost(test: TestResult) -> list[Mark]:
    """Return the marks of the answers that were given, and lost points."""
    return [mark for mark in test.marks if mark["answer"] and mark["points"] < mark["out_of"]]


class SecondLook:
    """Make one, then read its ``tests``, ``doubts`` and ``notes``."""

    def __init__(
        self,
        work: Work,
        outcome: Outcome,
        marker: Marker,
        student_id: str,
        tests: dict[str, TestResult],
    ) -> None:
        self._work, self._outcome, self._marker, self._id = work, outcome, marker, student_id
        self.tests = dict(tests)
        #: The reason for each test cell in doubt. Points that were earned are never in doubt.
        self.doubts: dict[str, str] = {}
        #: Sentences for the student and the instructor.
        self.notes: list[str] = []
        self._check_id_typed_last()
        self._check_givens()
        self._check_machine()
        self._check_changes_below()

    def _is_near_book_value(self, mark: Mark) -> bool:
        """A quick test, which spares most students a second marking."""
        try:
            return math.isclose(
                read(mark["answer"]).in_si, self._marker.book_keys[mark["name"]], rel_tol=0.05
            )
        except (ValueError, TypeError):
            return False

    def _check_id_typed_last(self) -> None:
        """Find work that was done with the book's numbers, and mark it with those."""
        lost = [mark for test in self.tests.values() for mark in _lost(test)]
        ran_with_book = any(not owner for owner, _ in self._work.saved_tables)
        enough = 1 if ran_with_book else 2
        if not self._id or sum(map(self._is_near_book_value, lost)) < enough:
            return
        with_book = self._marker.mark("", unpacked(self._outcome))
        right = {
            m["name"] for test in with_book.values() for m in test.marks if m["reason"] == RIGHT
        }
        regained = [mark for mark in lost if mark["name"] in right]
        if len(regained) < enough or 2 * len(regained) < len(lost):
            return
        reason = f"the answers fit the book's numbers, and not those for the id {self._id}"
        self.notes.append(
            f"Note that {reason}. Type your id before you start: it picks your numbers."
        )
        for cell, test in with_book.items():
            if test.points > self.tests[cell].points:
                self.tests[cell] = test
                self.doubts[cell] = f"{reason}; it was marked with the book's"

    def _other_givens(self) -> str:
        """Say how the givens that the student saw differ from ours, if they do."""
        work, source, givens = self._work, self._marker.source, self._marker.givens
        if tables := [table for owner, table in work.saved_tables if tidy_id(owner) == self._id]:
            found = numbers.differences_in_table("".join(tables), source.name, self._id, givens)
            return (
                f"the saved table of givens differs from ours: {'; '.join(found[:3])}"
                if found
                else ""
            )
        ours = (cell.released for cell in source.cells if "Given(" in cell.released)
        if all(code in work.received_setup for code in ours):
            return ""
        received = numbers.numbers_in_code(work.received_setup)
        if changed := numbers.changed_givens(received, numbers.numbers_of(givens)):
            return f"the notebook was handed out with other numbers for {', '.join(changed)}"
        return ""

    def _check_givens(self) -> None:
        if reason := self._other_givens():
            self.notes.append(f"Note that {reason}.")
            self.doubts |= {cell: reason for cell, test in self.tests.items() if _lost(test)}

    def _check_machine(self) -> None:
        """Doubt the answers that may have needed a library or file which this machine lacks."""
        outcome = self._outcome
        skipped = [error for result in outcome.cells.values() for error in result.skipped]
        # Code for Colab's own drive is common, and by itself never gives an answer.
        causes = [error for error in skipped if "'google" not in error]
        for cell, test in self.tests.items() if causes else ():
            for name in (mark["name"] for mark in _lost(test)):
                if name in outcome.unavailable or is_pending(outcome.answers.get(name)):
                    self.doubts[cell] = f"{name} {NOT_ON_THIS_MACHINE} ({causes[0]})"

    def _check_changes_below(self) -> None:
        """Say so where a wrong answer was changed below its check, and ask a person to look."""
        changed = self._outcome.changed_below
        for cell, test in self.tests.items():
            marks = test.marks  # these are changed in place
            for mark in _lost(test):
                later = as_text(unpack_answer(changed.get(mark["name"])))
                if later and not is_pending(changed[mark["name"]]):
                    mark["needs_person"] = True
                    mark["reason"] += (
                        f" Further down you changed it to {later}. The value at the check is "
                        "marked, so correct an answer in its own cell."
                    )
                    self.tests[cell] = test.with_marks(marks)
