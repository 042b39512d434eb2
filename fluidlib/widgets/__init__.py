"""The classroom widgets. In a notebook, ``widgets.moody()`` shows one.

Keywords set the controls, in the units on their labels: ``widgets.moody(reynolds=1e4)``.
"""

import importlib
import pkgutil
from typing import TYPE_CHECKING

from fluidlib.widgets import gallery

if TYPE_CHECKING:
    from fluidlib.widgets._widget import Widget

__all__ = [module.name for module in pkgutil.iter_modules(gallery.__path__)]


def __getattr__(name: str) -> "Widget":
    if name not in __all__:
        raise AttributeError(f"There is no widget {name!r}. Choose from {', '.join(__all__)}.")
    widget: Widget = importlib.import_module(f"{gallery.__name__}.{name}").widget
    return widget


def __dir__() -> list[str]:
    return __all__
