"""Lists a release's public names and arguments: ``python interface.py > interface-VERSION.json``.

Run it with that release installed. A module's ``__all__`` is its promise. In 0.1.0, a module
without one promises what it defines under names without a leading underscore.
"""

import ast
import importlib
import inspect
import json
import pkgutil
from pathlib import Path
from typing import TypeVar

import fluidlib
from fluidlib.cli import main


def parameters(function):
    """Each parameter as its name, its kind, and its default or None if it is required."""
    described = []
    for parameter in inspect.signature(function).parameters.values():
        default = parameter.default
        if default is parameter.empty:
            text = None
        elif isinstance(default, bool | int | float | str | tuple | None):
            text = repr(default)
        else:
            text = type(default).__name__
        described.append([parameter.name, parameter.kind.name, text])
    return described


def commands():
    """The arguments and flags of each command, and whether each is required."""
    return {
        name: [[parameter.opts, parameter.required] for parameter in command.params]
        for name, command in main.commands.items()
    }


def defined_names(module):
    names = set(getattr(module, "__all__", ()))
    if not names:
        for node in ast.parse(Path(module.__file__).read_bytes()).body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                names.add(node.name)
            elif isinstance(node, ast.Assign | ast.AnnAssign):
                targets = node.targets if isinstance(node, ast.Assign) else [node.target]
                found = (part for target in targets for part in ast.walk(target))
                names |= {part.id for part in found if isinstance(part, ast.Name)}
    public = sorted(name for name in names if not name.startswith("_"))
    return [name for name in public if not isinstance(getattr(module, name), TypeVar)]


def describe(path, value):
    """Yield a name with its parameters, and the same for the members of a class."""
    if inspect.isfunction(value):
        yield path, parameters(value)
    elif inspect.isclass(value) and value.__module__.startswith("fluidlib"):
        yield path, None if issubclass(value, BaseException) else parameters(value)
        for base in value.__mro__:
            if base.__module__.startswith("fluidlib"):
                for name, member in vars(base).items():
                    if not name.startswith("_"):
                        is_method = inspect.isfunction(member)
                        yield f"{path}.{name}", parameters(member) if is_method else None
    else:
        yield path, None


def public_names():
    found = {}
    for _, module_name, _ in pkgutil.walk_packages(fluidlib.__path__, "fluidlib."):
        if "._" not in module_name:
            module = importlib.import_module(module_name)
            found[module_name] = None
            for name in defined_names(module):
                found.update(describe(f"{module_name}:{name}", getattr(module, name)))
    return found


def widget_controls():
    from fluidlib import widgets

    return {name: list(getattr(widgets, name).controls) for name in widgets.__all__}


if __name__ == "__main__":
    sections = {"names": public_names(), "commands": commands(), "widgets": widget_controls()}
    parts = []
    for title, entries in sections.items():
        lines = (f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
        parts.append(f' "{title}": {{\n' + ",\n".join(lines) + "\n }")
    print("{\n" + ",\n".join(parts) + "\n}")
