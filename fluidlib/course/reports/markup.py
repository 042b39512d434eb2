"""Turns Markdown into HTML that needs no script and no network. Mathematics becomes MathML."""

import base64
import mimetypes
import re
from collections.abc import Mapping
from functools import lru_cache
from html import unescape
from typing import Any
from xml.etree.ElementTree import Element

import mistune
from latex2mathml.converter import convert_to_element
from markupsafe import Markup, escape

from fluidlib.course.assignment.links import INLINE_PHOTO, PICTURE, address_in, local_path

_LONGEST = 20_000  # characters; a longer text is shown as typed, as parsing it could take long
_MATHEMATICS = (
    r"\$\$(?P<display>[^$]{1,2000})\$\$|\$(?P<inline>[^$\s](?:[^$]{0,1000}[^$\s\\])?)\$(?!\d)"
)
_SAFE_ATTRIBUTES = {
    *("accent", "columnalign", "display", "displaystyle", "fence", "form", "linethickness"),
    *("mathvariant", "maxsize", "minsize", "movablelimits", "scriptlevel", "stretchy", "width"),
}


def _serialised(element: Element) -> str:
    """Write MathML with all text escaped. The converter's own writer would let HTML through."""
    tag = element.tag if re.fullmatch("m[a-z]+", element.tag) else "mrow"
    kept = {name: value for name, value in element.attrib.items() if name in _SAFE_ATTRIBUTES}
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in kept.items())
    content = str(escape(unescape(element.text or ""))) + "".join(map(_serialised, element))
    return f"<{tag}{attributes}>{content}</{tag}>"


def _mathml(_: object, latex: str, display: str) -> str:
    try:
        if re.search(r"\\(newcommand|def|newenvironment)\b", latex):  # could grow without end
            raise ValueError(latex)
        return _serialised(convert_to_element(latex, display=display))
    except Exception:  # the converter has many errors, with no common parent
        return f"<code>{escape(latex)}</code>"


def _mathematics(md: Any) -> None:
    """A mistune plug-in for ``$...$`` and ``$$...$$``, anywhere in a line, as in Jupyter."""

    def parse(_: object, found: re.Match[str], state: Any) -> int:
        display = "block" if found["display"] else "inline"
        latex = found["display"] or found["inline"]
        state.append_token({"type": "mathml", "raw": latex, "attrs": {"display": display}})
        return found.end()

    md.inline.register("mathml", _MATHEMATICS, parse, before="link")
    md.renderer.register("mathml", _mathml)


class _UserRenderer(mistune.HTMLRenderer):
    """For text from a student or a marker. A picture from elsewhere is never fetched."""

    def image(self, text: str, url: str, title: str | None = None) -> str:
        return f"[picture: {escape(url)}]"


_for_users = mistune.create_markdown(
    hard_wrap=True, renderer=_UserRenderer(escape=True), plugins=["table", _mathematics]
)
_for_author = mistune.create_markdown(escape=False, plugins=["table", _mathematics])


@lru_cache(maxsize=256)
def _user_html(text: str) -> str:
    if len(text) > _LONGEST:
        return f"<pre>{escape(text)}</pre>"
    try:
        return str(_for_users(text))
    except RecursionError:
        return f"<pre>{escape(text)}</pre>"


def user_markdown(text: str) -> Markup:
    """Render an explanation or a comment. HTML in it stays text; its photos are shown."""
    pieces = INLINE_PHOTO.split(text)  # text, a photo's address, text, and so on
    pieces[::2] = map(_user_html, pieces[::2])
    pieces[1::2] = (f'<img src="{address}" alt="Your picture">' for address in pieces[1::2])
    return Markup("".join(pieces))


def author_markdown(text: str, pictures: Mapping[str, bytes], attachments: Any) -> Markup:
    """Render the assignment's own text, with its pictures written into it."""

    def inline(picture: re.Match[str]) -> str:
        address = address_in(picture)
        if pasted := (attachments or {}).get(address.removeprefix("attachment:")):
            kind, data = next(iter(pasted.items()))
        elif content := pictures.get(local_path(address)):
            kind, data = mimetypes.guess_type(address)[0], base64.b64encode(content).decode()
        else:
            return picture[0]
        return f'<img src="data:{kind};base64,{"".join("".join(data).split())}" alt="">'

    return Markup(_for_author(PICTURE.sub(inline, text)))
