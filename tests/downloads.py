"""Made-up downloads and classes."""

import zipfile

from kit import marker

from fluidlib.course.intake.archive import open_archive
from fluidlib.course.intake.filing import file_download
from fluidlib.course.store.database import Store
from fluidlib.course.store.records import Result

NAME = "water_tank"


def zipped(path, files, date=(2025, 3, 1, 12, 0, 0)):
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            content = content if isinstance(content, str) else bytes(content)
            archive.writestr(zipfile.ZipInfo(name, date), content, zipfile.ZIP_DEFLATED)
    return path


def unpacked(path, files):
    for name, content in files.items():
        (path / name).parent.mkdir(parents=True, exist_ok=True)
        (path / name).write_text(content, encoding="utf-8")
    return path


def take_path(course, path, name=NAME):
    with open_archive(path) as archive, Store(course, name) as store:
        return "\n".join(file_download(store, marker(name).source, archive))


def take(course, files, name=NAME, **options):
    return take_path(course, zipped(course.root.parent / "download.zip", files, **options), name)


def filed(course, name=NAME, file=None):
    """What each student's notebook holds."""
    found = course.root.glob(f"submitted/*/{name}/{file or name + '.ipynb'}")
    return {path.parent.parent.name: path.read_text(encoding="utf-8") for path in found}


def snapshot(folder):
    return {p: (p.read_bytes(), p.stat().st_mtime_ns) for p in folder.rglob("*") if p.is_file()}


def give(course, **points):
    """Enter marks without running anything. One written answer is left for a person."""
    with Store(course, NAME) as store:
        for student, earned in points.items():
            scores = dict.fromkeys(["a_marks", "b_marks", "c_marks", "e_marks", "e_explanation"], 0)
            store.gradebook.enter(student, scores | {"d_marks": earned}, {})
            store.results.put(student, Result())
        store.commit()
