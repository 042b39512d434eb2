"""Reads an answer, judges it and words the feedback. See docs/writing-assignments.md."""

from fluidlib.marking._assignment import Assignment
from fluidlib.marking._givens import Given
from fluidlib.marking._reading import read_answer

__all__ = ["Assignment", "Given", "read_answer"]
