"""Finds which platform a download is from, and reads Moodle's, Brightspace's and Blackboard's."""

import contextlib
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from typing import NamedTuple

from fluidlib._core.files import decode
from fluidlib.course.intake.archive import File, Unreadable
from fluidlib.course.intake.attempt import Attempt, Download, Item
from fluidlib.course.intake.canvas import read_canvas
from fluidlib.course.names import squashed, words
from fluidlib.course.store.records import BLACKBOARD, BRIGHTSPACE, CANVAS, MOODLE


class _Hit(NamedTuple):
    """A file whose name fits a platform's pattern."""

    parts: re.Match[str]
    #: Its path within the submission.
    path: tuple[str, ...]
    file: File


_MOODLE = [re.compile(r"(?P<name>.*?)_(?P<id>\d+)_assignsubmission_[a-z0-9]+(?:_(?P<file>.*))?")]
_BRIGHTSPACE = [
    re.compile(
        r"(?P<prefix>(?P<id>\d+-\d+) - (?P<name>.+?) - "
        r"(?P<when>(?:(?! - ).){0,30}?\b20\d\d\b(?:(?! - ).){0,30}))(?:(?P<joint> - )(?P<file>.+))?"
    ),
    # Some sites put other spacing around the dashes, or none.
    re.compile(
        r"(?P<prefix>(?P<id>\d+ ?- ?\d+) {0,3}[-–] {0,3}(?P<name>\S.{0,200}?) {0,3}[-–] {0,3}"
        r"(?P<when>[^-–]{5,30}?\b20\d\d\b[^-–]{2,30}?))(?:(?P<joint> {0,3}[-–] {0,3})(?P<file>.+))?"
    ),
]
_BLACKBOARD = [
    re.compile(
        r"(?P<prefix>(?P<head>.+?_.+?)_[^\W\d_]+_(?P<when>\d{4}(?:-\d\d){5}))(?:_(?P<file>.+)|\.txt)"
    )
]
# How months begin in English, French, Spanish, Portuguese, Dutch and German.
_MONTHS = (
    *("jan|ene", "feb|fev", "mar|maa|mrt", "apr|avr|abr", "may|mai|mei", "jun|juin"),
    *("jul|juil", "aug|aou|ago", "sep|set", "oct|okt|out", "nov", "dec|dez|dic"),
)


def brightspace_time(text: str) -> datetime | None:
    """Read a time in a Brightspace name, where the hour is not padded and the colon is lost.

    >>> str(brightspace_time("Sep 24, 2024 126 PM"))
    '2024-09-24 13:26:00'
    """
    found = re.fullmatch(
        r"(?:([a-z]+) (\d\d?)|(\d\d?) (?:de )?([a-z]+)(?: de)?) (\d{4}) (?:at |a )?"
        r"(\d\d?) ?(?:h ?)?(\d\d)(?: ?([ap]) ?m)?",
        " ".join(words(text)),
    )
    if not found:
        return None
    month_name, day = found[1] or found[4], int(found[2] or found[3])
    months = [n for n, starts in enumerate(_MONTHS, 1) if re.match(starts, month_name)]
    hour, half_of_day = int(found[6]), found[8]
    if not months or (half_of_day and not 1 <= hour <= 12):
        return None
    if half_of_day:
        hour = hour % 12 + (12 if half_of_day == "p" else 0)
    try:
        return datetime(int(found[5]), months[0], day, hour, int(found[7]))
    except ValueError:
        return None


def _grouped(hits: Iterable[_Hit], *parts: str) -> Iterable[list[_Hit]]:
    """Group the files whose names agree in some parts, whatever their spacing."""
    groups = defaultdict(list)
    for hit in hits:
        groups[tuple("".join(hit.parts[part].split()) for part in parts)].append(hit)
    return groups.values()


def _files(hits: Iterable[_Hit]) -> list[Item]:
    return [(hit.path, hit.file) for hit in hits if hit.path]


def _moodle(hits: list[_Hit], _: str) -> Download:
    download = Download(MOODLE)
    for own in _grouped(hits, "id"):
        number, name = own[0].parts["id"], own[0].parts["name"]
        if len({squashed(hit.parts["name"]) for hit in own}) > 1:
            download.unplaced += [(hit.file, "its number comes with several names") for hit in own]
        else:
            prefix = f"{name}_{number}_assignsubmission_file_"
            download.attempts.append(Attempt(number, name, _files(own), prefix))
    return download


