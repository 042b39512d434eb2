"""Turns IPython's own syntax into Python: magics, shell commands, prompts and stray indentation.

IPython's input transformer does the parsing, so what Jupyter accepts is accepted here. Magics that
only wrap code are replaced by that code. The others become calls to the ``Shell`` stand-in.
"""

import ast
import re

_WRAPPING_MAGICS = {"time", "timeit", "prun", "capture"}
_OPTIONS = re.compile(r"\s*(?:(?:-[nrplsTD] ?\S+|-[tcqo]+|--[a-z-]+) +)*")
#: Commands that IPython runs without their %, and that are not valid Python.
_BARE_COMMAND = re.compile(r"(?m)^([ \t]*)((?:pip|conda|cd|ls) +[^=\n]*)$")


def _wrapped_code(node: ast.AST | None) -> list[ast.stmt] | None:
    """The statements inside a call such as ``get_ipython().run_line_magic("time", "x = 1")``."""
    match node:
        case ast.Call(
            func=ast.Attribute(attr="run_line_magic" | "run_cell_magic" as kind),
            args=[ast.Constant(str(name)), *_, ast.Constant(str(code))],
        ) if name in _WRAPPING_MAGICS:
            if kind == "run_line_magic":
                tree, first_line = parse_ipython(_OPTIONS.sub("", code, count=1)), node.lineno
            else:
                tree, first_line = parse_ipython(code), node.lineno + 1
            return ast.increment_lineno(tree, first_line - 1).body
    return None


class _Unwrapper(ast.NodeTransformer):
    def visit_Expr(self, node: ast.Expr) -> ast.AST | list[ast.stmt]:
        return _wrapped_code(node.value) or node

    def visit_Assign(self, node: ast.Assign) -> ast.AST:
        match _wrapped_code(node.value):
            case [ast.Expr(value)]:
                node.value = value
        return node


def parse_ipython(source: str) -> ast.Module:
    """Parse a cell as Jupyter would, or raise a ``SyntaxError``. Lines keep their numbers."""
    from IPython.core.inputtransformer2 import TransformerManager  # slow, and seldom needed

    code = re.sub(r"\A\s*\n", "", source)
    blank_lines = source.count("\n") - code.count("\n")
    try:
        tree = ast.parse("\n" * blank_lines + TransformerManager().transform_cell(code), "<cell>")
    except SyntaxError:
        if not _BARE_COMMAND.search(source):
            raise
        return parse_ipython(_BARE_COMMAND.sub(r"\1!\2", source))
    _Unwrapper().visit(tree)
    return tree
