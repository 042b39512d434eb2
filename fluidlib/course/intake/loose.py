"""Work that came through no platform: a folder or a notebook for each student."""

import contextlib
import io
import re
import zipfile
from collections import defaultdict
from collections.abc import Collection

from fluidlib.course.intake.archive import File, Unreadable
from fluidlib.course.intake.attempt import PLAIN, Attempt, Download, Item
from fluidlib.course.intake.layouts import from_platform
from fluidlib.course.names import split_suffix, squashed, words

_COPY = re.compile(r"(\s*\(\d+\)|[ -]+copy ?\d*|-checkpoint)+$|^copy of ", re.I)
_NOBODY = re.compile(
    r"(untitled|notebook|assignments?|homework|hw|solutions?|submissions?|submitted|answers?|final"
    r"|copy|my|new|work|lab|version|v|downloads?)*\d{0,2}"
)


def _owner(file: str, assignment: str) -> str:
    """What a file's name says besides the assignment's: “Jane Doe - water tank (1).ipynb”."""
    own = r"[\W_]*".join(map(re.escape, words(assignment)))
    stem = _COPY.sub("", split_suffix(file)[0])
    label = re.sub(rf"(?<![^\W_]){own}(-\d\d?$)?(?![^\W_])", " ", stem, flags=re.I).strip(" _-.,()")
    return "" if _NOBODY.fullmatch(squashed(label)) else label


def _small(file: File) -> bytes:
    with contextlib.suppress(Unreadable):
        return file.read() if file.size < 50 * 2**20 else b""
    return b""


def _by_several(items: list[Item]) -> bool:
    """Whether the notebooks have different student ids typed into them."""
    typed = rb"""student_id *= *\\?["']([^"'\\]+)"""
    found = (re.search(typed, _small(file)) for _, file in items if len(items) > 1)
    return len({match[1].strip().lower() for match in found if match}) > 1


def _is_download(file: File, assignment: str) -> bool:
    try:
        names = zipfile.ZipFile(io.BytesIO(_small(file))).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return False
    inside = [(tuple(name.split("/")), File((name,), 0, bytes)) for name in names]
    return len(getattr(from_platform(inside, assignment), "attempts", ())) > 1


def _folder(label: str, items: list[Item], assignment: str, others: Collection[str]) -> Attempt:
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


def _plain(items: list[Item], assignment: str, others: Collection[str]) -> Download:
    download = Download(PLAIN)
    folders: dict[str, list[Item]] = defaultdict(list)
    loose: dict[str, list[Item]] = defaultdict(list)
    for path, file in items:
        if len(path) > 1:
            folders[path[0]].append((path[1:], file))
        elif path[0].lower().endswith(".zip") and _is_download(file, assignment):
            download.unplaced.append((file, "it is a whole download; name that zip itself"))
        else:
            loose[_owner(path[0], assignment)].append((path, file))
    for label, own in folders.items():
        supplies = len(loose) > len(folders) and not any(file.is_work for _, file in own)
        if supplies or squashed(label) == squashed(assignment) or label in others:
            download.unplaced += [
                (file, "its folder does not look like a student's") for _, file in own
            ]
        elif (attempt := _folder(label, own, assignment, others)).files:
            download.attempts.append(attempt)
    for label, own in loose.items():
        if not label or label in others:
            cause = "its name does not say whose it is; rename it after the student"
        elif label in folders:
            cause = f"there is also a folder {label}; move it there if it is the same student's"
        elif not any(file.is_work for _, file in own):
            cause = "it is not a notebook"
        else:
            if _by_several(own):
                download.attempts += [Attempt(path[0], label, [(path, f)]) for path, f in own]
            else:
                download.attempts.append(Attempt(label, label, own))
            continue
        download.unplaced += [(file, cause) for _, file in own]
    return download


def _is_one_student(items: list[Item], wrappers: list[str], name: str, known: set[str]) -> bool:
    """Whether the folders around these files are a student's own, and not a wrapping."""
    if {path[0] for path, _ in items if len(path) > 1} & {name}:
        return known.issuperset(path[0] for path, _ in items)
    work = [(path, file) for path, file in items if file.is_work]
    if len(work) > 2 or any(len(path) > 1 for path, _ in work) or _by_several(work):
        return False
    nested = len(wrappers) > 1 and wrappers[-1] == name and len(work) < 2
    return nested or any(not _owner(path[0], name) for path, _ in work)


def recognise(files: list[File], assignment: str, assignments: Collection[str]) -> Download:
    """Whose files are whose, however many folders the download is wrapped in."""
    levels: list[list[Item]] = [[(file.path, file) for file in files]]
    wrappers: list[str] = []
    while not (download := from_platform(items := levels[-1], assignment)):
        tops = {path[0] for path, _ in items if len(path) > 1}
        if len(tops) != 1 or any(len(path) == 1 and file.is_work for path, file in items):
            if _is_one_student(items, wrappers, assignment, set(assignments)):
                own = [n for n, folder in enumerate(wrappers) if folder not in assignments][-1:]
                if own and not _NOBODY.fullmatch(squashed(wrappers[own[0]])):
                    items = levels[own[0]]
            download = _plain(items, assignment, set(assignments) - {assignment})
            break
        wrappers += tops
        levels.append([(path[1:], file) for path, file in items if len(path) > 1])
    inside = {file for _, file in items}
    download.unplaced += [
        (f, "it lies beside the students' work") for f in files if f not in inside
    ]
    return download
