"""A notebook cell as plain Python."""

import ast
import re
import warnings
from functools import lru_cache

_LONGEST = 200_000
# These magics only wrap code, which must still run.
_WRAPPER = re.compile(r"\A\s*%%(?:time|timeit|capture|prun)\b.*|^([ \t]*)%time[ \t]+", re.MULTILINE)


class NoShell:
    """Stands in for ``get_ipython()``: magics and ``!`` commands do nothing."""

    def __getattr__(self, name: str) -> object:
        return lambda *args, **kwargs: None


@lru_cache(maxsize=256)
def parse(source: str) -> ast.Module:
    """The cell's syntax tree, or a ``SyntaxError``. Do not change the tree: it is shared."""
    if len(source) > _LONGEST:
        raise SyntaxError(f"the cell is longer than {_LONGEST} characters")
    try:
        with warnings.catch_warnings(action="ignore"):
            try:
                return ast.parse(source, "<cell>")
            except SyntaxError:
                from IPython.core.inputtransformer2 import TransformerManager

                bare = _WRAPPER.sub(lambda found: found[1] or "", source)
                # IPython drops blank lines at the top, which would shift every line number.
                top = "\n" * bare[: len(bare) - len(bare.lstrip())].count("\n")
                return ast.parse(top + TransformerManager().transform_cell(bare), "<cell>")
    except (ValueError, RuntimeError, MemoryError) as error:
        raise SyntaxError(f"the cell cannot be read as Python ({error})") from None


def statements(source: str) -> list[ast.stmt]:
    """The cell's top-level statements; none if it is not valid."""
    try:
        return parse(source).body
    except SyntaxError:
        return []


def run_statement(statement: ast.stmt, variables: dict[str, object]) -> object:
    """Run one statement, and return its value if it is an expression."""
    if isinstance(statement, ast.Expr):
        return eval(compile(ast.Expression(statement.value), "<cell>", "eval"), variables)
    exec(compile(ast.Module([statement], []), "<cell>", "exec"), variables)
    return None


def run_cell(source: str, variables: dict[str, object]) -> object:
    """Run a cell that we trust, and return the value of its last line."""
    value = None
    for statement in parse(source).body:
        value = run_statement(statement, variables)
    return value


def fresh_variables(student_id: str = "") -> dict[str, object]:
    shell = {"get_ipython": NoShell, "display": print}
    return {"__name__": "__main__", "student_id": student_id, **shell}
