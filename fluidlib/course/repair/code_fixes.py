"""Small repairs to the text of code cells."""

import ast
import re
from collections.abc import Iterable, Iterator

from fluidlib.course.repair.cells import Piece, is_placeholder, squeezed
from fluidlib.course.sandbox.cells import names_bound, statements

_STUB = re.compile(r"^([ \t]*)raise NotImplementedError\b(\(.*\))?[ \t]*(#.*)?$", re.MULTILINE)


def _blank_out(source: str, nodes: Iterable[ast.stmt]) -> str:
    """Take statements out, keeping the other lines at their numbers."""
    lines = source.split("\n")
    for node in nodes:
        first, last = node.lineno - 1, node.end_lineno or node.lineno
        if last <= len(lines) and ";" not in lines[first]:
            indent = lines[first][: node.col_offset]
            lines[first:last] = [indent and f"{indent}pass"] + [""] * (last - first - 1)
    return "\n".join(lines)


def new_lines(source: str, original: str) -> str:
    old = set(map(squeezed, original.split("\n")))
    return "\n".join(line for line in source.split("\n") if squeezed(line) not in old)


def additions(source: str, original: str) -> str:
    """What a student typed into a locked code cell, leaving out changes to the cell's own work."""
    own = statements(original)
    reserved = set().union(*(names_bound(node) for node in own))
    known = {ast.dump(node) for node in own}

    def is_ours(node: ast.stmt) -> bool:
        is_call = isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
        on_task = is_call and re.match(r"\w+\.(check|schematic|mark|score)\(", ast.unparse(node))
        return bool(on_task or ast.dump(node) in known or names_bound(node) & reserved)

    if not (nodes := statements(source)):
        return new_lines(source, original)
    ours = list(filter(is_ours, nodes))
    return _blank_out(source, ours).strip("\n") if len(ours) < len(nodes) else ""


def _is_unfinished(source: str) -> bool:
    return not statements(source) and bool(re.search(r"^\s*[^#\s]", source, re.MULTILINE))


def rejoin(pieces: list[Piece]) -> Iterator[str]:
    """Join code cells that were split in the middle of a statement or a block."""
    for index in range(len(pieces) - 1, 0, -1):
        first, second = pieces[index - 1], pieces[index]
        if not (first.is_code and second.is_code) or len({first.slot, second.slot} - {None}) > 1:
            continue
        indented = re.match(r"\n*[ \t]+\S", second.source)
        joined = f"{first.source}\n{second.source}"
        if (indented or _is_unfinished(first.source)) and statements(joined):
            first.source, first.slot, first.unedited = joined, first.slot or second.slot, False
            del pieces[index]
            yield "A cell that was split in the middle of a statement was joined again."


def _late_placeholders(body: Iterable[ast.stmt], answered: set[str]) -> Iterator[ast.stmt]:
    """Placeholders that would wipe out a value given above them."""
    for node in body:
        names = names_bound(node)
        if is_placeholder(node):
            if names <= answered:
                yield node
            continue
        if isinstance(node, ast.FunctionDef):
            yield from _late_placeholders(node.body, set())
        answered |= names


def remove_stubs(pieces: Iterable[Piece], released: Iterable[str]) -> Iterator[str]:
    """Take out what is left of the stubs, where it would stop or undo an answer."""
    functions = [node for source in released for node in statements(source)]
    stubs = {ast.dump(node) for node in functions if isinstance(node, ast.FunctionDef)}
    answered: set[str] = set()
    for piece in pieces:
        source, raises = _STUB.subn(lambda found: found[1] and f"{found[1]}pass", piece.source)
        useless: list[ast.stmt] = []
        for node in statements(source):
            if isinstance(node, ast.FunctionDef) and ast.dump(node) in stubs:
                useless += [node] * (node.name in answered)
            else:
                useless += _late_placeholders([node], answered)
        mended = _blank_out(source, useless)
        if squeezed(mended) != squeezed(piece.source) and not (raises and piece.unedited):
            piece.source = mended
            what = "raise NotImplementedError()" if raises else "A placeholder"
            yield f"{what} was left beside an answer, and was ignored."
