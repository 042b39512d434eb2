"""The formula sheet names real functions, leaves none out, and quotes the library's values."""

import importlib
import inspect
import re
from pathlib import Path

import nbformat
import pytest
from physics.topics import TOPICS

from fluidlib import pipes, properties

FOLDER = Path(__file__).parents[2] / "notebooks"
CELLS = nbformat.read(FOLDER / "formula_sheet.ipynb", as_version=4).cells
SHEET = "\n\n".join(cell.source for cell in CELLS)
NAMED = set(re.findall(r"`(\w+)\.(\w+)\??`", SHEET))


def public(topic):
    module = importlib.import_module(f"fluidlib.{topic}")
    return {name: getattr(module, name) for name in module.__all__}


def test_every_name_on_the_sheet_is_public():
    assert NAMED
    assert {(t, name) for t, name in NAMED if t not in TOPICS or name not in public(t)} == set()


@pytest.mark.parametrize("topic", [topic for topic in TOPICS if topic != "limits"])
def test_every_public_formula_is_on_the_sheet(topic):
    functions = {name for name, value in public(topic).items() if inspect.isfunction(value)}
    assert functions - {name for t, name in NAMED if t == topic} == set()


def test_each_chapter_has_a_table_of_whole_rows_under_its_number():
    sections = re.findall(r"^## \[(\d+) .*?\]\((.*?)\)\n(.*?)(?=^## )", SHEET, re.M | re.S)
    chapters = sorted(path.name for path in FOLDER.glob("[0-9][0-9]_*.ipynb"))[1:]
    assert [target for _, target, _ in sections] == chapters
    for number, target, body in sections:
        assert int(number) == int(target[:2])
        rows = [line for line in body.splitlines() if line.startswith("|")][2:]
        assert rows
        for row in rows:
            assert re.fullmatch(r"\| [^|]+ \| [^|]+ \| ((`\w+\.\w+`(<br>)?)+|by hand) \|", row)


def test_every_greek_letter_is_explained():
    formulas, symbols = SHEET.split("## Symbols and units")
    greek = r"\\(alpha|beta|gamma|zeta|eta|theta|lambda|mu|nu|rho|sigma|tau|varphi|psi|omega)"
    assert set(re.findall(greek, formulas)) <= set(re.findall(greek, symbols.split("## ")[0]))


def test_the_values_are_those_of_the_library():
    water, air = properties.water(), properties.air()
    quoted = [
        f"$g$ = {properties.GRAVITY} m/s²",
        f"$p_0$ = {properties.ATMOSPHERE:,.0f} Pa".replace(",", " "),
        f"Re = {pipes.LAMINAR_LIMIT:.0f}",
        f"{water.density:.1f} kg/m³, $\\eta$ = {water.viscosity * 1e3:.3f} mPa·s",
        f"$c$ = {water.sound_speed:.0f} m/s, $p_v$ = {water.vapour_pressure:.0f} Pa",
        f"{air.density:.3f} kg/m³, $\\eta$ = {air.viscosity * 1e3:.4f} mPa·s",
        f"$c$ = {air.sound_speed:.0f} m/s",
    ]
    assert [value for value in quoted if value not in SHEET] == []
