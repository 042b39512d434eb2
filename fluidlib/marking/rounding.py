"""Finds how far three-digit working can move a result.

Products keep their digits, which the usual tolerance of 1 % allows for. A difference of nearly
equal numbers does not: 21.2 − 16.6 is known only to 2 %. So each term of each sum in a formula is
moved by its rounding error in turn, and the changes of the result are added up.
"""

import ast
import math
from functools import cache
from types import CodeType
from typing import Any

from fluidlib.marking.formulas import names_in, parse

#: The name under which a formula calls ``Nudger``.
HOOK = "__sum__"
#: The error of a term whose digits are unknown: in (1 − π/4) A, a student may round A and πA/4.
_UNKNOWN_DIGITS = 0.003


def to_three_digits(value: float) -> float:
    return float(f"{value:.3g}")


def _rounding_error(term: float) -> float:
    if math.isclose(term, to_three_digits(term), rel_tol=1e-9):
        return 0.0
    return float(0.5 * 10.0 ** (math.floor(math.log10(abs(term))) - 2))


class _HookSums(ast.NodeTransformer):
    def visit_BinOp(self, node: ast.BinOp) -> ast.AST:
        is_constant = set(names_in(ast.unparse(node))) == {"pi"}
        self.generic_visit(node)
        if not isinstance(node.op, ast.Add | ast.Sub):
            return node
        sign = ast.Constant(1 if isinstance(node.op, ast.Add) else -1)
        arguments = [node.left, sign, node.right, ast.Constant(is_constant)]
        return ast.Call(ast.Name(HOOK, ast.Load()), arguments, [])


@cache
def compiled_with_hook(formula: str) -> CodeType:
    tree = ast.fix_missing_locations(_HookSums().visit(parse(formula)))
    return compile(tree, "<marking scheme>", "eval")


class Nudger:
    """Does a formula's sums, and adds the rounding errors of its terms to one of them."""

    def __init__(self, chosen: int) -> None:
        self._chosen = chosen
        #: How many sums have been done.
        self.count = 0

    def __call__(self, left: Any, sign: int, right: Any, is_constant: bool) -> Any:
        result = left + right if sign > 0 else left - right
        self.count += 1
        if self.count != self._chosen or not isinstance(result, float):
            return result
        if is_constant:
            return result + _UNKNOWN_DIGITS * (abs(left) + abs(right))
        return result + _rounding_error(left) + _rounding_error(right)
