"""Reads the files of an attempt, and gives them the names that they will have in ``submitted/``."""

import contextlib
import posixpath

from fluidlib.course.assignment.kinds import AnySource
from fluidlib.course.assignment.plain import PlainSource, edited_answers
from fluidlib.course.assignment.recognition import Recogniser
from fluidlib.course.intake.archive import Unreadable
from fluidlib.course.intake.attempt import Attempt
from fluidlib.course.names import portable_paths
from fluidlib.course.submission import (
    LARGEST_MB,
    MOST_FILES,
    TIMESTAMP,
    Files,
    NotGradable,
    copy_number,
    files_beside,
    is_litter,
    readable_notebooks,
    with_zips_opened,
)


def _with_expected_names(files: Files, source: PlainSource, recogniser: Recogniser) -> Files:
    """Give each notebook of a plain assignment the name that stock nbgrader looks for.

    Of several copies, the one with the most answers gets it. The others are kept beside it.
    """
    opened = files
    with contextlib.suppress(NotGradable):
        opened = with_zips_opened(files)
    copies: dict[str, list[tuple[int, int, bool, str]]] = {}
    for name, notebook in readable_notebooks(opened).items():
        assignment, expected = recogniser.origin(name, notebook)
        if assignment == source.name:
            has_own_name = posixpath.basename(name) == expected
            merit = (edited_answers(notebook), copy_number(name), has_own_name, name)
            copies.setdefault(expected, []).append(merit)
    chosen = {expected: max(found)[-1] for expected, found in copies.items()}
    others = {name: content for name, content in files.items() if name not in chosen.values()}
    for name in chosen.values():  # the student's own modules move with the notebook
        others = files_beside(name, opened) | others
    paths = portable_paths((tuple(name.split("/")) for name in others), [TIMESTAMP, *chosen])
    renamed = dict(zip(paths, others.values(), strict=True))
    return renamed | {expected: opened[name] for expected, name in chosen.items()}


def read_contents(attempt: Attempt, source: AnySource, recogniser: Recogniser) -> Files:
    """Return an attempt's files by their names on disk. A student's own timestamp is left out."""
    items = [(path, file) for path, file in attempt.files if path and not is_litter("/".join(path))]
    if len(items) > MOST_FILES or sum(file.size for _, file in items) > LARGEST_MB * 2**20:
        raise Unreadable(f"it holds more than {LARGEST_MB} MB or {MOST_FILES} files")
    contents = {}
    notebooks = [item for item in items if item[0][-1].lower().endswith(".ipynb")]
    if len(notebooks) == 1 and not isinstance(source, PlainSource):
        items.remove(notebooks[0])
        folder = notebooks[0][0][:-1]
        contents[source.path.name] = notebooks[0][1].read()
        # Files beside the notebook stay beside it.
        items = [(p[len(folder) :] if p[: len(folder)] == folder else p, f) for p, f in items]
    paths = portable_paths((path for path, _ in items), [TIMESTAMP, *contents])
    contents |= {path: file.read() for path, (_, file) in zip(paths, items, strict=True)}
    if isinstance(source, PlainSource):
        contents = _with_expected_names(contents, source, recogniser)
    if attempt.stamp and attempt.stamp.size < 1000:
        contents[TIMESTAMP] = attempt.stamp.read()
    return contents
