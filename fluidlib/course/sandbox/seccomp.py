"""A Linux system-call filter for what Landlock leaves open: sockets, signals, other processes.

The numbers of the calls are those in the kernel's headers: ``asm/unistd_64.h`` for x86-64, and
``asm-generic/unistd.h`` for ARM64. The filter's own constants are in ``linux/seccomp.h``,
``linux/bpf_common.h`` and ``linux/audit.h``.
"""

import contextlib
import ctypes
import errno
import fcntl
import os
import platform
import struct

from fluidlib.course.sandbox.landlock import system_call

_MACHINES = {"x86_64": (0, 0xC000003E), "aarch64": (1, 0xC00000B7)}

# The number of each call on x86_64 and on aarch64, where some do not exist.
_Numbers = dict[str, tuple[int, int | None]]
# fmt: off
_REFUSED: _Numbers = {
    # the network
    "socket": (41, 198), "io_uring_setup": (425, 425),
    # leaving the process group, which is killed as one
    "setsid": (112, 157), "setpgid": (109, 154), "unshare": (272, 97), "setns": (308, 268),
    # reaching other processes
    "kill": (62, 129), "tkill": (200, 130), "tgkill": (234, 131), "rt_sigqueueinfo": (129, 138),
    "rt_tgsigqueueinfo": (297, 240), "pidfd_open": (434, 434), "pidfd_send_signal": (424, 424),
    "ptrace": (101, 117), "process_vm_readv": (310, 270), "process_vm_writev": (311, 271),
    "setpriority": (141, 140), "sched_setaffinity": (203, 122), "sched_setscheduler": (144, 119),
    "sched_setparam": (142, 118), "sched_setattr": (314, 274), "ioprio_set": (251, 30),
    # things that are shared, outlast a process or escape the limits
    "add_key": (248, 217), "request_key": (249, 218), "keyctl": (250, 219), "shmget": (29, 194),
    "shmat": (30, 196), "shmctl": (31, 195), "msgget": (68, 186), "msgsnd": (69, 189),
    "msgrcv": (70, 188), "msgctl": (71, 187), "semget": (64, 190), "semop": (65, 193),
    "semtimedop": (220, 192), "semctl": (66, 191), "mq_open": (240, 180), "mq_unlink": (241, 181),
    "memfd_create": (319, 279), "memfd_secret": (447, 447), "fallocate": (285, 47),
    "bpf": (321, 280), "perf_event_open": (298, 241), "userfaultfd": (323, 282),
    "inotify_add_watch": (254, 27), "fanotify_init": (300, 262), "syslog": (103, 116),
    # changing a file without opening it
    "truncate": (76, 45), "chown": (92, None), "fchown": (93, 55), "lchown": (94, None),
    "fchownat": (260, 54), "setxattr": (188, 5), "lsetxattr": (189, 6), "fsetxattr": (190, 7),
    "removexattr": (197, 14), "lremovexattr": (198, 15), "fremovexattr": (199, 16),
}
# Copying a file sets its mode and times, so these report success and do nothing.
_IGNORED: _Numbers = {
    "chmod": (90, None), "fchmod": (91, 52), "fchmodat": (268, 53), "utime": (132, None),
    "utimes": (235, None), "futimesat": (261, None), "utimensat": (280, 88),
}
_COUNTED: _Numbers = {
    "clone": (56, 220), "clone3": (435, 435), "fork": (57, None), "vfork": (58, None),
}
_OTHERS: _Numbers = {
    "open": (2, None), "openat": (257, 56), "openat2": (437, 437), "prlimit64": (302, 261),
    "fcntl": (72, 25), "ioctl": (16, 29), "socketpair": (53, 199), "seccomp": (317, 277),
    "capset": (126, 91),
}
# fmt: on
_NEWEST = 450  # later calls are reported as missing, which libraries expect of an older kernel
_STREAM = 1  # SOCK_STREAM

#: One instruction: what to do, how many to skip if true, how many if false, and a value.
_Instruction = tuple[int, int, int, int]
_LOAD, _AND, _IF_EQUAL, _IF_ABOVE, _RETURN = 0x20, 0x54, 0x15, 0x25, 0x06
_LOAD_CALL, _LOAD_ARCHITECTURE = (_LOAD, 0, 0, 0), (_LOAD, 0, 0, 4)
_ALLOW = (_RETURN, 0, 0, 0x7FFF0000)
_ASK_THE_GRADER = (_RETURN, 0, 0, 0x7FC00000)
_DO_NOTHING = (_RETURN, 0, 0, 0x00050000)
_REFUSE = (_RETURN, 0, 0, 0x00050000 | errno.EPERM)
_REPORT_MISSING = (_RETURN, 0, 0, 0x00050000 | errno.ENOSYS)
_RECEIVE, _SEND = 0xC0502100, 0xC0182101


