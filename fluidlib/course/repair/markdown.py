"""A student's Markdown: it may hold pasted photos of their working, but nothing that runs."""

import re
from collections.abc import Callable
from html import escape
from typing import Any
from urllib.parse import unquote

_KINDS = "image/(?:png|jpeg|gif)"
_PHOTO = re.compile(rf"!\[[^\]\n]{{0,200}}\]\((data:{_KINDS};base64,[A-Za-z0-9+/=]+)\)")
_ATTACHED = re.compile(r"!\[[^\]\n]{0,200}\]\(<?attachment:([^\n]{1,200}?\.\w+|[^)\n]{1,200})>?\)")


def with_attachments(source: str, attachments: Any) -> str:
    """The text with each pasted image written into it once, as Colab saves them."""
    left = dict(attachments) if isinstance(attachments, dict) else {}

    def inline(link: re.Match[str]) -> str:
        bundle = left.pop(link[1], None) or left.pop(unquote(link[1]), None)
        for kind, data in bundle.items() if isinstance(bundle, dict) else ():
            text = "".join(map(str, data)) if isinstance(data, list) else str(data)
            if _PHOTO.fullmatch(photo := f"![](data:{kind};base64,{''.join(text.split())})"):
                return photo
        return link[0]

    return _ATTACHED.sub(inline, source)


def _rewritten(source: str, text: Callable[[str], str], photo: str) -> str:
    parts = enumerate(_PHOTO.split(source))
    return "".join(photo.format(part) if number % 2 else text(part) for number, part in parts)


def harmless(source: str) -> str:
    """For formgrader, which would run HTML and fetch images in the instructor's browser."""
    return _rewritten(
        source, lambda text: re.sub(r"(!(?=\[)|<(?=[A-Za-z/!?]))", r"\1 ", text), "![]({})"
    )


def as_html(source: str) -> str:
    """For the feedback page: the text as typed, and its photos."""
    return _rewritten(source, escape, '<img src="{}" alt="Your picture" style="max-width:100%">')
