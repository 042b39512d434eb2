"""Time the pipe formulas against the fluids package: ``python benchmarks/physics.py``.

The two sides take turns, and the best time of each counts, so a busy machine spoils neither.
Needs the ``benchmark`` extra. Exits with 1 if a target is missed.
"""

import math
import os
import subprocess
import sys
import time
import timeit
import warnings
from collections.abc import Callable

import fluids
import fluids.numba_vectorized
import fluids.vectorized
import numpy as np
from scipy.optimize import brentq

from fluidlib import pipes
from fluidlib.limits import PhysicsWarning

Work = Callable[[], object]


def best_times(ours: Work, theirs: Work, rounds: int) -> tuple[float, float]:
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        ours()
        between = time.perf_counter()
        theirs()
        times.append((between - start, time.perf_counter() - between))
    return min(mine for mine, _ in times), min(other for _, other in times)


def report(name: str, times: tuple[float, float], least_speed_up: float) -> bool:
    ours, theirs = times
    met = theirs / ours >= least_speed_up
    if least_speed_up >= 1:
        ratio = f"{theirs / ours:.2f} times as fast (at least {least_speed_up:g})"
    else:
        ratio = f"{ours / theirs:.2f} times as long (at most {1 / least_speed_up:g})"
    print(f"{name}\n  {1e3 * ours:.1f} ms against {1e3 * theirs:.1f} ms: {ratio}", end="")
    print("" if met else "  MISSED", flush=True)
    return met


def friction_factors(random: np.random.Generator) -> list[bool]:
    reynolds = 10 ** random.uniform(math.log10(4000), 8, 1_000_000)
    roughness = 10 ** random.uniform(-6, math.log10(0.05), reynolds.size)

    def ours() -> object:
        return pipes.friction_factor(reynolds, roughness)

    def compiled() -> object:
        return fluids.numba_vectorized.Clamond(reynolds, roughness, False)

    def vectorized() -> object:
        return fluids.vectorized.Clamond(reynolds, roughness)

    np.testing.assert_allclose(ours(), compiled(), rtol=1e-12)
    name = "A million friction factors, against fluids."
    return [
        report(name + "numba_vectorized.Clamond", best_times(ours, compiled, 25), 1.5),
        report(name + "vectorized.Clamond", best_times(ours, vectorized, 7), 30),
    ]


def flow_rates(random: np.random.Generator) -> bool:
    drops = 10 ** random.uniform(3, 6, 100_000)
    diameters = 10 ** random.uniform(-1.3, 0, drops.size)

    def ours() -> object:
        return pipes.flow_rate(
            pressure_drop=drops,
            diameter=diameters,
            length=100,
            density=1000,
            viscosity=1e-3,
            roughness=5e-5,
        )

    def excess(flow_rate: float, drop: float, diameter: float) -> float:
        return float(fluids.one_phase_dP(1000 * flow_rate, 1000, 1e-3, diameter, 5e-5, 100) - drop)

    def theirs() -> object:
        problems = zip(drops.tolist(), diameters.tolist(), strict=True)
        # Speeds from about 0.1 to 100 m/s bracket every problem.
        return [brentq(excess, 0.1 * d**2, 100 * d**2, args=(drop, d)) for drop, d in problems]

    np.testing.assert_allclose(ours(), theirs(), rtol=1e-7)
    return report("100,000 flow rates, against brentq over fluids", best_times(ours, theirs, 5), 50)


def scalar_calls() -> bool:
    def repeat(function: Callable[..., float]) -> Work:
        return lambda: timeit.timeit("f(1e5, 1e-4)", globals={"f": function}, number=10_000)

    times = best_times(repeat(pipes.friction_factor), repeat(fluids.friction_factor), 40)
    return report("10,000 single friction factors, against fluids.friction_factor", times, 1 / 5)


def imports() -> bool:
    # An installed package has its bytecode cached, so let Python write it.
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}

    def seconds(statement: str) -> float:
        code = f"from time import perf_counter as t; s = t(); {statement}; print(t() - s)"
        return float(subprocess.check_output([sys.executable, "-c", code], env=environment))

    times = [(seconds("from fluidlib import pipes"), seconds("import numpy")) for _ in range(15)]
    best = min(ours for ours, _ in times), min(theirs for _, theirs in times)
    return report("from fluidlib import pipes, against import numpy", best, 1 / 1.5)


def main() -> int:
    warnings.simplefilter("error", PhysicsWarning)
    print(f"fluids {fluids.__version__}, NumPy {np.__version__}, {os.cpu_count()} cores")
    random = np.random.default_rng(0)
    met = [*friction_factors(random), flow_rates(random), scalar_calls(), imports()]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