def _machine() -> tuple[int, int]:
    """Return this processor's column in the tables above, and its code in the kernel."""
    if platform.machine() not in _MACHINES or struct.calcsize("P") != 8:
        raise OSError(errno.ENOSYS, "no system-call table for this processor")
    return _MACHINES[platform.machine()]


def _load_argument(position: int, mask: int = 0xFFFFFFFF) -> list[_Instruction]:
    return [(_LOAD, 0, 0, 16 + 8 * position), (_AND, 0, 0, mask)]


def _allow_only(value: int) -> list[_Instruction]:
    return [(_IF_EQUAL, 1, 0, value), _REFUSE, _ALLOW]


def _refuse_any(*values: int) -> list[_Instruction]:
    tests = [[(_IF_EQUAL, 0, 1, value), _REFUSE] for value in values]
    return [*(instruction for test in tests for instruction in test), _ALLOW]


def _rules() -> dict[str, list[_Instruction]]:
    """Return what to do for each call that is not simply allowed."""
    rules = {name: [_REFUSE] for name in _REFUSED}
    rules |= {name: [_DO_NOTHING] for name in _IGNORED}
    rules |= {name: [_ASK_THE_GRADER] for name in _COUNTED}
    # Limits may be set for this process only.
    rules["prlimit64"] = _load_argument(0) + _allow_only(0)
    # Unlike a datagram pair, a stream pair reaches only itself.
    rules["socketpair"] = _load_argument(1, 0xF) + _allow_only(_STREAM)
    # Naming a file's owner would have a signal sent to any process.
    rules["fcntl"] = _load_argument(1) + _refuse_any(8, 15)  # F_SETOWN, F_SETOWN_EX
    rules["ioctl"] = _load_argument(1) + _refuse_any(0x8901, 0x8902)  # FIOSETOWN, SIOCSPGRP
    # O_TRUNC empties a file even if it is not opened for writing, and Landlock before version 3
    # does not notice. The flags of openat2 lie in memory, where a filter cannot read them.
    without_writing = _refuse_any(os.O_TRUNC | os.O_RDONLY, os.O_TRUNC | os.O_ACCMODE)
    rules["open"] = _load_argument(1, os.O_TRUNC | os.O_ACCMODE) + without_writing
    rules["openat"] = _load_argument(2, os.O_TRUNC | os.O_ACCMODE) + without_writing
    rules["openat2"] = [_REPORT_MISSING]
    return rules


def call_numbers(column: int) -> dict[str, int]:
    """Return the number of each call that exists on x86-64 (column 0) or on ARM64 (column 1)."""
    table = _REFUSED | _IGNORED | _COUNTED | _OTHERS
    return {name: number for name, pair in table.items() if (number := pair[column]) is not None}


def _program() -> bytes:
    column, architecture = _machine()
    numbers = call_numbers(column)
    code = [_LOAD_ARCHITECTURE, (_IF_EQUAL, 1, 0, architecture), _REFUSE]
    code += [_LOAD_CALL, (_IF_ABOVE, 0, 1, _NEWEST), _REPORT_MISSING]
    for name, instructions in _rules().items():
        if name in numbers:
            code += [(_IF_EQUAL, 0, len(instructions), numbers[name]), *instructions]
    return b"".join(struct.pack("=HBBI", *instruction) for instruction in [*code, _ALLOW])


def restrict() -> int:
    """Filter this process. Returns the handle on which it asks for each new process or thread."""
    numbers, program = call_numbers(_machine()[0]), _program()
    # Give up root's privileges, if there are any.
    system_call(numbers["capset"], struct.pack("=Ii", 0x20080522, 0), bytes(24))
    buffer = ctypes.create_string_buffer(program)
    header = struct.pack("@HP", len(program) // 8, ctypes.addressof(buffer))
    return system_call(numbers["seccomp"], 1, 8, header)  # set a filter, with a new listener


def answer(listener: int, *, allow: bool) -> None:
    """Grant or refuse one waiting request for a new process or thread."""
    request = bytearray(80)
    with contextlib.suppress(OSError):  # the asker may have died meanwhile
        fcntl.ioctl(listener, _RECEIVE, request)
        error, go_ahead = (0, 1) if allow else (-errno.EAGAIN, 0)
        reply = struct.pack("=qiI", 0, error, go_ahead)
        fcntl.ioctl(listener, _SEND, bytes(request[:8]) + reply)
