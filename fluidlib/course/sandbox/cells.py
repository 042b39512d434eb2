"""Parses and runs a notebook cell without a Jupyter kernel."""

import ast
import contextlib
import inspect
import warnings
from functools import lru_cache
from typing import Any

from fluidlib.course.sandbox.magics import parse_ipython
from fluidlib.course.sandbox.shell import Shell, display

_LONGEST = 200_000  # characters


@lru_cache(maxsize=256)
def _tree_or_error(source: str) -> ast.Module | SyntaxError:
    if len(source) > _LONGEST:
        return SyntaxError(f"the cell is longer than {_LONGEST} characters")
    try:
        with warnings.catch_warnings(action="ignore"):
            with contextlib.suppress(SyntaxError):
                return ast.parse(source, "<cell>")
            return parse_ipython(source)
    except SyntaxError as error:
        return error.with_traceback(None)
    except (ValueError, RuntimeError, MemoryError, IndexError) as error:
        return SyntaxError(f"the cell cannot be read as Python ({error})")


def parse(source: str) -> ast.Module:
    """Return the cell's syntax tree, or raise a ``SyntaxError``. Do not change the tree."""
    tree = _tree_or_error(source)
    if isinstance(tree, SyntaxError):
        raise tree.with_traceback(None)
    return tree


def statements(source: str) -> list[ast.stmt]:
    """Return the cell's top-level statements, or none if it is not valid."""
    tree = _tree_or_error(source)
    return tree.body if isinstance(tree, ast.Module) else []


def is_placeholder(node: ast.AST) -> bool:
    """Whether a statement is ``name = ...``."""
    value = node.value if isinstance(node, ast.Assign) else None
    return isinstance(value, ast.Constant) and value.value is ...


def names_bound(node: ast.AST) -> set[str]:
    """Return the variables that a statement sets, not counting those inside a function."""
    if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
        return {node.name}
    if isinstance(node, ast.Name):
        return {node.id} if isinstance(node.ctx, ast.Store) else set()
    return set().union(*map(names_bound, ast.iter_child_nodes(node)))


def names_imported(node: ast.AST) -> set[str]:
    """Return the names that the imports in a statement set."""
    aliases = (part for part in ast.walk(node) if isinstance(part, ast.alias))
    return {alias.asname or alias.name.partition(".")[0] for alias in aliases}


def run_statement(statement: ast.stmt, variables: dict[str, Any]) -> object:
    """Run one statement, and return its value if it is an expression."""
    flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
    if isinstance(statement, ast.Expr):
        code = compile(ast.Expression(statement.value), "<cell>", "eval", flags)
    else:
        code = compile(ast.Module([statement], []), "<cell>", "exec", flags)
    result = eval(code, variables)
    if code.co_flags & inspect.CO_COROUTINE:
        import asyncio

        return asyncio.run(result)
    return result


def run_cell(source: str, variables: dict[str, Any]) -> object:
    """Run one of the instructor's cells, and return the value of its last line."""
    value = None
    for statement in parse(source).body:
        value = run_statement(statement, variables)
    return value


def fresh_variables(student_id: str = "", into: dict[str, Any] | None = None) -> dict[str, Any]:
    """Return the variables that a notebook starts with."""
    variables = {} if into is None else into
    shell = Shell(variables)
    variables.update(__name__="__main__", student_id=student_id)
    variables.update(get_ipython=lambda: shell, display=display)
    return variables
