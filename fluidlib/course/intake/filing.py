"""Files each student's latest attempt under ``submitted/``.

First the store learns whose work is about to change. Then each submission is put together out of
sight and renamed into place, and what it replaces is moved to ``earlier/``. So a run can be killed
anywhere: export then refuses, and repeating the run finishes the job.
"""

import contextlib
import shutil
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from enum import StrEnum
from pathlib import Path

from fluidlib._core.files import UserError, decode, digest
from fluidlib.course.assignment.kinds import AnySource
from fluidlib.course.assignment.plain import PlainSource
from fluidlib.course.assignment.recognition import UNKNOWN, Recogniser
from fluidlib.course.intake.archive import Archive, Unreadable
from fluidlib.course.intake.attempt import Attempt, Download
from fluidlib.course.intake.contents import read_contents
from fluidlib.course.intake.identity import Roster
from fluidlib.course.intake.loose import read_download
from fluidlib.course.store.database import Store
from fluidlib.course.store.records import BLACKBOARD, CANVAS, NO_PLATFORM, Upload, is_anonymous
from fluidlib.course.store.tables import ALL
from fluidlib.course.store.timestamps import parse_stamp, read_stamp, stamp_text
from fluidlib.course.submission import (
    LARGEST_MB,
    TIMESTAMP,
    Files,
    NotGradable,
    is_litter,
    read_files,
    with_zips_opened,
)
from fluidlib.course.wording import count, indented


class Fate(StrEnum):
    """What becomes of an attempt."""

    NEW = "new"
    REPLACES = "replaced"
    UNCHANGED = "unchanged"
    OLDER = "older"
    MISPLACED = "for another assignment"
    UNREADABLE = "not placed"


def _holds(folder: Path, contents: Files) -> bool:
    """Whether a folder has just these files, besides what Jupyter and file browsers leave."""
    there = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*")}
    kept = {n for n, p in there.items() if p.is_file() and (n == TIMESTAMP or not is_litter(n))}
    return kept == set(contents) and all(there[n].read_bytes() == contents[n] for n in kept)


def _is_older(new: Upload, old: Upload, new_stamp: str, old_stamp: str) -> bool:
    """Compare two attempts by the best evidence that both have."""
    if new.time and old.time:
        if new.time != old.time:
            return new.time < old.time
    else:
        new_time, old_time = parse_stamp(new_stamp), parse_stamp(old_stamp)
        if new_time and old_time and new_time != old_time:
            return new_time < old_time
    if new.number and old.number and new.number != old.number:
        return new.number < old.number
    if new.packed and old.packed and new.packed < old.packed:
        return True
    # A student may hand in an earlier version again. Only a newer zip shows that.
    is_in_newer_zip = bool(old.packed) and new.packed > old.packed and not old.by_hand
    return new.attempts[-1] in old.attempts[:-1] and not is_in_newer_zip


