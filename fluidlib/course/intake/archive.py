"""Lists a download, zipped or unpacked, and refuses one that is unsafe. Nothing is written."""

import contextlib
import os
import re
import stat
import struct
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from fluidlib._core.files import UserError

LARGEST_MB, MOST_FILES, DEEPEST = 2048, 50_000, 20
#: Notebooks shrink about tenfold in a zip. Only a bomb shrinks this much.
MOST_SHRUNK = 200


class Unreadable(Exception):
    """One file cannot be read. The rest of the download is still good."""


@dataclass(frozen=True, eq=False)
class File:
    path: tuple[str, ...]
    size: int
    read: Callable[[], bytes]
    packed: str = ""  # the zip's date for it: it orders downloads, and is never a time of hand-in
    is_link: bool = False

    def __str__(self) -> str:
        return "/".join(self.path)

    @property
    def is_work(self) -> bool:
        return self.path[-1].lower().endswith((".ipynb", ".zip"))


def _refused(place: Path, cause: str, fix: str) -> UserError:
    return UserError(f"{place.name} was refused, and nothing was unpacked: {cause}. {fix}")


def _too_many(place: Path) -> UserError:
    fix = "Name the download of one assignment, or split it and grade each part."
    return _refused(place, f"it holds more than {MOST_FILES:,} files", fix)


def _check(place: Path, files: list[File]) -> list[File]:
    if sum(file.size for file in files) > LARGEST_MB * 2**20:
        largest = max(files, key=lambda file: file.size)
        fix = f"Take out the largest files, such as {largest}, or split it and grade each part."
        raise _refused(place, f"unpacked, it is larger than {LARGEST_MB:,} MB", fix)
    for file in files:
        if len(file.path) > DEEPEST:
            cause = f"{str(file)[:100]}... is nested more than {DEEPEST} folders deep"
            raise _refused(place, cause, "Take that folder out, and run this again.")
    return sorted(files, key=lambda file: file.path)


def _parts(name: str) -> tuple[str, ...]:
    name = unicodedata.normalize("NFC", name.encode("utf-8", "replace").decode())
    return tuple(part for part in re.split(r"[/\\]", name) if part not in ("", "."))


def _read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise Unreadable(error.strerror) from None


def _on_disk(place: Path) -> Iterator[File]:
    folders, seen = [place], 0
    while folders:
        with os.scandir(folders.pop()) as entries:
            for entry in entries:
                if (seen := seen + 1) > MOST_FILES:
                    raise _too_many(place)
                path, about = Path(entry.path), entry.stat(follow_symlinks=False)
                if stat.S_ISDIR(about.st_mode):
                    folders.append(path)
                elif parts := _parts(path.relative_to(place).as_posix()):
                    odd = not stat.S_ISREG(about.st_mode)
                    yield File(parts, about.st_size, partial(_read_file, path), is_link=odd)


def _declared_count(place: Path) -> int:
    """From the zip's last record, because ``zipfile`` takes seconds to list a million names."""
    with place.open("rb") as stream:
        stream.seek(max(place.stat().st_size - 2**16 - 128, 0))
        tail = stream.read()
    with contextlib.suppress(struct.error):
        if (end := tail.rfind(b"PK\5\6")) >= 0:
            if end >= 76 and tail.startswith(b"PK\6\6", end - 76):  # Zip64
                return int(struct.unpack_from("<Q", tail, end - 44)[0])
            return int(struct.unpack_from("<H", tail, end + 10)[0])
    return 0


def _name(entry: zipfile.ZipInfo) -> str:
    """macOS and some platforms write UTF-8 names without saying so."""
    if not entry.flag_bits & 0x800:
        with contextlib.suppress(UnicodeError):
            return entry.filename.encode("cp437").decode("utf-8")
    return entry.filename


def _read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    try:
        with archive.open(entry) as member:
            return member.read(entry.file_size)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError):
        raise Unreadable("it is damaged in the zip; download it again") from None


def _in_zip(place: Path, archive: zipfile.ZipFile) -> Iterator[File]:
    if len(entries := archive.infolist()) > MOST_FILES:
        raise _too_many(place)
    again = "No platform makes such a zip. Download it again."
    if sum(e.file_size for e in entries) > max(100 * 2**20, MOST_SHRUNK * place.stat().st_size):
        largest = _name(max(entries, key=lambda entry: entry.file_size))
        cause = f"it would grow to more than {MOST_SHRUNK} times its size"
        raise _refused(place, cause, f"Take {largest} out of it, and run this again.")
    for entry in entries:
        parts = _parts(name := _name(entry))
        if ".." in parts or (parts and re.match(r"[/\\]|[A-Za-z]:[/\\]", name)):
            raise _refused(place, f"{name} would land outside its folder", again)
        if name.endswith(("/", "\\")) or not parts:
            continue
        # Only these two methods can be stopped at the declared size.
        usual = entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
        if entry.flag_bits & 1 or not usual:
            cause = "it has a password" if entry.flag_bits & 1 else "it is packed in an unusual way"
            raise _refused(place, cause, "Unpack it yourself, and name the folder instead.")
        packed = "{:04}-{:02}-{:02} {:02}:{:02}:{:02}".format(*entry.date_time)
        is_link = stat.S_ISLNK(entry.external_attr >> 16)
        yield File(parts, entry.file_size, partial(_read_entry, archive, entry), packed, is_link)


@contextlib.contextmanager
def opened(place: Path) -> Iterator[list[File]]:
    """The files of a zip or a folder, or one notebook."""
    if not place.exists():
        raise UserError(f"There is no {place}. Name the zip that you downloaded, or a folder.")
    if place.is_dir():
        yield _check(place, list(_on_disk(place)))
    elif place.suffix.lower() == ".ipynb":
        yield [File(_parts(place.name), place.stat().st_size, partial(_read_file, place))]
    else:
        if _declared_count(place) > MOST_FILES:
            raise _too_many(place)
        try:
            archive = zipfile.ZipFile(place)
        except (zipfile.BadZipFile, ValueError, NotImplementedError):
            raise UserError(
                f"{place.name} is not a zip, or its download was cut short. "
                "Download all submissions again, or name a folder of them."
            ) from None
        with archive:
            yield _check(place, list(_in_zip(place, archive)))
