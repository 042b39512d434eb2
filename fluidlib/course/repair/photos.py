"""A student's Markdown may hold photos of their working, but nothing that runs or is fetched."""

import base64
import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import unquote

from fluidlib.course.assignment.links import INLINE_PHOTO, PICTURE, address_in, local_path
from fluidlib.course.submission import text_of

_SIGNATURES = {b"\x89PNG": "png", b"\xff\xd8\xff": "jpeg", b"GIF8": "gif", b"RIFF": "webp"}
#: Jupyter does not escape the spaces in the name of a pasted file.
_NAME_WITH_SPACES = re.compile(r"(\]\()(attachment:[^\n<>\"]{1,200}?\.\w{3,4})(?=\))")


def _address_of_attachment(bundle: Any) -> str:
    for kind, data in bundle.items() if isinstance(bundle, dict) else ():
        if str(kind).startswith("image/"):
            return f"data:{kind};base64,{''.join(text_of(data).split())}"
    return ""


def _address_of_file(content: bytes) -> str:
    for signature, kind in _SIGNATURES.items():
        if content.startswith(signature):
            return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"
    return ""


def with_photos(source: str, attachments: Any, files: Mapping[str, bytes]) -> str:
    """Write each picture into the text, whether it was pasted or handed in beside the notebook.

    Each goes in once only, so that a few links cannot make a huge text.
    """
    pasted = dict(attachments) if isinstance(attachments, dict) else {}
    unused_files = dict(files)

    def inline(picture: re.Match[str]) -> str:
        address = address_in(picture)
        if address.startswith("attachment:"):
            name = address.removeprefix("attachment:")
            address = _address_of_attachment(
                pasted.pop(name, None) or pasted.pop(unquote(name), None)
            )
        elif not address.startswith("data:"):
            address = _address_of_file(unused_files.pop(local_path(address), b""))
        photo = f"![]({address})"
        return photo if INLINE_PHOTO.fullmatch(photo) else picture[0]

    return PICTURE.sub(inline, _NAME_WITH_SPACES.sub(r"\1<\2>", source))


def harmless(source: str) -> str:
    """Disarm HTML and other pictures, which formgrader would run or fetch in the browser."""
    pieces = INLINE_PHOTO.split(source)  # text, a photo's address, text, and so on
    pieces[::2] = (re.sub(r"(!(?=\[)|<(?=[A-Za-z/!?]))", r"\1 ", text) for text in pieces[::2])
    pieces[1::2] = (f"![]({address})" for address in pieces[1::2])
    return "".join(pieces)
