"""What a classroom page shows: one widget under its title, or the gallery of them all."""

import base64
import os
from html import escape
from urllib.parse import parse_qs

from IPython.display import HTML, display

from fluidlib import widgets
from fluidlib.drawing.render import Screen

_ALL = "all"


def _card(name: str) -> str:
    widget = getattr(widgets, name)
    picture = widget.view().picture
    picture.bottom = 0.0  # leave out the equation
    thumbnail = base64.b64encode(Screen(0.5).frame(picture)).decode()
    return (
        f'<a href="?widget={name}" target="_self">'
        f'<img src="data:image/jpeg;base64,{thumbnail}" alt="">'
        f"{escape(widget.title)}<small>Chapter {widget.chapter}</small></a>"
    )


def show_page(default: str) -> None:
    """Show the widget that the address names, else the default one, else the gallery."""
    name = parse_qs(os.environ.get("QUERY_STRING", "")).get("widget", [default])[0]
    if name in dir(widgets):
        widget = getattr(widgets, name)
        back = f'<a href="?widget={_ALL}" target="_self">All widgets</a>'
        display(HTML(f'<div class="fluidlib-top"><h1>{escape(widget.title)}</h1>{back}</div>'))
        display(widget())
    else:
        names = sorted(dir(widgets), key=lambda name: getattr(widgets, name).chapter)
        heading = '<div class="fluidlib-top"><h1>Fluid mechanics: choose a widget</h1></div>'
        display(HTML(f'{heading}<div class="fluidlib-gallery">{"".join(map(_card, names))}</div>'))
