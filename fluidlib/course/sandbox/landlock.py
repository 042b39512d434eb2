"""Linux's Landlock: a process gives up every file but those it names. No root is needed.

The constants are those of the kernel's header ``include/uapi/linux/landlock.h``.
"""

import ctypes
import os
import site
import struct
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from pathlib import Path

import fluidlib

_CREATE, _ADD_RULE, _RESTRICT = 444, 445, 446
_EXECUTE, _WRITE_FILE, _READ_FILE, _READ_DIR = 1, 2, 4, 8
_REMOVE, _MAKE_DIR, _MAKE_FILE, _REFER, _TRUNCATE = 0b11 << 4, 1 << 7, 1 << 8, 1 << 13, 1 << 14
_READ = _EXECUTE | _READ_FILE | _READ_DIR
_OWN = _READ | _WRITE_FILE | _REMOVE | _MAKE_DIR | _MAKE_FILE | _REFER | _TRUNCATE
#: How many kinds of access to files each version of Landlock (its ABI) can refuse.
_RIGHTS_KNOWN = {1: 13, 2: 14, 3: 15, 4: 15, 5: 16, 6: 16}
#: The newest version that is used. Tests lower it, to act as on an older kernel.
NEWEST_ABI = max(_RIGHTS_KNOWN)

_SYSTEM = "/lib /lib64 /usr/lib /usr/lib64 /bin /usr/bin /usr/share/fonts /usr/share/zoneinfo"
_SYSTEM += " /etc/ld.so.cache /etc/localtime /dev/urandom /dev/zero"

Rule = tuple[str, int]


def system_call(number: int, *arguments: int | bytes | None) -> int:
    """Make a system call for which Python has no function."""
    libc = ctypes.CDLL(None, use_errno=True)
    result = libc.syscall(
        *(ctypes.c_long(a) if isinstance(a, int) else a for a in (number, *arguments))
    )
    if result < 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
    return int(result)


def _without(path: Path, hidden: list[Path]) -> Iterator[Rule]:
    """Yield rules for all below a path but the hidden folders. Landlock knows no exceptions."""
    if path in hidden or not path.exists():
        return
    if not any(folder.is_relative_to(path) for folder in hidden):
        yield str(path), _READ if path.is_dir() else _READ & ~_READ_DIR
        return
    yield str(path), _READ_DIR  # Python lists a folder before it imports from it
    for child in path.iterdir():
        if not child.is_symlink():
            yield from _without(child, hidden)


def readable(hidden: Iterable[str]) -> list[Rule]:
    """Return rules for Python and the libraries, without the hidden folders or any solutions."""
    package = Path(fluidlib.__file__).parent
    places = {Path(place) for place in (*_SYSTEM.split(), *site.getsitepackages())}
    places |= {Path(sysconfig.get_path(name)) for name in ("stdlib", "platstdlib")}
    places |= {Path(entry) for entry in sys.path if entry.endswith("-packages")}
    for prefix in (sys.prefix, sys.base_prefix):
        places |= {Path(prefix, name) for name in ("lib", "lib64", "pyvenv.cfg")}
    places |= {package, Path(sys.executable)}
    # Another installed copy of the kit has the same solutions.
    copies = [place / "fluidlib" / "_kit" for place in places if (place / "fluidlib").is_dir()]
    secret = [path.resolve() for path in (*map(Path, hidden), package / "_kit", *copies)]
    secret = [path for path in secret if path.exists()]
    return sorted({rule for place in places for rule in _without(place.resolve(), secret)})


def restrict(rules: Iterable[Rule], scratch: str) -> None:
    """Let this process read only by the rules, and write only in its scratch folder."""
    version = min(system_call(_CREATE, None, 0, 1), NEWEST_ABI)
    known = (1 << _RIGHTS_KNOWN[version]) - 1
    tcp = 0b11 if version >= 4 else 0  # bind and connect
    scopes = 0b11 if version >= 6 else 0  # abstract sockets and signals
    attributes = struct.pack("=QQQ", known, tcp, scopes)
    ruleset = system_call(_CREATE, attributes, len(attributes), 0)
    null = os.devnull, _READ_FILE | _WRITE_FILE | _TRUNCATE
    for path, rights in (*rules, null, (scratch, _OWN)):
        try:
            handle = os.open(path, os.O_PATH)
        except OSError:
            continue  # what cannot be opened stays closed
        system_call(_ADD_RULE, ruleset, 1, struct.pack("=Qi", rights & known, handle), 0)
        os.close(handle)
    system_call(_RESTRICT, ruleset, 0)
    os.close(ruleset)
