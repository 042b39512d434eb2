"""Finds the files that a notebook's Markdown shows or links to."""

import posixpath
import re
from urllib.parse import unquote

_TARGET = r"\(\s*(?:<([^>\n]+)>|((?:[^()\s]++|\([^()\s]*+\))++))(?:\s+[\"'][^\n]*?[\"'])?\s*\)"
_VALUE = r"""\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))"""
#: A picture in Markdown or in HTML. The last group that matched is its address.
PICTURE = re.compile(
    rf"!\[[^\]\n]{{0,200}}\]{_TARGET}|<img\b[^<>]{{0,300}}?\bsrc{_VALUE}[^<>]{{0,300}}>",
    re.IGNORECASE,
)
#: A photo that is written into the text itself. The group is its address.
INLINE_PHOTO = re.compile(r"!\[\]\((data:image/(?:png|jpeg|gif|webp);base64,[A-Za-z0-9+/=]+)\)")
_LINK = re.compile(rf"(?<!!)\[[^\]\n]{{0,200}}\]{_TARGET}|<a\b[^<>]*?\bhref{_VALUE}", re.IGNORECASE)
_CODE = re.compile(r"```.*?```|`[^`\n]+`|<!--.*?-->", re.DOTALL)


def address_in(found: re.Match[str]) -> str:
    return found[found.lastindex or 0]


def local_path(address: str) -> str:
    """Return the file that an address names, or an empty string for a web address or the like."""
    if re.match(r"[A-Za-z][A-Za-z0-9+.-]+:|//|#|$", address):
        return ""
    return posixpath.normpath(unquote(re.split("[?#]", address)[0]).replace("\\", "/"))


def _paths(pattern: re.Pattern[str], markdown: str) -> list[str]:
    paths = (local_path(address_in(found)) for found in pattern.finditer(_CODE.sub("", markdown)))
    return [path for path in dict.fromkeys(paths) if path]


def picture_paths(markdown: str) -> list[str]:
    return _paths(PICTURE, markdown)


def link_paths(markdown: str) -> list[str]:
    return _paths(_LINK, markdown)
