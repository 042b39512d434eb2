"""Files each student's latest attempt under ``submitted/``.

A submission is put together out of sight and then renamed into place, and what it replaces is
moved to ``earlier/``. So a run can be killed anywhere, and repeating it finishes the job.
"""

import contextlib
import shutil
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from fluidlib._core.files import UserError, decode
from fluidlib.course.folder import Course
from fluidlib.course.grading.grader import digest
from fluidlib.course.intake.archive import File, Unreadable
from fluidlib.course.intake.attempt import BLACKBOARD, CANVAS, PLAIN, Attempt, Download
from fluidlib.course.intake.identity import identify
from fluidlib.course.intake.loose import recognise
from fluidlib.course.names import count, portable_paths, some
from fluidlib.course.repair.find import LARGEST_MB, MOST_FILES, is_litter
from fluidlib.course.store import timestamps as _stamps
from fluidlib.course.store.gradebook import Book
from fluidlib.course.store.ledger import Entry, Ledger, Roster


def _contents(attempt: Attempt, name: str) -> dict[str, bytes]:
    """The files as they are to be on disk. A student's own timestamp.txt counts for nothing."""
    items = [item for item in attempt.files if item[0] and not is_litter("/".join(item[0]))]
    if len(items) > MOST_FILES or sum(file.size for _, file in items) > LARGEST_MB * 2**20:
        raise Unreadable(f"it holds more than {LARGEST_MB} MB or {MOST_FILES} files")
    contents, reserved = {}, [_stamps.FILE]
    notebooks = [item for item in items if item[0][-1].lower().endswith(".ipynb")]
    if len(notebooks) == 1:
        items.remove(notebooks[0])
        contents[f"{name}.ipynb"] = notebooks[0][1].read()
    paths = portable_paths((path for path, _ in items), [*reserved, *contents])
    return contents | {path: file.read() for path, (_, file) in zip(paths, items, strict=True)}


def _holds(folder: Path, contents: dict[str, bytes]) -> bool:
    """Whether a folder has just these files, besides what Jupyter and file browsers leave."""
    there = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*")}
    kept = {n for n, p in there.items() if p.is_file() and (n == _stamps.FILE or not is_litter(n))}
    return kept == set(contents) and all(there[n].read_bytes() == contents[n] for n in kept)


class _Filer:
    def __init__(self, course: Course, name: str, ledger: Ledger, download: Download) -> None:
        self._course, self._name, self._ledger, self._download = course, name, ledger, download
        self._zone = course.settings.download_zone(name)
        self._stage = course.private / "incoming"

    def _is_older(self, new: Entry, old: Entry, stamp: str, folder: Path) -> bool:
        """By the best evidence that both have: a time, an upload's number, or the zips' dates."""
        if new.time and old.time and new.time != old.time:
            return new.time < old.time
        times = _stamps.parse_stamp(stamp), _stamps.parse_stamp(_stamps.read_stamp(folder))
        if times[0] and times[1] and times[0] != times[1] and not (new.time and old.time):
            return times[0] < times[1]
        if new.number and old.number and new.number != old.number:
            return new.number < old.number
        return new.attempts[0] in old.attempts or "" < new.packed < old.packed

    def _replace(self, folder: Path, contents: dict[str, bytes], source: str) -> None:
        if not self._ledger.unfinished:
            self._ledger.unfinished = source
            self._ledger.save()
        shutil.rmtree(self._stage, ignore_errors=True)
        self._stage.mkdir(parents=True)
        for path, content in contents.items():
            (self._stage / path).parent.mkdir(parents=True, exist_ok=True)
            (self._stage / path).write_bytes(content)
        folder.parent.mkdir(parents=True, exist_ok=True)
        if folder.exists():
            self._course.set_aside(folder)
        shutil.move(self._stage, folder)

    def file(self, student: str, attempt: Attempt, source: str) -> str:
        """Returns what became of the attempt."""
        folder, old = self._course.submitted(student, self._name), self._ledger.entries[student]
        contents = _contents(attempt, self._name)
        if attempt.stamp and attempt.stamp.size < 1000:
            contents[_stamps.FILE] = attempt.stamp.read()
        new = Entry(old.keys, self._download.platform, attempt.entry, attempt.late)
        new.time, new.number = attempt.time.isoformat() if attempt.time else "", attempt.number
        new.attempts = [digest({**contents, "": f"{new.time} {new.number}".encode()})]
        if new.platform != PLAIN:
            new.packed = max((file.packed for _, file in attempt.files), default="")
        else:  # a file that came by e-mail: feedback still goes back through the platform
            new = replace(old, attempts=new.attempts, time="", stamp="")
        if attempt.time:
            new.stamp = _stamps.stamp_text(attempt.time, self._zone)
            contents[_stamps.FILE] = new.stamp.encode()
        outcome = "replaced" if folder.exists() else "new"
        if folder.exists() and old.attempts[-1:] == new.attempts:
            # Not compared with the disk: a repair that the instructor made there stays.
            old.late, old.entry = new.late, new.entry
            return "unchanged"
        if folder.exists() and _holds(folder, contents):
            outcome = "unchanged"
        elif folder.exists() and self._is_older(
            new, old, decode(contents.get(_stamps.FILE, b"")), folder
        ):
            return "older"
        else:
            self._replace(folder, contents, source)
        new.attempts[:0] = (seen for seen in old.attempts if seen not in new.attempts[-1:])
        self._ledger.entries[student] = new
        return outcome


