"""Small repairs to the text of code cells."""

import ast
import re
import warnings
from collections.abc import Iterable, Iterator

from fluidlib.course.repair.cells import SubmittedCell
from fluidlib.course.sandbox.cells import is_placeholder, names_bound, statements
from fluidlib.course.submission import squeezed

_RAISE_STUB = re.compile(r"(?m)^([ \t]*)raise NotImplementedError\b(\(.*\))?[ \t]*(#.*)?$")


def has_code(source: str) -> bool:
    """Whether a cell holds anything but comments."""
    return bool(re.search(r"(?m)^\s*[^#\s]", source))


def _without(source: str, nodes: Iterable[ast.stmt]) -> str:
    """Take statements out of a cell, keeping the other lines at their numbers."""
    lines = source.split("\n")
    for node in nodes:
        first, last = node.lineno - 1, node.end_lineno or node.lineno
        if last <= len(lines) and ";" not in lines[first]:
            indent = lines[first][: node.col_offset]
            lines[first:last] = [""] * (last - first)
            if indent:  # a block may not be left empty
                lines[first] = f"{indent}pass"
    return "\n".join(lines)


def added_lines(source: str, original: str) -> str:
    old = set(map(squeezed, original.split("\n")))
    return "\n".join(line for line in source.split("\n") if squeezed(line) not in old)


def added_code(source: str, original: str) -> str:
    """Return what a student typed into a locked code cell, but not changes to what it does."""
    reserved_names = set().union(*map(names_bound, statements(original)))
    original_statements = {ast.dump(node) for node in statements(original)}

    def belongs_to_assignment(node: ast.stmt) -> bool:
        if ast.dump(node) in original_statements or names_bound(node) & reserved_names:
            return True
        is_call = isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
        return is_call and bool(re.match(r"\w+\.(check|schematic|mark|score)\(", ast.unparse(node)))

    nodes = statements(source)
    if not nodes:
        return added_lines(source, original)
    ours = [node for node in nodes if belongs_to_assignment(node)]
    return _without(source, ours).strip("\n") if len(ours) < len(nodes) else ""


def _runs_alone(source: str) -> bool:
    """Whether Jupyter could run a cell. A ``return`` without its function, for one, it cannot."""
    nodes = statements(source)
    try:
        with warnings.catch_warnings(action="ignore"):
            compile(ast.Module(nodes, []), "<cell>", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
    except (SyntaxError, ValueError):
        return False
    return bool(nodes) or not has_code(source)


def _continues(first: SubmittedCell, second: SubmittedCell) -> bool:
    """Whether the second cell is the rest of a statement or a block that the first one begins."""
    if has_code(first.source) and not statements(first.source):
        return True
    if not re.match(r"\n*[ \t]+\S", second.source):
        return False
    if not _runs_alone(second.source):
        return True
    # Jupyter runs an indented cell as it is. So only a split cell, with its label, is joined.
    last = statements(first.source)[-1:]
    ends_in_block = bool(last) and isinstance(last[0], ast.For | ast.While | ast.If | ast.With)
    return ends_in_block and first.labelled and second.labelled


def rejoin(cells: list[SubmittedCell]) -> Iterator[str]:
    """Join code cells that were split in the middle of a statement or a block."""
    for index in range(len(cells) - 1, 0, -1):
        first, second = cells[index - 1], cells[index]
        origins = {first.origin, second.origin} - {None}
        if not (first.is_code and second.is_code) or len(origins) > 1:
            continue
        joined = f"{first.source}\n{second.source}"
        if _continues(first, second) and statements(joined):
            first.source, first.unedited = joined, False
            first.origin = first.origin or second.origin
            del cells[index]
            yield "A cell that was split in the middle of a statement was joined again."


def _harmful_placeholders(body: Iterable[ast.stmt], answered: set[str]) -> Iterator[ast.stmt]:
    """Yield the placeholders that would wipe out a value given above them."""
    for node in body:
        if is_placeholder(node):
            if names_bound(node) <= answered:
                yield node
            continue
        if isinstance(node, ast.FunctionDef):
            yield from _harmful_placeholders(node.body, set())
        answered |= names_bound(node)


def remove_stubs(cells: Iterable[SubmittedCell], released: Iterable[str]) -> Iterator[str]:
    """Take out what is left of the released stubs, where it would stop or undo an answer."""
    released_code = [node for source in released for node in statements(source)]
    stub_functions = {ast.dump(node) for node in released_code if isinstance(node, ast.FunctionDef)}
    answered: set[str] = set()
    for cell in cells:
        source, raises = _RAISE_STUB.subn(lambda m: f"{m[1]}pass" if m[1] else "", cell.source)
        harmful: list[ast.stmt] = []
        for node in statements(source):
            if not (isinstance(node, ast.FunctionDef) and ast.dump(node) in stub_functions):
                harmful += _harmful_placeholders([node], answered)
            elif node.name in answered:
                harmful.append(node)
        fixed = _without(source, harmful)
        if squeezed(fixed) != squeezed(cell.source) and not (raises and cell.unedited):
            cell.source = fixed
            what = "raise NotImplementedError()" if raises else "A placeholder"
            yield f"{what} was left beside an answer, and was ignored."
