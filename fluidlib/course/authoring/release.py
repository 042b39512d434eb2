"""From ``solutions/`` to ``assignments/`` and the gradebook."""

import os
import sysconfig
from collections.abc import Iterator
from pathlib import Path

import nbformat
from nbgrader import utils
from nbgrader.api import Gradebook
from nbgrader.preprocessors import SaveCells

from fluidlib._core.files import UserError, read_text, write
from fluidlib.course.assignment.source import Role, Template, apply
from fluidlib.course.authoring.proof import prove, sample_ids
from fluidlib.course.folder import Course


def register(course: Course, template: Template) -> None:
    """Tell nbgrader's gradebook of an assignment's cells. Marks already given stay."""
    # To make a gradebook nbgrader runs `alembic`, which is not on PATH if no venv is activated.
    scripts = sysconfig.get_path("scripts")
    if scripts not in os.environ.get("PATH", "").split(os.pathsep):
        os.environ["PATH"] = os.pathsep.join([scripts, os.environ.get("PATH", "")])
    url, name = f"sqlite:///{course.gradebook}", template.name
    with Gradebook(url) as gradebook:
        gradebook.update_or_create_assignment(name)
    about = {"nbgrader": {"notebook": name, "assignment": name, "db_url": url}}
    try:
        apply(template.master, [SaveCells], about)
    except RuntimeError:
        raise UserError(
            f"{name} already has graded work, so its cells cannot be added, removed or renamed. "
            "Undo that change; editing what is in a cell is fine."
        ) from None


def _holds_work(path: Path) -> bool:
    try:
        cells = nbformat.reads(read_text(path), as_version=4).cells
    except ValueError:
        return True
    answers = filter(utils.is_solution, cells)
    return any(utils.compute_checksum(c) != c.metadata.nbgrader.get("checksum") for c in answers)


def publish(course: Course, template: Template) -> Iterator[str]:
    """Write the students' version, and say what else the instructor should know."""
    if course.has_gradebook:
        register(course, template)
    target = course.release(template.name)
    if target.exists() and _holds_work(target):
        kept = course.set_aside(target).relative_to(course.root)
        yield f"Somebody had worked in the released {target.name}. That copy is now {kept}."
    write(target, template.released_text)
    for name, path in template.data_files.items():
        write(target.parent / name, path.read_bytes())
    for path in sorted(template.path.parent.iterdir()):
        if path != template.path and path.name != "data" and not path.name.startswith((".", "__")):
            yield f"{path.name} stays private. Students get only the notebook and its data/ folder."


def release(course: Course, name: str) -> Iterator[str]:
    template = Template(course.solution(name))
    try:
        prove(template, sample_ids())
    except UserError as fault:
        raise UserError(f"Not released. {fault}") from None
    yield from publish(course, template)
    tests = "".join(slot.model for slot in template.having(Role.TEST))
    if template.having(Role.WRITTEN) and ".rubric(" not in tests:
        yield "There is an explanation without a task.rubric() to mark it by."
    if any('rpm"' in slot.model for slot in template.having(Role.SETUP)):
        yield 'A given in rpm counts radians in a student\'s arithmetic. Write it as "1000 /min".'
    place = course.release(name).relative_to(course.root)
    yield f"Released {place}: {template.total:g} points, proved for {len(sample_ids())} ids."
