"""Reads the names in a Canvas download: ``name_[LATE_]user_upload_file``.

A group's name and the student's own file name may hold numbers too, so a name such as
``group_12_4821_99311_tank.ipynb`` can be read in more than one way.
"""

import re
import statistics
from collections import defaultdict
from typing import NamedTuple

from fluidlib.course.intake.attempt import Attempt, Download, Item
from fluidlib.course.names import is_group_word
from fluidlib.course.store.records import CANVAS, is_anonymous

_IDS = re.compile(
    r"(?P<late>LATE_|late_)?(?P<user>[1-9]\d*|anon_[A-Za-z0-9]{5})_"
    r"(?:(?P<upload>[1-9]\d{0,18})_|(?=(?:text|link)\.html$))(?=.)"
)


class _Reading(NamedTuple):
    """One way to take a file's name apart."""

    name: str
    late: bool
    user: str
    upload: int
    prefix: str
    file_name: str


def _readings(text: str) -> list[_Reading]:
    """Return the ways to read a name, from left to right."""
    readings = []
    for start in [0, *(underscore.end() for underscore in re.finditer("_", text))]:
        if found := _IDS.match(text, start):
            name, upload = text[:start].removesuffix("_"), int(found["upload"] or 0)
            prefix, file_name = text[: found.end()], text[found.end() :]
            readings.append(
                _Reading(name, bool(found["late"]), found["user"], upload, prefix, file_name)
            )
            if found["late"] or is_anonymous(found["user"]):  # no name holds these
                return readings[-1:]
    return readings


def _likeliest(readings: list[_Reading], usual_upload: float) -> _Reading:
    """Choose by the upload number, as a download's lie close together, or by the name."""
    near = [each for each in readings if usual_upload / 2 < each.upload < usual_upload * 2]
    if near:
        return min(near, key=lambda each: abs(each.upload - usual_upload))
    first, *others = readings
    if others:
        is_date = re.fullmatch(r"20\d\d(\d{4})?", str(others[0].upload))
        is_small_number = int(first.user) < 100 and first.upload < others[0].upload and not is_date
        if is_group_word(first.name.rpartition("_")[2]) or is_small_number:
            return others[0]
    return first


def read_canvas(items: list[Item]) -> tuple[Download, list[Item]]:
    """Return the download, and the items that are not named as Canvas names them."""
    readings = {file: _readings(path[0]) if len(path[0]) < 1000 else [] for path, file in items}
    certain = [
        found[0].upload for found in readings.values() if len(found) == 1 and found[0].upload
    ]
    usual_upload = statistics.median(certain) if certain else 0
    by_user: dict[str, list[tuple[_Reading, Item]]] = defaultdict(list)
    for path, file in items:
        if readings[file]:
            reading = _likeliest(readings[file], usual_upload)
            by_user[reading.user].append((reading, ((reading.file_name, *path[1:]), file)))
    download = Download(CANVAS)
    for user, own in by_user.items():
        # Canvas zips only the current attempt, so every file belongs to it.
        own.sort(key=lambda each: each[0].upload)
        last, files = own[-1][0], [item for _, item in own]
        if any(reading.name != last.name for reading, _ in own):
            download.unplaced += [
                (file, "its user id comes with several names") for _, file in files
            ]
        else:
            attempt = Attempt(
                user, last.name, files, last.prefix, number=last.upload, late=last.late
            )
            download.attempts.append(attempt)
    return download, [(path, file) for path, file in items if not readings[file]]
