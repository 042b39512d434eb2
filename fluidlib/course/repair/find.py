"""Finds the notebook with the work among whatever a student handed in."""

import posixpath
from typing import Any, NamedTuple

from fluidlib.course.repair.rebuild import Repairer, Work
from fluidlib.course.submission import (
    EXCHANGE_SECRET,
    Files,
    NotGradable,
    copy_number,
    files_beside,
    read_notebook,
    text_at,
)


class _Candidate(NamedTuple):
    name: str
    notebook: dict[str, Any]
    work: Work


def _notes(chosen: _Candidate, others: list[str], own_name: str) -> list[str]:
    notes = []
    if others:
        also = ", ".join(others[:4])
        notes.append(f"{chosen.name} was marked. Also handed in, with no more answers: {also}.")
    elif chosen.name != own_name:
        notes.append(f"The work was found in {chosen.name}.")
    if text_at(chosen.notebook, "metadata", "kernelspec", "name") not in ("", "python3"):
        notes.append("The notebook was saved with another kernel; the assignment's was used.")
    return notes


def find_work(files: Files, repairer: Repairer) -> Work:
    """Return the repaired notebook with the most answers, or raise ``NotGradable``."""
    candidates, causes = [], {}
    for name, content in files.items():
        try:
            notebook = read_notebook(content)
            work = repairer.repair(notebook, files_beside(name, files))
            candidates.append(_Candidate(name, notebook, work))
        except NotGradable as cause:
            causes[name] = f"{name}: {cause}"
    if not candidates:
        raise NotGradable("; ".join(list(causes.values())[:3]) or "no files were handed in")
    own_name = f"{repairer.source.name}.ipynb"

    def merit(candidate: _Candidate) -> tuple[int, ...]:
        """Rank by answers; then take the later copy, the expected name, the outermost folder."""
        name, _, work = candidate
        has_own_name = posixpath.basename(name) == own_name
        return work.answered, work.attempted, copy_number(name), has_own_name, -name.count("/")

    chosen = max(candidates, key=merit)
    expected = {*repairer.source.public_files, EXCHANGE_SECRET}
    unused = [cause for name, cause in causes.items() if name not in expected]
    if unused and not chosen.work.attempted:  # that other file may hold the work: no zero
        raise NotGradable(f"{chosen.name} has no answers; {unused[0]}")
    others = [candidate.name for candidate in candidates if candidate is not chosen]
    chosen.work.repairs[:0] = _notes(chosen, others, own_name)
    chosen.work.repairs += [f"Not used: {cause}." for cause in unused[:3] if ".ipynb:" in cause]
    return chosen.work
