"""Says whose files are whose, also where no platform named them: a folder or a notebook each."""

import contextlib
import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Collection

from fluidlib.course.intake.archive import File, Unreadable
from fluidlib.course.intake.attempt import Attempt, Download, Item
from fluidlib.course.intake.layouts import from_platform
from fluidlib.course.names import split_suffix, squashed, words
from fluidlib.course.store.records import NO_PLATFORM

_COPY = re.compile(r"(\s*\(\d+\)|[ -]+copy ?\d*|-checkpoint)+$|^copy of ", re.I)
_NOBODY = re.compile(
    r"(untitled|notebook|assignments?|homework|hw|solutions?|submissions?|submitted|answers?|final"
    r"|copy|my|new|work|lab|version|v|downloads?)*\d{0,2}"
)


def _owner(file: str, assignment: str) -> str:
    """Return the student in a name such as “Jane Doe - water tank (1).ipynb”, if it has one."""
    own = r"[\W_]*".join(map(re.escape, words(assignment)))
    stem = _COPY.sub("", split_suffix(file)[0])
    label = re.sub(rf"(?<![^\W_]){own}(-\d\d?$)?(?![^\W_])", " ", stem, flags=re.I).strip(" _-.,()")
    return "" if _NOBODY.fullmatch(squashed(label)) else label


def _content_of(file: File) -> bytes:
    """Read a file, unless it is too large or damaged."""
    with contextlib.suppress(Unreadable):
        return file.read() if file.size < 50 * 2**20 else b""
    return b""


def _have_several_authors(items: list[Item]) -> bool:
    """Whether the notebooks have different student ids typed into them."""
    typed = rb"""student_id *= *\\?["']([^"'\\]+)"""
    found = (re.search(typed, _content_of(file)) for _, file in items if len(items) > 1)
    return len({match[1].strip().lower() for match in found if match}) > 1


def _is_group(items: list[Item], assignment: str) -> bool:
    """Whether a folder holds the notebooks of several students, as that of a section does."""
    work = [(path, file) for path, file in items if file.is_work]
    owners = {_owner(path[-1], assignment) for path, _ in work}
    return len(owners) == len(work) and "" not in owners and _have_several_authors(work)


def _is_download(file: File, assignment: str) -> bool:
    """Whether a zip is a whole class from a platform, and not one student's work."""
    try:
        names = zipfile.ZipFile(io.BytesIO(_content_of(file))).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return False
    inside = [(tuple(name.split("/")), File((name,), 0, bytes)) for name in names]
    download = from_platform(inside, assignment)
    return download is not None and len(download.attempts) > 1


def _attempt_in_folder(
    label: str, items: list[Item], assignment: str, others: Collection[str]
) -> Attempt:
    """Read a student's folder, leaving out their work for the ``others`` among the assignments."""
    attempt = Attempt(label, label)
    nested = any(len(path) > 1 and squashed(path[0]) == squashed(assignment) for path, _ in items)
    for path, file in items:
        if len(path) > 1 and squashed(path[0]) == squashed(assignment):
            path = path[1:]
        elif len(path) > 1 and (nested or path[0] in others):
            continue
        if path == ("timestamp.txt",):
            attempt.stamp = file
        else:
            attempt.files.append((path, file))
    return attempt


def _without_platform(items: list[Item], assignment: str, others: Collection[str]) -> Download:
    download = Download(NO_PLATFORM)
    folders: dict[str, list[Item]] = defaultdict(list)
    loose: dict[str, list[Item]] = defaultdict(list)
    for path, file in items:
        if len(path) > 1:
            folders[path[0]].append((path[1:], file))
        elif path[0].lower().endswith(".zip") and _is_download(file, assignment):
            download.unplaced.append((file, "it is a whole download; name that zip itself"))
        else:
            loose[_owner(path[0], assignment)].append((path, file))
    for label, own in list(folders.items()):
        if _is_group(own, assignment):
            for path, file in folders.pop(label):
                loose[_owner(path[-1], assignment)].append((path[-1:], file))
    for label, own in folders.items():
        is_data_folder = len(loose) > len(folders) and not any(file.is_work for _, file in own)
        if is_data_folder or squashed(label) == squashed(assignment) or label in others:
            download.unplaced += [
                (file, "its folder does not look like a student's") for _, file in own
            ]
        elif (attempt := _attempt_in_folder(label, own, assignment, others)).files:
            download.attempts.append(attempt)
    for label, own in loose.items():
        cause = ""
        if not label or label in others:
            cause = "its name does not say whose it is; rename it after the student"
        elif label in folders:
            cause = f"there is also a folder {label}; move it there if it is the same student's"
        elif not any(file.is_work for _, file in own):
            cause = "it is not a notebook"
        if cause:
            download.unplaced += [(file, cause) for _, file in own]
        elif _have_several_authors(own):
            download.attempts += [Attempt(path[0], label, [(path, file)]) for path, file in own]
        else:
            download.attempts.append(Attempt(label, label, own))
    return download


def _is_one_student(items: list[Item], wrappers: list[str], name: str, known: set[str]) -> bool:
    """Whether the folders around these files are a student's own, and not a wrapping."""
    if {path[0] for path, _ in items if len(path) > 1} & {name}:
        return known.issuperset(path[0] for path, _ in items)
    work = [(path, file) for path, file in items if file.is_work]
    if len(work) > 2 or any(len(path) > 1 for path, _ in work) or _have_several_authors(work):
        return False
    nested = len(wrappers) > 1 and wrappers[-1] == name and len(work) < 2
    return nested or any(not _owner(path[0], name) for path, _ in work)


def _unwrapped(items: list[Item]) -> tuple[str, list[Item]] | None:
    """Return the one folder that holds all the work, if there is one, and the items inside it."""
    folders = {path[0] for path, _ in items if len(path) > 1}
    if len(folders) != 1 or any(len(path) == 1 and file.is_work for path, file in items):
        return None
    return folders.pop(), [(path[1:], file) for path, file in items if len(path) > 1]


def read_download(files: list[File], assignment: str, assignments: Collection[str]) -> Download:
    """Say whose files are whose, however many folders the download is wrapped in."""
    items: list[Item] = [(file.path, file) for file in files]
    wrappers: list[str] = []
    outside_own_folder = None  # the items as seen from above the innermost folder with a name
    while not (download := from_platform(items, assignment)):
        if inner := _unwrapped(items):
            if inner[0] not in assignments:
                outside_own_folder = None if _NOBODY.fullmatch(squashed(inner[0])) else items
            wrappers.append(inner[0])
            items = inner[1]
            continue
        if outside_own_folder and _is_one_student(items, wrappers, assignment, set(assignments)):
            items = outside_own_folder
        download = _without_platform(items, assignment, set(assignments) - {assignment})
        break
    inside = {file for _, file in items}
    beside = [file for file in files if file not in inside]
    download.unplaced += [(file, "it lies beside the students' work") for file in beside]
    return download
