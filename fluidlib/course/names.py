"""Names of people and files: for comparing them, and for a folder that any system can hold."""

import re
import unicodedata
from collections.abc import Container, Iterable

LONGEST = 48
#: In which a zip may hold its names, if it does not say. The likeliest comes first.
ZIP_CODE_PAGES = ("cp850", "cp437", "cp852", "cp1252", "cp857", "cp866", "cp932", "gbk", "cp949")
_GROUP_WORD = re.compile(
    r".*(group|groupe|gruppe|gruppo|grupo|groep|team|equipe|equipo|pair)s?|lab"
)
_RESERVED = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$) *(\.|$)", re.I)
# Letters that Unicode does not take apart into a base and an accent.
_SPELT = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "æ": "ae", "œ": "oe", "ı": "i"}
)


def caseless(text: str) -> str:
    """Return a form that is the same for any two names that some disk would take for one."""
    return unicodedata.normalize("NFKC", unicodedata.normalize("NFKD", text).upper().casefold())


def words(text: str, *, accents: bool = False) -> list[str]:
    """Return the words of a name in lower case, without punctuation."""
    text = re.sub(r"['’`´ʼ]", "", text)
    if text.isascii():
        return re.findall(r"[a-z0-9]+", text.lower())
    text = caseless(text)
    if not accents:
        apart = unicodedata.normalize("NFD", text).translate(_SPELT)
        text = unicodedata.normalize("NFC", re.sub(r"(?<=[a-z])[\u0300-\u036f]+", "", apart))
    return "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in text).split()


def squashed(text: str) -> str:
    """Return the words of a name run together."""
    return "".join(words(text))


def is_group_word(word: str) -> bool:
    """Whether a word is one that groups are often named with, as in “Team 3”."""
    return bool(_GROUP_WORD.fullmatch(squashed(word)))


def rotations(name: str) -> list[str]:
    """Return a name's words run together, starting from each. Canvas writes Jane Doe as doejane."""
    parts = words(name)
    return ["".join(parts[start:] + parts[:start]) for start in range(len(parts))]


def cell_key(assignment: str, notebook: str, cell: str) -> str:
    """Name a cell within its assignment. Ids may repeat between notebooks, so those are named."""
    return cell if notebook == assignment else f"{notebook}/{cell}"


def _cut(text: str, size: int) -> str:
    return text.encode()[:size].decode(errors="ignore")


def folder_name(label: str) -> str:
    """Return a folder's name: a user name as it is, and anything else as words joined by ``_``.

    >>> folder_name("j.doe@uni.edu"), folder_name("José O'Neill [B]"), folder_name("Aux")
    ('j.doe@uni.edu', 'jose_oneill_b', 'student_aux')
    """
    plain = re.fullmatch(r"[A-Za-z0-9]([\w.@-]*[A-Za-z0-9])?", label, re.ASCII)
    if plain and len(label) <= LONGEST and not _RESERVED.match(label):
        return label
    name = _cut("_".join(words(label)), LONGEST).strip("_")
    return f"student_{name}".strip("_") if not name or _RESERVED.match(name) else name


def file_name(name: str) -> str:
    """Change one part of a path, only as far as Windows, macOS and Linux need."""
    name = "".join(c if c.isprintable() else "_" for c in unicodedata.normalize("NFC", name))
    name = re.sub(r'[<>:"/\\|?*]', "_", name).strip(" ").rstrip(". ") or "_"
    stem, suffix = split_suffix(name)
    name = (_cut(stem, 64) + suffix).rstrip(". ") or "_"
    return f"_{name}" if _RESERVED.match(name) else name


def split_suffix(name: str) -> tuple[str, str]:
    found = re.search(r"\.[A-Za-z0-9]{1,8}$", name)
    return (name[: found.start()], found[0]) if found else (name, "")


def unused(stem: str, taken: Container[str], suffix: str = "") -> str:
    """Return the first of ``stem``, ``stem_2``, ... whose caseless form is not taken."""
    name, number = stem + suffix, 1
    while caseless(name) in taken:
        number += 1
        name = f"{stem}_{number}{suffix}"
    return name


def portable_paths(paths: Iterable[tuple[str, ...]], reserved: Iterable[str]) -> list[str]:
    """Return a short, safe relative path for each. They differ on a disk that ignores case too."""
    taken, result = set(map(caseless, reserved)), []
    folders: dict[tuple[str, ...], str] = {(): ""}
    for *above, last in paths:
        key: tuple[str, ...] = ()
        for part in above[-2:]:
            parent, key = folders[key], (*key, part)
            if key not in folders:
                folder = unused(parent + file_name(_cut(file_name(part), 24)), taken)
                taken.add(caseless(folder))
                folders[key] = f"{folder}/"
        stem, suffix = split_suffix(file_name(last))
        result.append(unused(folders[key] + stem, taken, suffix))
        taken.add(caseless(result[-1]))
    return result
