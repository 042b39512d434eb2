"""How Canvas, Moodle, Brightspace and Blackboard name the files of a download."""

import contextlib
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from datetime import datetime

from fluidlib._core.files import decode
from fluidlib.course.intake.archive import File, Unreadable
from fluidlib.course.intake.attempt import (
    BLACKBOARD,
    BRIGHTSPACE,
    CANVAS,
    MOODLE,
    Attempt,
    Download,
    Item,
)
from fluidlib.course.names import squashed, words

#: A name that fits a platform's pattern, the file's path within the submission, and the file.
_Hit = tuple[re.Match[str], tuple[str, ...], File]

_CANVAS = re.compile(
    r"(?P<entry>(?:(?P<name>.*?)_)??(?P<late>LATE_|late_)?(?P<id>[1-9]\d*|anon_[A-Za-z0-9]{5})_"
    r"(?:(?P<number>[1-9]\d{0,18})_|(?=(?:text|link)\.html$)))(?P<file>.+)"
)
_MOODLE = re.compile(r"(?P<name>.*?)_(?P<id>\d+)_assignsubmission_[a-z0-9]+(?:_(?P<file>.*))?")
_BRIGHTSPACE = re.compile(
    r"(?P<entry>(?P<id>\d+-\d+) - (?P<name>.+?) - "
    r"(?P<when>(?:(?! - ).){0,30}?\b20\d\d\b(?:(?! - ).){0,30}))(?: - (?P<file>.+))?"
)
_BLACKBOARD = re.compile(
    r"(?P<entry>(?P<head>.+?_.+?)_[^\W\d_]+_(?P<when>\d{4}(?:-\d\d){5}))(?:_(?P<file>.+)|\.txt)"
)
# How months begin in English, French, Spanish, Portuguese, Dutch and German.
_MONTHS = (
    *("jan|ene", "feb|fev", "mar|maa|mrt", "apr|avr|abr", "may|mai|mei", "jun|juin"),
    *("jul|juil", "aug|aou|ago", "sep|set", "oct|okt|out", "nov", "dec|dez|dic"),
)


