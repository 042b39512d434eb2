"""The classroom widgets. In a notebook, ``widgets.moody()`` shows one.

Keywords set the controls, in the units on their labels: ``widgets.moody(reynolds=1e4)``.
``Widget``, ``View`` and the controls make a new one: see docs/drawing.md.
"""

import importlib
import pkgutil

from fluidlib.widgets import gallery
from fluidlib.widgets.controls import Choice as Choice
from fluidlib.widgets.controls import Clock as Clock
from fluidlib.widgets.controls import Slider as Slider
from fluidlib.widgets.definition import HEIGHT as HEIGHT
from fluidlib.widgets.definition import View as View
from fluidlib.widgets.own import load_own, own_files
from fluidlib.widgets.widget import Widget as Widget

#: Programs loop over this to get every widget, so the parts above, though public, are not in it.
__all__ = [module.name for module in pkgutil.iter_modules(gallery.__path__)]


def __getattr__(name: str) -> Widget:
    """Load a widget. One of the course's own takes the place of the kit's with that name."""
    if path := own_files().get(name):
        return load_own(path)
    if name not in __all__:
        raise AttributeError(f"There is no widget {name!r}. Choose from {', '.join(__dir__())}.")
    widget: Widget = importlib.import_module(f"{gallery.__name__}.{name}").widget
    return widget


def __dir__() -> list[str]:
    return sorted({*__all__, *own_files()})
