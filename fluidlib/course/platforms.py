"""Kept for programs written for release 0.1.0. Its work is now in ``intake`` and ``export``."""

from fluidlib.course.folder import Course
from fluidlib.course.store.database import Store

__all__ = ["notes"]


def notes(course: Course, name: str) -> list[str]:
    """Return what could not be placed, and who was late. The text holds students' own words."""
    with Store(course, name) as store:
        return store.state.intake_notes + store.state.late_notes