def brightspace_time(text: str) -> datetime | None:
    """The hour is not padded, and the colon is lost.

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
    month = [n for n, starts in enumerate(_MONTHS, 1) if re.match(starts, found[1] or found[4])]
    hour = int(found[6])
    if found[8]:
        hour = hour % 12 + 12 * (found[8] == "p") if 1 <= hour <= 12 else -1
    try:
        return datetime(int(found[5]), month[0], int(found[2] or found[3]), hour, int(found[7]))
    except (ValueError, IndexError):
        return None


def _by(hits: Iterable[_Hit], *groups: str) -> Iterable[list[_Hit]]:
    found = defaultdict(list)
    for hit in hits:
        found[tuple(hit[0][group] for group in groups)].append(hit)
    return found.values()


def _files(hits: Iterable[_Hit]) -> list[Item]:
    return [(path, file) for _, path, file in hits if path]


def _canvas(hits: list[_Hit], _: str) -> Download:
    download = Download(CANVAS)
    for own in _by(hits, "id"):
        if len({hit[0]["name"] for hit in own}) > 1:
            download.unplaced += [(hit[2], "its user id comes with several names") for hit in own]
            continue
        own.sort(key=lambda hit: int(hit[0]["number"] or 0))
        # Canvas adds -1 to a name that the student has uploaded before.
        kept = {re.sub(r"-\d{1,3}(?=\.\w+$)", "", "/".join(hit[1])): hit for hit in own}
        last = own[-1][0]
        attempt = Attempt(last["id"], last["name"] or "", _files(kept.values()), last["entry"])
        attempt.number, attempt.late = int(last["number"] or 0), bool(last["late"])
        download.attempts.append(attempt)
        download.notes += [
            f"{hit[2]} was not used: the same student uploaded that file again later."
            for hit in own
            if hit not in kept.values()
        ]
    return download


def _moodle(hits: list[_Hit], _: str) -> Download:
    download = Download(MOODLE)
    for own in _by(hits, "id"):
        number, name = own[0][0]["id"], own[0][0]["name"]
        if len({squashed(hit[0]["name"]) for hit in own}) > 1:
            download.unplaced += [(hit[2], "its number comes with several names") for hit in own]
        else:
            entry = f"{name}_{number}_assignsubmission_file_"
            download.attempts.append(Attempt(number, name, _files(own), entry))
    return download


def _take_latest(download: Download, attempts: list[Attempt]) -> None:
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
    for own in _by(hits, "id", "name"):
        attempts = []
        for same in _by(own, "when"):
            found = same[0][0]
            entry = found["entry"] + (" - " if found["file"] else "/")
            time = brightspace_time(found["when"])
            attempts.append(Attempt(found["id"], found["name"], _files(same), entry, time))
        _take_latest(download, attempts)
    return download


def _receipt(hit: _Hit) -> tuple[str, str] | None:
    """The name and user name in a receipt, which begins “Name: Jane Doe (jdoe)”."""
    if not hit[1] and hit[2].size < 2**20:
        with contextlib.suppress(Unreadable):
            found = re.match(r"\s*[^:\n]{1,30}: *(.*)\(([^()\n]+)\)", decode(hit[2].read())[:500])
            if found and hit[0]["head"].endswith(f"_{found[2]}"):
                return found[1].strip(), found[2]
    return None


def _blackboard(hits: list[_Hit], assignment: str) -> Download:
    """The title and the user name may both hold ``_``. The title is what all names share."""
    download = Download(BLACKBOARD)
    receipts = {hit[0]["head"]: found for hit in hits if (found := _receipt(hit))}
    stated = {head[: -len(user) - 1] for head, (_, user) in receipts.items()}
    heads = {hit[0]["head"] for hit in hits}
    shared = Counter(head[:at] for head in heads for at, c in enumerate(head[:-1]) if c == "_")
    title = max(
        sorted(stated or shared),
        key=lambda text: (squashed(text) == squashed(assignment), shared[text], len(text)),
    )
    for own in _by(hits, "head"):
        head = own[0][0]["head"]
        name, user = receipts.get(head, ("", head[len(title) + 1 :]))
        if head != f"{title}_{user}":
            download.unplaced += [(hit[2], f"it is not for “{title}”") for hit in own]
            continue
        attempts = []
        for same in _by(own, "when"):
            # Text typed into the browser comes as a receipt alone.
            files = _files(same) or [(("receipt.txt",), same[0][2])]
            attempts.append(Attempt(user, name, files, same[0][0]["entry"]))
            with contextlib.suppress(ValueError):
                attempts[-1].time = datetime.strptime(same[0][0]["when"], "%Y-%m-%d-%H-%M-%S")
        _take_latest(download, attempts)
    return download


# Canvas is last: its pattern is the loosest.
_PLATFORMS: list[tuple[re.Pattern[str], Callable[[list[_Hit], str], Download]]] = [
    (_MOODLE, _moodle),
    (_BRIGHTSPACE, _brightspace),
    (_BLACKBOARD, _blackboard),
    (_CANVAS, _canvas),
]


def from_platform(items: list[Item], assignment: str) -> Download | None:
    """The download as the platform that explains most of it meant it, if there is one."""
    best: tuple[int, Download | None] = 0, None
    for pattern, read in _PLATFORMS:
        hits, others = [], []
        for (first, *rest), file in items:
            if len(first) < 1000 and (found := pattern.fullmatch(first)):
                hits.append((found, tuple(filter(None, [found["file"], *rest])), file))
            elif rest or first != "index.html":
                others.append(file)
        if len(hits) <= best[0]:
            continue
        download, explained = read(hits, assignment), len(hits)
        if pattern is _CANVAS:  # doe_2024_10_tank.ipynb and roe_2024_10_tank.ipynb fit it too
            explained -= len(download.unplaced)
        if explained > best[0] and 3 * explained >= sum(file.is_work for file in others):
            cause = f"it is not named as {download.platform} names a student's file"
            download.unplaced += [(file, cause) for file in others]
            best = explained, download
    return best[1]
