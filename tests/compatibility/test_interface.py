"""A program written for release 0.1.0 keeps working. ``interface.py`` made the list of names."""

import importlib
import json
from functools import reduce
from pathlib import Path

import pytest
from compatibility.interface import commands, parameters, widget_controls

RELEASED = json.loads(Path(__file__).with_name("interface-0.1.0.json").read_bytes())
MODULES = [path for path in RELEASED["names"] if ":" not in path]


def incompatibilities(old, new):
    """The ways in which a call that fitted the old parameters could fail, or change its meaning."""
    now = {name: (kind, default) for name, kind, default in new}
    for name, kind, default in old:
        if name not in now:
            yield f"{name} is gone"
        elif now[name][0] not in (kind, "POSITIONAL_OR_KEYWORD"):
            yield f"{name} is passed in another way"
        elif default is not None and now[name][1] != default:
            yield f"{name} has another default"
    positional = [name for name, kind, _ in old if kind.startswith("POSITIONAL")]
    if list(now)[: len(positional)] != positional:
        yield "the order has changed"
    for name in now.keys() - {name for name, _, _ in old}:
        if now[name][1] is None and not now[name][0].startswith("VAR"):
            yield f"{name} is new and required"


@pytest.mark.parametrize("module_name", MODULES)
def test_every_released_name_takes_its_released_arguments(module_name):
    module = importlib.import_module(module_name)
    for path, old in RELEASED["names"].items():
        if not path.startswith(f"{module_name}:"):
            continue
        *owners, name = path.partition(":")[2].split(".")
        owner = reduce(getattr, owners, module)
        assert hasattr(owner, name), path
        if old is not None:
            assert list(incompatibilities(old, parameters(getattr(owner, name)))) == [], path


@pytest.mark.parametrize(
    "changed", [lambda b=1: 0, lambda b, a=1: 0, lambda a, b=2: 0, lambda a, b=1, *, c: 0]
)
def test_that_comparison_finds_a_break(changed):
    assert list(incompatibilities(parameters(lambda a, b=1: 0), parameters(changed)))


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_every_released_command_takes_its_released_flags(command):
    old, new = RELEASED["commands"][command], commands()[command]
    old_names, new_names = ([name for names, _ in each for name in names] for each in (old, new))
    assert [name for name in new_names if name in old_names] == old_names
    assert all([names, True] in old for names, required in new if required)


def test_every_released_widget_keeps_its_controls():
    now = widget_controls()
    for name, controls in RELEASED["widgets"].items():
        assert set(controls) <= set(now[name])