class _Filing:
    def __init__(self, store: Store, source: AnySource, download: Download) -> None:
        self._store, self._course, self._source = store, store.course, source
        self._download = download
        self._recogniser = Recogniser(store.course, source.name)
        self._zone = store.course.settings.download_zone(source.name)
        #: By the attempt's key and name: the assignment that its notebooks are for.
        self._assignments: dict[tuple[str, str], str] = {}

    def _assignment_of(self, files: Files) -> str:
        with contextlib.suppress(NotGradable):
            return self._recogniser.assignment_of(with_zips_opened(files))
        return ""

    def refuse_other_assignment(self, title: str) -> None:
        """Raise a ``UserError`` if the download is mostly for another assignment."""
        name, attempts = self._source.name, self._download.attempts
        for attempt in attempts:
            with contextlib.suppress(Unreadable):
                work = [file for _, file in attempt.files if file.is_work]
                if sum(file.size for file in work) > LARGEST_MB * 2**20:
                    continue
                files = {str(file): file.read() for file in work}
                self._assignments[attempt.key, attempt.name] = self._assignment_of(files)
        found = Counter(filter(None, self._assignments.values()))
        own = found.pop(name, 0)
        if found.total() > own:
            other = found.most_common(1)[0][0]
            advice = f"Name the download of {name}."
            if other in self._course.names():
                advice += f" To grade this one, run: fluidlib grade {other} {title}"
            raise UserError(
                f"Nothing was filed: in {title}, the work of {found.total()} of "
                f"{count(len(attempts), 'student')} is for "
                f"{other if other == UNKNOWN else f'“{other}”'}, not for {name}. {advice}"
            )
        has_notebooks = any(file.is_work for attempt in attempts for _, file in attempt.files)
        if len(attempts) >= 3 and not has_notebooks:
            raise UserError(
                f"Nothing was filed: none of the {len(attempts)} students in {title} has a "
                f"notebook, so it seems to be for other work. Name the download of {name}."
            )

    def _contents(self, attempt: Attempt) -> Files:
        return read_contents(attempt, self._source, self._recogniser)

    def _described(self, attempt: Attempt, old: Upload, contents: Files) -> Upload:
        """Return the record for an attempt, with only that attempt in its history."""
        time = attempt.time.isoformat() if attempt.time else ""
        fingerprint = digest({**contents, "": f"{time} {attempt.number}".encode()})
        if self._download.platform == NO_PLATFORM:
            # A file that came by e-mail: feedback still goes back through the platform.
            kept = replace(old, time="", stamp="", unfiled="", unreadable="")
            return replace(kept, attempts=[fingerprint], by_hand=True)
        return Upload(
            keys=old.keys,
            platform=self._download.platform,
            prefix=attempt.prefix,
            late=attempt.late,
            time=time,
            stamp=stamp_text(attempt.time, self._zone) if attempt.time else "",
            number=attempt.number,
            packed=max((file.packed for _, file in attempt.files), default=""),
            attempts=[fingerprint],
        )

    def _is_for_another(self, assignment: str) -> bool:
        return assignment not in ("", self._source.name)

    def _fate(self, folder: Path, attempt: Attempt, new: Upload, old: Upload, files: Files) -> Fate:
        if not folder.exists() and not old.unfiled:
            return Fate.NEW
        if old.attempts[-1:] == new.attempts and not old.unfiled:
            # Not compared with the disk, so that a repair which the instructor made there stays.
            return Fate.UNCHANGED
        if new.stamp:
            files = files | {TIMESTAMP: new.stamp.encode()}
        if _holds(folder, files) and not (old.unfiled or old.unreadable):
            return Fate.UNCHANGED
        # Work for another assignment never outranks work for this one, whichever came later.
        incoming, filed = self._assignments.get((attempt.key, attempt.name), ""), ""
        with contextlib.suppress(NotGradable):
            filed = self._assignment_of(read_files(folder))
        if self._is_for_another(incoming) and filed == self._source.name:
            return Fate.MISPLACED
        corrects_mix_up = self._is_for_another(filed) and incoming == self._source.name
        stamps = decode(files.get(TIMESTAMP, b"")), read_stamp(folder)
        if not (new.packed or new.by_hand):
            # Unpacking keeps a zip's dates, or else makes them later. So an early one is evidence.
            modified = max((file.modified for _, file in attempt.files), default="")
            new = replace(new, packed=modified if modified < old.packed else "")
        if not corrects_mix_up and _is_older(new, old, *stamps):
            return Fate.OLDER
        return Fate.REPLACES

    def decide(self, student: str, attempt: Attempt, old: Upload) -> tuple[Fate, Upload]:
        """Return what is to become of an attempt, and the student's record after that."""
        folder = self._course.submitted(student, self._source.name)
        try:
            contents, cause = self._contents(attempt), ""
        except Unreadable as error:
            contents, cause = {"": str(error).encode()}, str(error)
        new = self._described(attempt, old, contents)
        is_settled = old.stamp and not (old.unfiled or old.unreadable or cause)
        if (
            new.by_hand
            and is_settled
            and _holds(folder, {TIMESTAMP: old.stamp.encode()} | contents)
        ):
            return Fate.UNCHANGED, old  # the same work again keeps its time of hand-in
        fate = self._fate(folder, attempt, new, old, contents)
        if fate in (Fate.OLDER, Fate.MISPLACED):
            return fate, old
        if old.attempts[-1:] == new.attempts and fate is Fate.UNCHANGED:
            new.stamp, new.packed = old.stamp, max(old.packed, new.packed)
        new.attempts[:0] = [seen for seen in old.attempts if seen != new.attempts[-1]]
        new.unreadable = cause
        return Fate.UNREADABLE if cause else fate, new

    def put_in_place(self, student: str, attempt: Attempt, upload: Upload) -> None:
        folder = self._course.submitted(student, self._source.name)
        contents = self._contents(attempt)
        if upload.stamp:
            contents[TIMESTAMP] = upload.stamp.encode()
        if upload.by_hand and isinstance(self._source, PlainSource):
            # One notebook that came by e-mail does not replace the assignment's others.
            expected = {f"{stem}.ipynb" for stem in self._source.notebooks}
            if folder.exists() and not expected <= contents.keys():
                contents = read_files(folder) | contents
        if folder.exists() and _holds(folder, contents):  # from a run that was cut short
            return
        stage = self._course.private / "incoming"
        shutil.rmtree(stage, ignore_errors=True)
        stage.mkdir(parents=True)
        for path, content in contents.items():
            (stage / path).parent.mkdir(parents=True, exist_ok=True)
            (stage / path).write_bytes(content)
        folder.parent.mkdir(parents=True, exist_ok=True)
        if folder.exists():
            self._course.set_aside(folder)
        shutil.move(stage, folder)


