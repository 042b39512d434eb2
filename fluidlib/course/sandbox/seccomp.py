"""A Linux system-call filter for what Landlock leaves open: sockets, signals, other processes."""

import contextlib
import ctypes
import errno
import fcntl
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
# fmt: on
_PRLIMIT, _FCNTL, _IOCTL, _SECCOMP, _CAPSET = (302, 261), (72, 25), (16, 29), (317, 277), (126, 91)
_SOCKETPAIR, _STREAM = (53, 199), 1  # unlike a datagram pair, a stream pair reaches only itself
_NEWEST = 450  # later calls are reported as missing, which libraries expect of an older kernel
_SET_OWNER = {_FCNTL: (8, 15), _IOCTL: (0x8901, 0x8902)}  # would have a signal sent to any process

_LOAD, _AND, _IF_EQUAL, _IF_ABOVE, _RETURN = 0x20, 0x54, 0x15, 0x25, 0x06
_ALLOW, _ASK, _ERROR = 0x7FFF0000, 0x7FC00000, 0x00050000
_RECEIVE, _SEND = 0xC0502100, 0xC0182101


def _machine() -> tuple[int, int]:
    if platform.machine() not in _MACHINES or struct.calcsize("P") != 8:
        raise OSError(errno.ENOSYS, "no system-call table for this processor")
    return _MACHINES[platform.machine()]


def _program() -> bytes:
    column, architecture = _machine()
    refuse, allow = (_RETURN, 0, 0, _ERROR | errno.EPERM), (_RETURN, 0, 0, _ALLOW)
    code = [(_LOAD, 0, 0, 4), (_IF_EQUAL, 1, 0, architecture), refuse, (_LOAD, 0, 0, 0)]
    code += [(_IF_ABOVE, 0, 1, _NEWEST), (_RETURN, 0, 0, _ERROR | errno.ENOSYS)]
    for calls, action in ((_REFUSED, _ERROR | errno.EPERM), (_IGNORED, _ERROR), (_COUNTED, _ASK)):
        for numbers in calls.values():
            if (number := numbers[column]) is not None:
                code += [(_IF_EQUAL, 0, 1, number), (_RETURN, 0, 0, action)]
    own_process_only = [(_LOAD, 0, 0, 16), (_IF_EQUAL, 1, 0, 0), refuse, allow]
    code += [(_IF_EQUAL, 0, 4, _PRLIMIT[column]), *own_process_only]
    stream_only = [(_LOAD, 0, 0, 24), (_AND, 0, 0, 0xF), (_IF_EQUAL, 1, 0, _STREAM), refuse, allow]
    code += [(_IF_EQUAL, 0, 5, _SOCKETPAIR[column]), *stream_only]
    for call, (first, second) in _SET_OWNER.items():
        tests = [(_LOAD, 0, 0, 24), (_IF_EQUAL, 1, 0, first), (_IF_EQUAL, 0, 1, second)]
        code += [(_IF_EQUAL, 0, 5, call[column]), *tests, refuse, allow]
    return b"".join(struct.pack("=HBBI", *instruction) for instruction in [*code, allow])


def restrict() -> int:
    """Filter this process. Returns the handle on which it asks for each new process or thread."""
    column, program = _machine()[0], _program()
    system_call(_CAPSET[column], struct.pack("=Ii", 0x20080522, 0), bytes(24))  # root's privileges
    buffer = ctypes.create_string_buffer(program)
    header = struct.pack("@HP", len(program) // 8, ctypes.addressof(buffer))
    return system_call(_SECCOMP[column], 1, 8, header)


def answer(listener: int, *, allow: bool) -> None:
    """Grant or refuse one waiting request for a new process or thread."""
    request = bytearray(80)
    with contextlib.suppress(OSError):  # the asker may have died meanwhile
        fcntl.ioctl(listener, _RECEIVE, request)
        reply = struct.pack("=qiI", 0, *((0, 1) if allow else (-errno.EAGAIN, 0)))
        fcntl.ioctl(listener, _SEND, bytes(request[:8]) + reply)
