"""From a learning platform's download into ``submitted/``, and from the gradebook back again.

In: ``_archive`` opens a download, ``_layouts`` and ``_loose`` say whose files are whose,
``_identity`` gives each student a folder, and ``_intake`` files the work. Out: ``_table`` and
``_sheet`` read the instructor's file, ``_column`` and ``_match`` find the cells, and ``_export``
fills them. ``_ledger`` is what the way in leaves for the way out.
"""

from fluidlib.course.folder import Course
from fluidlib.course.store.ledger import Ledger

__all__ = ["notes"]


def notes(course: Course, name: str) -> list[str]:
    """What could not be placed, and who was late. Plain text, with students' own words in it."""
    return Ledger(course, name).notes