def _take_latest(download: Download, attempts: list[Attempt]) -> None:
    """Add the latest of one student's attempts to the download."""
    if len(attempts) > 1 and not all(attempt.time for attempt in attempts):
        cause = "the date is unreadable, so the latest attempt is unknown; leave only that one in"
        download.unplaced += [(file, cause) for attempt in attempts for _, file in attempt.files]
        return
    *earlier, last = sorted(attempts, key=lambda attempt: attempt.time or datetime.min)
    download.attempts.append(last)
    missed = [file for attempt in earlier for _, file in attempt.files if file.is_work]
    if missed and not any(file.is_work for _, file in last.files):
        download.notes.append(
            f"The latest attempt of {last.name or last.key} has no notebook. "
            f"An earlier one, which was not marked, has: {missed[-1]}"
        )


def _brightspace(hits: list[_Hit], _: str) -> Download:
    download = Download(BRIGHTSPACE)
    for own in _grouped(hits, "id", "name"):
        attempts = []
        for same in _grouped(own, "when"):
            found = same[0].parts
            key, prefix = found["id"].replace(" ", ""), found["prefix"] + (found["joint"] or "/")
            time = brightspace_time(found["when"])
            attempts.append(Attempt(key, found["name"].strip(), _files(same), prefix, time))
        _take_latest(download, attempts)
    return download


def _receipt(hit: _Hit) -> tuple[str, str] | None:
    """Read the name and user name in a receipt, which begins “Name: Jane Doe (jdoe)”."""
    if not hit.path and hit.file.size < 2**20:
        with contextlib.suppress(Unreadable):
            found = re.match(r"\s*[^:\n]{1,30}: *(.*)\(([^()\n]+)\)", decode(hit.file.read())[:500])
            if found and hit.parts["head"].endswith(f"_{found[2]}"):
                return found[1].strip(), found[2]
    return None


def _blackboard(hits: list[_Hit], assignment: str) -> Download:
    """Read ``title_user_attempt_time``. Both may hold ``_``; the title is what all names share."""
    download = Download(BLACKBOARD)
    receipts = {hit.parts["head"]: found for hit in hits if (found := _receipt(hit))}
    stated = {head[: -len(user) - 1] for head, (_, user) in receipts.items()}
    heads = {hit.parts["head"] for hit in hits}
    shared = Counter(head[:at] for head in heads for at, c in enumerate(head[:-1]) if c == "_")
    title = max(
        sorted(stated or shared),
        key=lambda text: (squashed(text) == squashed(assignment), shared[text], len(text)),
    )
    for own in _grouped(hits, "head"):
        head = own[0].parts["head"]
        name, user = receipts.get(head, ("", head[len(title) + 1 :]))
        if head != f"{title}_{user}":
            download.unplaced += [(hit.file, f"it is not for “{title}”") for hit in own]
            continue
        attempts = []
        for same in _grouped(own, "when"):
            # Text typed into the browser comes as a receipt alone.
            files = _files(same) or [(("receipt.txt",), same[0].file)]
            attempts.append(Attempt(user, name, files, same[0].parts["prefix"]))
            with contextlib.suppress(ValueError):
                attempts[-1].time = datetime.strptime(same[0].parts["when"], "%Y-%m-%d-%H-%M-%S")
        _take_latest(download, attempts)
    return download


_Reader = Callable[[list[_Hit], str], Download]
_BY_PATTERN: list[tuple[list[re.Pattern[str]], _Reader]] = [
    (_MOODLE, _moodle),
    (_BRIGHTSPACE, _brightspace),
    (_BLACKBOARD, _blackboard),
]


def _readings(items: list[Item], assignment: str) -> Iterator[tuple[Download, list[Item]]]:
    """Yield the download as each platform would mean it, with the items that do not fit that."""
    for patterns, read in _BY_PATTERN:
        hits, misfits = [], []
        for path, file in items:
            matches = (pattern.fullmatch(path[0]) for pattern in patterns if len(path[0]) < 1000)
            if found := next(filter(None, matches), None):
                hits.append(_Hit(found, tuple(filter(None, [found["file"], *path[1:]])), file))
            else:
                misfits.append((path, file))
        if hits:
            yield read(hits, assignment), misfits
    yield read_canvas(items)  # last, as its pattern is the loosest


def from_platform(items: list[Item], assignment: str) -> Download | None:
    """Read a download as the platform that explains most of it. None if no platform does."""
    best, most_explained = None, 0
    for download, misfits in _readings(items, assignment):
        explained = len(items) - len(misfits)
        if download.platform == CANVAS:  # doe_2024_10_a.ipynb and roe_2024_10_a.ipynb fit it too
            explained -= len(download.unplaced)
        others = [file for path, file in misfits if path != ("index.html",)]
        if explained > most_explained and 3 * explained >= len([f for f in others if f.is_work]):
            cause = f"it is not named as {download.platform} names a student's file"
            download.unplaced += [(file, cause) for file in others]
            best, most_explained = download, explained
    return best
