"""A notebook cell as plain Python."""

import ast
import contextlib
import inspect
import re
import warnings
from functools import lru_cache
from typing import Any

_LONGEST = 200_000
_CAREFUL_TRIES = 20
# These magics only wrap code, which must still run.
_WRAPPER = re.compile(r"\A(\s*)%%(?:time|timeit|capture|prun)\b.*|^([ \t]*)%time[ \t]+", re.M)
_FOR_IPYTHON = re.compile(
    r"([ \t]*)(?:(?:\w+ *= *)?(?:!|%[A-Za-z]).*|\?.*|[\w.*]+\?+ *|(?:pip|conda|cd|ls) +[^=]*)"
)
_PROMPT = re.compile(r"^(?:>>>|\.\.\.|In \[\d*\]:) ", re.MULTILINE)


class NoShell:
    """Stands in for ``get_ipython()``, and does nothing."""

    def __getattr__(self, name: str) -> object:
        return lambda *args, **kwargs: None


def _as_python(line: str) -> str:
    if not (found := _FOR_IPYTHON.fullmatch(line)):
        return line
    return found[1] + ("from pylab import *" if line.strip().startswith("%pylab") else "pass")


def _lenient(source: str) -> ast.Module:
    """Parse a cell as IPython would, skipping its magics and commands. Lines keep their numbers."""
    source = _WRAPPER.sub(lambda found: found[1] or found[2] or "", source)
    if source.lstrip().startswith("%%"):
        return ast.Module([], [])
    if _PROMPT.match(source.lstrip()):
        source = _PROMPT.sub("", source)
    first = re.search(r"^([ \t]*)\S", source, re.MULTILINE)
    lines = [line.removeprefix(first[1] if first else "") for line in source.split("\n")]
    # Only where Python stumbles, for a line within a string or brackets may start with % too.
    for _ in range(_CAREFUL_TRIES):
        try:
            return ast.parse("\n".join(lines), "<cell>")
        except SyntaxError as error:
            at = min(error.lineno or 1, len(lines)) - 1
            if _as_python(lines[at]) == lines[at]:
                break
            lines[at] = _as_python(lines[at])
    return ast.parse("\n".join(map(_as_python, lines)), "<cell>")


@lru_cache(maxsize=256)
def _parsed(source: str) -> ast.Module | SyntaxError:
    if len(source) > _LONGEST:
        return SyntaxError(f"the cell is longer than {_LONGEST} characters")
    try:
        with warnings.catch_warnings(action="ignore"):
            with contextlib.suppress(SyntaxError):
                return ast.parse(source, "<cell>")
            return _lenient(source)
    except SyntaxError as error:
        return error.with_traceback(None)
    except (ValueError, RuntimeError, MemoryError) as error:
        return SyntaxError(f"the cell cannot be read as Python ({error})")


def parse(source: str) -> ast.Module:
    """The cell's syntax tree, or a ``SyntaxError``. Do not change the tree: it is shared."""
    if isinstance(tree := _parsed(source), SyntaxError):
        raise tree.with_traceback(None)
    return tree


def statements(source: str) -> list[ast.stmt]:
    """The cell's top-level statements; none if it is not valid."""
    tree = _parsed(source)
    return tree.body if isinstance(tree, ast.Module) else []


def names_bound(node: ast.AST) -> set[str]:
    """The variables that a statement sets, not counting those inside a function."""
    if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
        return {node.name}
    if isinstance(node, ast.Name):
        return {node.id} if isinstance(node.ctx, ast.Store) else set()
    return set().union(*map(names_bound, ast.iter_child_nodes(node)))


def run_statement(statement: ast.stmt, variables: dict[str, object]) -> object:
    """Run one statement, and return its value if it is an expression."""
    tree: Any = ast.Module([statement], [])
    if isinstance(statement, ast.Expr):
        tree = ast.Expression(statement.value)
    mode = "eval" if isinstance(statement, ast.Expr) else "exec"
    code = compile(tree, "<cell>", mode, ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
    result = eval(code, variables)
    if code.co_flags & inspect.CO_COROUTINE:
        import asyncio

        return asyncio.run(result)
    return result


def run_cell(source: str, variables: dict[str, object]) -> object:
    """Run a cell that we trust, and return the value of its last line."""
    value = None
    for statement in parse(source).body:
        value = run_statement(statement, variables)
    return value


def fresh_variables(student_id: str = "") -> dict[str, object]:
    shell = {"get_ipython": NoShell, "display": lambda *things, **_: print(*things)}
    return {"__name__": "__main__", "student_id": student_id, **shell}
