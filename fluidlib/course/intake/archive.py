"""Lists a download, zipped or unpacked, and refuses one that is unsafe. Nothing is written."""

import contextlib
import itertools
import os
import re
import stat
import struct
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import NamedTuple

from fluidlib._core.files import UserError
from fluidlib.course.names import ZIP_CODE_PAGES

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
    #: The zip's date for it. This orders downloads, and is never a time of hand-in.
    packed: str = ""
    is_link: bool = False
    #: For a file in a folder: when it was last changed, in the form of ``packed``.
    modified: str = ""

    def __str__(self) -> str:
        return "/".join(self.path)

    @property
    def is_work(self) -> bool:
        return self.path[-1].lower().endswith((".ipynb", ".zip"))


class Archive(NamedTuple):
    """A download: its own name, and its files."""

    name: str
    files: list[File]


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
                    modified = str(datetime.fromtimestamp(abs(int(about.st_mtime))))
                    yield File(parts, about.st_size, partial(_read_file, path), "", odd, modified)


def _declared_count(place: Path) -> int:
    """Read the number of files from the zip's last record, as listing a million takes seconds."""
    with place.open("rb") as stream:
        stream.seek(max(place.stat().st_size - 2**16 - 128, 0))
        tail = stream.read()
    with contextlib.suppress(struct.error):
        if (end := tail.rfind(b"PK\5\6")) >= 0:
            if end >= 76 and tail.startswith(b"PK\6\6", end - 76):  # Zip64
                return int(struct.unpack_from("<Q", tail, end - 44)[0])
            return int(struct.unpack_from("<H", tail, end + 10)[0])
    return 0


def _strangeness(text: str) -> int:
    """Count what is unlikely in a name: symbols, a capital after a small letter, mixed scripts."""
    symbols = [c for c in text if not (c.isascii() or c.isalpha() or c in "’–\u00a0")]
    pairs = [(a, b) for a, b in itertools.pairwise(text) if a.isalpha() and b.isalpha()]
    capitals = [b for a, b in pairs if a.islower() and b.isupper() and not b.isascii()]
    mixed = [a for a, b in pairs if (a < "\u0250") != (b < "\u0250")]  # Latin ends there
    accents_in_a_row = re.findall("(?=[\u0080-\u024f]{5})", text)
    return len(symbols) + len(capitals) + 2 * len(mixed) + len(accents_in_a_row)


def _names(entries: list[zipfile.ZipInfo]) -> list[str]:
    """Decode the names. Without its UTF-8 flag, a zip may hold UTF-8 or any system's code page."""
    names = [entry.filename for entry in entries]
    undecided: dict[int, bytes] = {}
    for place, entry in enumerate(entries):
        if not entry.flag_bits & 0x800 and entry.filename == entry.orig_filename.replace(
            os.sep, "/"
        ):
            raw = entry.filename.encode("cp437")  # zipfile assumes that one
            try:
                names[place] = raw.decode("utf-8")
            except UnicodeDecodeError:
                undecided[place] = raw
    sample = b" ".join(list(undecided.values())[:500])
    page = min(ZIP_CODE_PAGES, key=lambda page: _strangeness(sample.decode(page, "replace")))
    for place, raw in undecided.items():
        names[place] = raw.decode(page, "replace")
    return names


def _read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    try:
        with archive.open(entry) as member:
            return member.read(entry.file_size)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError):
        raise Unreadable("it is damaged in the zip; download it again") from None


def _in_zip(place: Path, archive: zipfile.ZipFile) -> Iterator[File]:
    if len(entries := archive.infolist()) > MOST_FILES:
        raise _too_many(place)
    names = dict(zip(entries, _names(entries), strict=True))
    again = "No platform makes such a zip. Download it again."
    if sum(e.file_size for e in entries) > max(100 * 2**20, MOST_SHRUNK * place.stat().st_size):
        largest = names[max(entries, key=lambda entry: entry.file_size)]
        cause = f"it would grow to more than {MOST_SHRUNK} times its size"
        raise _refused(place, cause, f"Take {largest} out of it, and run this again.")
    for entry, name in names.items():
        parts = _parts(name)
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
def open_archive(place: Path) -> Iterator[Archive]:
    """List a zip, a folder or one notebook. Its files can be read until the block ends."""
    if not place.exists():
        raise UserError(f"There is no {place}. Name the zip that you downloaded, or a folder.")
    if place.is_dir():
        yield Archive(place.name, _check(place, list(_on_disk(place))))
    elif place.suffix.lower() == ".ipynb":
        yield Archive(
            place.name, [File(_parts(place.name), place.stat().st_size, partial(_read_file, place))]
        )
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
            yield Archive(place.name, _check(place, list(_in_zip(place, archive))))
