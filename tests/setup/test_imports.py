"""Imports run one way."""

import ast
import subprocess
import sys

import pytest
from kit import ROOT

BELOW = {
    "physics": set(),
    "drawing": {"physics"},
    "figures": {"drawing", "physics"},
    "widgets": {"figures", "drawing", "physics"},
    "marking": {"physics"},
    "practice": {"marking", "physics"},
    "course": {"marking", "physics"},
    "launch": {"widgets", "physics"},
    "cli": {"course", "launch", "physics"},
    "__main__": {"cli"},
}
NOTEBOOK_LIBRARIES = {"IPython", "anywidget", "ipywidgets", "matplotlib", "nbformat", "nbgrader"}


def layer(module):
    name = [*module.split("."), ""][1]
    return name if name in BELOW else "physics"


def imported(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("own", BELOW)
def test_a_layer_imports_only_from_below(own):
    modules = {
        ".".join(p.relative_to(ROOT).with_suffix("").parts): p
        for p in ROOT.glob("fluidlib/**/*.py")
    }
    names = {
        name for module, path in modules.items() if layer(module) == own for name in imported(path)
    }
    assert names
    assert {layer(name) for name in names if name.startswith("fluidlib")} <= BELOW[own] | {own}
    if own == "physics":
        assert not NOTEBOOK_LIBRARIES & {name.split(".")[0] for name in names}


def test_the_physics_loads_no_heavy_library():
    code = "import sys; from fluidlib import pipes, properties, pipeline; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"pint", "scipy", "CoolProp", "matplotlib"} & set(loaded)
