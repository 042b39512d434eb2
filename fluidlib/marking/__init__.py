"""Reads an answer, judges it and words the feedback. See docs/writing-assignments.md."""

from fluidlib.marking.assignment import Assignment
from fluidlib.marking.givens import Given
from fluidlib.marking.reading import read_answer

__all__ = ["Assignment", "Given", "read_answer"]
