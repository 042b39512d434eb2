"""Stand-ins for what Jupyter gives a notebook: ``get_ipython()`` and ``display``."""

import runpy
import shlex
from pathlib import Path
from typing import Any


def _do_nothing(*_: object, **__: object) -> None:
    return None


class DisplayHandle:
    def display(self, *things: object, **_: object) -> None:
        print(*things)

    update = display


def display(*things: object, **options: object) -> DisplayHandle | None:
    """Print the things. As in Jupyter, a ``display_id`` gives a handle to update them with."""
    print(*things)
    return DisplayHandle() if options.get("display_id") else None


class Shell:
    """Runs the magics that define names or write files. All else, ``!pip`` too, does nothing."""

    def __init__(self, variables: dict[str, Any]) -> None:
        self.user_ns = variables

    def __getattr__(self, name: str) -> object:
        return _do_nothing

    def getoutput(self, _: str) -> list[str]:
        return []

    def run_line_magic(self, name: str, line: str) -> None:
        if name == "pylab":
            exec("from pylab import *", self.user_ns)
        elif name == "run":
            script = next(word for word in shlex.split(line) if not word.startswith("-"))
            self.user_ns |= runpy.run_path(script, self.user_ns, "__main__")

    def run_cell_magic(self, name: str, line: str, cell: str) -> None:
        if name in ("writefile", "file"):
            *options, file_name = shlex.split(line)
            with Path(file_name).open("a" if options else "w", encoding="utf-8") as file:
                file.write(cell)


def stand_in_for_ipython(variables: dict[str, Any]) -> None:
    """Make IPython's own ``display`` and ``get_ipython`` the stand-ins too."""
    import IPython.display

    vars(IPython.display).update(display=display)
    vars(IPython).update(get_ipython=variables["get_ipython"])