def _enter_names(course: Course, name: str, roster: Roster, students: list[str]) -> None:
    """Names that the instructor has typed into formgrader stay."""
    rows = []
    for student in students:
        person = roster.people[student]
        full = "" if person.name == student else " ".join(person.name.split())
        last, comma, first = full.partition(", ")
        if not comma:
            first, _, last = full.rpartition(" ")
        lasting = person.ids.get(CANVAS) or person.ids.get(BLACKBOARD)
        rows.append((student, first or None, last or None, lasting))
    with contextlib.closing(Book(course.gradebook, name)) as book:
        book.db.executemany("INSERT OR IGNORE INTO student (id) VALUES (?)", [r[:1] for r in rows])
        book.db.executemany(
            """UPDATE student SET first_name = ?, last_name = ? WHERE id = ?
               AND coalesce(first_name, '') || coalesce(last_name, '') = ''""",
            [(first, last, student) for student, first, last, _ in rows if last],
        )
        book.db.executemany(
            "UPDATE student SET lms_user_id = ? WHERE id = ? AND lms_user_id IS NULL",
            [(lasting, student) for student, _, _, lasting in rows if lasting],
        )
        book.commit()


def take_in(course: Course, name: str, source: str, files: list[File]) -> Iterator[str]:
    """File the download that is called ``source``, and say what came of it."""
    files = [file for file in files if file.path[-1] == _stamps.FILE or not is_litter(str(file))]
    files = [file for file in files if "__MACOSX" not in file.path]
    download = recognise([file for file in files if not file.is_link], name, course.names())
    download.unplaced += [(file, "it is a link, not a file") for file in files if file.is_link]
    unplaced = [f"Not placed: {file}: {cause}." for file, cause in download.unplaced]
    if not download.attempts:
        advice = (
            f"No student's work for {name} was found in {source}. Name a download from Canvas, "
            "Moodle, Brightspace or Blackboard, or a folder with a notebook or a folder named "
            "after each student."
        )
        raise UserError("\n".join([advice, *some(unplaced)]))
    roster, ledger = Roster(course), Ledger(course, name)
    placed = identify(course, download, roster, ledger)
    roster.save()
    _enter_names(course, name, roster, list(placed))
    filer, outcomes = _Filer(course, name, ledger, download), Counter[str]()
    for student, attempt in placed.items():
        try:
            outcome = filer.file(student, attempt, source)
        except Unreadable as cause:
            outcome = "not placed"
            unplaced.append(f"Not placed: the work of {student}: {cause}.")
        outcomes[outcome] += 1
        if outcome == "older":
            download.notes.append(
                f"{student}: {source} has an older attempt, which was not used. To use it, move "
                f"submitted/{student}/{name} away and grade that download again."
            )
    ledger.remarks[download.platform], ledger.unfinished = unplaced + download.notes, ""
    ledger.save()
    kind = "files named by student" if download.platform == PLAIN else f"from {download.platform}"
    tally = ", ".join(f"{number} {outcome}" for outcome, number in sorted(outcomes.items()))
    yield f"{source}, {kind}: {count(len(placed), 'student')} ({tally})"
    if outcomes["replaced"]:
        yield "The work that was replaced is kept in earlier/submitted/."
