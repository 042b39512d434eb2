"""The start of a student's process where there is no fork server, as on Windows and macOS.

Starting Python is most of the time that such a submission takes, so this loads only what the
notebook names, and reads pint's units from a cache.
"""

import gc
import importlib
import json
import os
import re
import sys
import threading
from typing import NoReturn

#: The slow libraries, each with the words that show that a notebook will load it. Loading them
#: here keeps that time and memory out of the student's limits.
_SLOW_LIBRARIES = {
    "matplotlib.pyplot": r"matplotlib|pylab|\b(figures|drawing|widgets)\b|\.plot\(",
    "scipy.optimize": r"\bscipy\b",
}


def load_units(cache_folder: str) -> None:
    """Give pint a registry from the cache. If the cache is damaged, pint builds its own."""
    # pint looks for these, and needs neither. None makes the import fail at once.
    optional = [name for name in ("babel", "scipy") if name not in sys.modules]
    sys.modules.update(dict.fromkeys(optional))  # type: ignore[arg-type]
    import pint

    for name in optional:
        del sys.modules[name]
    try:
        pint.set_application_registry(pint.UnitRegistry(cache_folder=cache_folder))
    except Exception:
        return


def main() -> NoReturn:
    """Read the job from standard input, and report on standard output."""
    orders, channel = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    null = os.open(os.devnull, os.O_RDWR)
    for standard_stream in (0, 1, 2):
        os.dup2(null, standard_stream)
    gc.disable()  # imports make many objects and no garbage
    load_units(cache_folder=sys.argv[2])
    from fluidlib.course.sandbox.job import Job
    from fluidlib.course.sandbox.worker import limit_resources, work

    job = Job.from_json(json.loads(orders.readline()))
    code = "\n".join(step.code or "" for step in job.steps)
    for library, sign in _SLOW_LIBRARIES.items():
        if re.search(sign, code):
            importlib.import_module(library)
    gc.freeze()
    gc.enable()

    def end_with_the_grader() -> None:
        orders.read()
        os._exit(1)

    threading.Thread(target=end_with_the_grader, daemon=True).start()
    limit_resources(job.limits)
    work(job, channel)
