"""``start.py`` and the pins, with the slow installing replaced by a record of it."""

import importlib.util
import shutil
import tomllib

import pytest
import yaml
from kit import ROOT
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name


@pytest.fixture
def start(tmp_path):
    for name in ("start.py", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    shutil.copytree(ROOT / "requirements", tmp_path / "requirements")
    spec = importlib.util.spec_from_file_location("start", tmp_path / "start.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.steps, module.cut_at = [], None

    def step(title, command, advice):
        module.steps.append(title[1])
        (module.VENV / ("pyvenv.cfg", "libraries", "fluidlib")[int(title[1]) - 1]).touch()
        if title[1] == module.cut_at:
            (module.VENV / "half-a-package").touch()
            raise KeyboardInterrupt

    module.step = step
    module.works = lambda name: (module.VENV / name.replace("pip", "pyvenv.cfg")).exists()
    return module


def test_it_installs_once_and_adds_the_test_tools_when_asked(start):
    for kind in ("run", "run", "test", "test", "run"):
        start.set_up(kind)
    assert "".join(start.steps) == "123" + "23"


@pytest.mark.parametrize("step", "123")
def test_an_interrupted_install_starts_clean(start, step):
    start.cut_at = step
    with pytest.raises(SystemExit, match="Run the same command again"):
        start.main([])
    start.cut_at, start.steps = None, []
    start.set_up("run")
    assert start.steps == ["1", "2", "3"]
    assert not (start.VENV / "half-a-package").exists()


def test_new_pins_are_installed(start):
    start.set_up("run")
    (start.HERE / "requirements/run.txt").write_text("numpy==9", encoding="utf-8")
    start.set_up("run")
    assert "".join(start.steps) == "123" + "23"


def test_a_folder_that_only_has_the_name_is_left_alone(start):
    start.VENV.mkdir()
    (start.VENV / "thesis.txt").touch()
    with pytest.raises(SystemExit, match="not a virtual environment"):
        start.set_up("run")
    assert (start.VENV / "thesis.txt").exists()


def pins(kind):
    lines = (ROOT / f"requirements/{kind}.txt").read_text(encoding="utf-8").splitlines()
    return set(map(Requirement, lines))


def test_the_pins_satisfy_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = {"run": project["dependencies"], "test": project["optional-dependencies"]["test"]}
    for kind, requirements in wanted.items():
        for need in map(Requirement, requirements):
            found = [p for p in pins(kind) if p.name == canonicalize_name(need.name)]
            versions = [str(pin.specifier).removeprefix("==") for pin in found]
            assert versions and all(v in need.specifier for v in versions), "run tools/pin.py"
    assert {(p.name, p.specifier) for p in pins("run")} <= {
        (p.name, p.specifier) for p in pins("test")
    }


def test_conda_takes_its_versions_from_the_same_pins():
    environment = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))
    assert environment["dependencies"][1:] == ["pip", {"pip": ["-r requirements/run.txt", "-e ."]}]