def _read(archive: Archive, name: str, assignments: list[str]) -> Download:
    """Say whose files are whose, or raise a ``UserError`` if none is a student's."""
    files = [file for file in archive.files if "__MACOSX" not in file.path]
    files = [file for file in files if file.path[-1] == TIMESTAMP or not is_litter(str(file))]
    download = read_download([file for file in files if not file.is_link], name, assignments)
    download.unplaced += [(file, "it is a link, not a file") for file in files if file.is_link]
    unplaced = [f"Not placed: {file}: {cause}." for file, cause in download.unplaced]
    if not download.attempts:
        advice = (
            f"No student's work for {name} was found in {archive.name}. Name a download from "
            "Canvas, Moodle, Brightspace or Blackboard, or a folder with a notebook or a folder "
            "named after each student."
        )
        raise UserError("\n".join([advice, *indented(unplaced, 10)]))
    download.notes[:0] = unplaced
    return download


def _note(fate: Fate, student: str, upload: Upload, name: str, title: str) -> list[str]:
    how = f"To use it, move submitted/{student}/{name} away and grade that download again."
    if fate is Fate.OLDER:
        return [f"{student}: {title} has an older attempt, which was not used. {how}"]
    if fate is Fate.MISPLACED:
        return [
            f"{student}: {title} has work for another assignment, so their earlier work stands."
        ]
    if fate is Fate.UNREADABLE:
        return [f"Not placed: the work of {student}: {upload.unreadable}."]
    return []


def _store_person(store: Store, roster: Roster, student: str) -> None:
    person = roster.people[student]
    store.people.put(student, person)
    canvas_id = roster.uploads[student].keys.get(CANVAS, "")
    lasting_id = (
        person.ids.get(BLACKBOARD) if is_anonymous(canvas_id) or not canvas_id else canvas_id
    )
    name = "" if person.name == student else " ".join(person.name.split())
    store.gradebook.enter_person(student, name, lasting_id)


def file_download(store: Store, source: AnySource, archive: Archive) -> Iterator[str]:
    """File a download, and say what came of it."""
    download = _read(archive, source.name, store.course.names())
    filing = _Filing(store, source, download)
    filing.refuse_other_assignment(archive.name)
    roster = Roster(store, download)
    attempts, fates = roster.identify(), {}
    for student, attempt in attempts.items():
        fate, upload = filing.decide(student, attempt, roster.uploads[student])
        if fate in (Fate.NEW, Fate.REPLACES):
            upload.unfiled = archive.name
        fates[student], roster.uploads[student] = fate, upload
        download.notes += _note(fate, student, upload, source.name, archive.name)
    for student in attempts:
        _store_person(store, roster, student)
        store.uploads.put(student, roster.uploads[student])
    store.state.download_notes.pop(ALL, None)  # a note from format 1
    store.state.download_notes[download.platform] = download.notes
    store.commit()

    changing = [student for student, fate in fates.items() if fate in (Fate.NEW, Fate.REPLACES)]
    for student in changing:
        filing.put_in_place(student, attempts[student], roster.uploads[student])
    for student in changing:
        store.uploads.put(student, replace(roster.uploads[student], unfiled=""))
    store.commit()

    platform = download.platform
    kind = "files named by student" if platform == NO_PLATFORM else f"from {platform}"
    tally = ", ".join(f"{n} {fate}" for fate, n in sorted(Counter(fates.values()).items()))
    yield f"{archive.name}, {kind}: {count(len(attempts), 'student')} ({tally})"
    if Fate.REPLACES in fates.values():
        yield "The work that was replaced is kept in earlier/submitted/."
