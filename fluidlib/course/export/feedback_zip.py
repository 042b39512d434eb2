"""The zip of feedback pages, named so that each platform's bulk upload finds the students."""

import io
import zipfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from fluidlib._core.files import write
from fluidlib.course.export.results import Result
from fluidlib.course.folder import Course
from fluidlib.course.intake.attempt import BRIGHTSPACE, CANVAS, MOODLE
from fluidlib.course.names import count, some

_UPLOAD = {
    CANVAS: "On the assignment's page in Canvas, choose Re-Upload Submissions. Canvas may list a "
    "page under the name of the student's own file; it opens when saved as .html.",
    MOODLE: "Among the assignment's grading actions in Moodle, choose Upload multiple feedback "
    "files in a zip. The feedback type “Feedback files” must be on.",
    BRIGHTSPACE: "Among the assignment's submissions in Brightspace, choose Add Feedback Files.",
}


def _for_platform(result: Result) -> str:
    """How the file's name must begin, or nothing if no bulk upload could take it."""
    entry = result.entry
    if entry.platform == MOODLE:
        # Moodle splits the name at underscores, and skips a file that begins with . or ~.
        name, number, *_ = entry.entry.rsplit("_", 4)
        return f"{name.replace('_', ' ').lstrip('.~')}_{number}_assignsubmission_file_"
    if entry.platform == BRIGHTSPACE or (entry.platform == CANVAS and entry.number):
        return entry.entry
    return ""


def write_zip(course: Course, name: str, results: list[Result], target: Path) -> Iterator[str]:
    buffer, platforms, by_hand = io.BytesIO(), Counter[str](), []
    with zipfile.ZipFile(buffer, "w") as archive:
        for result in results:
            if result.standing and (page := course.feedback(result.student, name)).is_file():
                if start := _for_platform(result):
                    platforms[result.entry.platform] += 1
                else:
                    start = f"{result.student}_"
                    by_hand.append(result.student)
                # The fixed default date makes the same feedback give the same zip.
                entry = zipfile.ZipInfo(f"{start}{name}_feedback.html")
                entry.external_attr = 0o100644 << 16
                archive.writestr(entry, page.read_bytes(), zipfile.ZIP_DEFLATED)
    write(target, buffer.getvalue())
    yield f"Feedback for {count(platforms.total() + len(by_hand), 'student')}: {target}"
    yield from (f"  {_UPLOAD[platform]}" for platform in platforms)
    if by_hand and platforms:
        yield "These pages are for no bulk upload, so return them yourself:"
        yield from some(by_hand, len(by_hand))
    elif by_hand:
        yield "  Each page is named after its student. Attach or send them one by one."
