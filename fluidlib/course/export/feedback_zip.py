"""The zip of feedback pages, named so that each platform's bulk upload finds the students."""

import io
import zipfile
from pathlib import Path

from fluidlib._core.files import write
from fluidlib.course.folder import Course
from fluidlib.course.store.class_list import Student
from fluidlib.course.store.records import BRIGHTSPACE, CANVAS, MOODLE, Upload
from fluidlib.course.wording import count, indented

_HOW_TO_UPLOAD = {
    CANVAS: "On the assignment's page in Canvas, choose Re-Upload Submissions. Canvas may list a "
    "page under the name of the student's own file; it opens when saved as .html.",
    MOODLE: "Upload the marks first, or Moodle will skip them. Then, among the assignment's "
    "grading actions, choose Upload multiple feedback files in a zip. The feedback type "
    "“Feedback files” must be on.",
    BRIGHTSPACE: "Among the assignment's submissions in Brightspace, choose Add Feedback Files. "
    "Brightspace publishes imported marks at once.",
}


def _prefix_for_platform(upload: Upload) -> str:
    """Return how a file's name must begin, or nothing if no bulk upload could take it."""
    if upload.platform == MOODLE:
        # Moodle splits the name at underscores, and skips a file that begins with . or ~.
        name, number, *_ = upload.prefix.rsplit("_", 4)
        return f"{name.replace('_', ' ').lstrip('.~')}_{number}_assignsubmission_file_"
    if upload.platform == BRIGHTSPACE or (upload.platform == CANVAS and upload.number):
        return upload.prefix
    return ""


def write_zip(course: Course, name: str, students: list[Student], target: Path) -> list[str]:
    """Zip the feedback of those whose mark is not withheld, and say how to return it."""
    students = [student for student in students if student.exportable]
    buffer, platforms, by_hand = io.BytesIO(), set(), []
    with zipfile.ZipFile(buffer, "w") as archive:
        for student in students:
            if prefix := _prefix_for_platform(student.upload):
                platforms.add(student.upload.platform)
            else:
                prefix = f"{student.folder}_"
                by_hand.append(student.folder)
            for page in sorted(course.feedback(student.folder, name).glob("*.html")):
                # The fixed default date makes the same feedback give the same zip.
                entry = zipfile.ZipInfo(f"{prefix}{page.stem}_feedback.html")
                entry.external_attr = 0o100644 << 16
                archive.writestr(entry, page.read_bytes(), zipfile.ZIP_DEFLATED)
    write(target, buffer.getvalue())
    lines = [f"Feedback for {count(len(students), 'student')}: {target}"]
    lines += indented([_HOW_TO_UPLOAD[platform] for platform in sorted(platforms)])
    if by_hand and platforms:
        lines += [
            "These pages are for no bulk upload, so return them yourself:",
            *indented(by_hand),
        ]
    elif by_hand:
        lines.append("  Each page is named after its student. Attach or send them one by one.")
    return lines
