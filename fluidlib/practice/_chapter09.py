"""Keys to the problems on pumps and turbines."""

import math

from fluidlib import fittings, pipes, pumps, turbines
from fluidlib.pipeline import Fitting, Parallel, Pipeline, Pump, Reservoir
from fluidlib.practice._problem import Choice, Number, Problem
from fluidlib.properties import ROUND_WATER


def _tested_head(
    inlet_pressure: float = -30e3, flow_rate: float = 0.015, rise: float = 0.8
) -> float:
    pressure_rise = pumps.pressure_rise(
        density=1000,
        inlet_gauge_pressure=inlet_pressure,
        outlet_gauge_pressure=170e3,
        inlet_speed=pipes.mean_speed(flow_rate=flow_rate, diameter=0.1),
        outlet_speed=pipes.mean_speed(flow_rate=flow_rate, diameter=0.05),
        outlet_height=rise,
    )
    return float(pumps.head(pressure_rise=pressure_rise, density=1000))


def _operating_flow(count: int = 1, lift: float = 16, loss: float = 4) -> float:
    """For a line that loses the head ``loss`` at 10 L/s."""
    speed = pipes.mean_speed(flow_rate=0.01, diameter=0.1)
    line = Pipeline(
        Reservoir(height=0, depth=30),  # deep, so that the loss before the pump boils nothing
        Fitting(loss / fittings.lost_head(loss_coefficient=1, speed=speed), diameter=0.1),
        Parallel(Pump(shutoff_head=40, max_flow_rate=0.02), count=count),
        Reservoir(height=lift),
        fluid=ROUND_WATER,
    )
    return float(line.solve().flow_rate)


def _village_power(gross_head: float, lost_head: float, efficiency: float = 0.82) -> float:
    head = turbines.net_head(gross_head=gross_head, lost_head=lost_head)
    power = turbines.hydraulic_power(flow_rate=0.6, head=head, density=1000)
    return float(turbines.electrical_power(hydraulic_power=power, efficiency=efficiency))


_well = pumps.hydraulic_power(flow_rate=0.008, head=35, density=1000)
_water_power = turbines.hydraulic_power(flow_rate=2.5, head=60, density=1000)
_to_shaft = turbines.total_efficiency(
    hydraulic_efficiency=0.92, volumetric_efficiency=0.98, mechanical_efficiency=0.97
)
_torque = _water_power * _to_shaft / (2 * math.pi * 10)
_penstock = fittings.lost_head(
    loss_coefficient=1.5 + fittings.pipe(friction_factor=0.015, length=600, diameter=0.5),
    speed=pipes.mean_speed(flow_rate=0.6, diameter=0.5),
)

PROBLEMS: dict[str, Problem] = {
    "9.1": Choice(
        "pressure",
        {
            "speed": "The same flow passes through the same area. What does continuity say?",
            "pressure": "Continuity fixes the speed, so the energy comes out of the pressure.",
            "both": "Check one of the two against continuity.",
            "neither": "The turbine's power must come from somewhere.",
        },
    ),
    "9.2": Number(
        pumps.electrical_power(hydraulic_power=_well, efficiency=0.70 * 0.90),
        "kW",
        {
            "This is the hydraulic power. The motor must supply the losses too.": _well,
            "A pump takes more than it gives. Divide by the efficiency.": _well * 0.70 * 0.90,
            "This is the shaft power. The motor has a loss as well.": _well / 0.70,
        },
        0.02,
    ),
    "9.3": Number(
        _tested_head(),
        "m",
        {
            "The pipes differ in bore, so the velocity head changes too.": _tested_head(
                flow_rate=0
            ),
            "The outlet lies higher than the inlet.": _tested_head(rise=0),
            "The pump also adds height and speed.": _tested_head(flow_rate=0, rise=0),
            "The inlet's gauge pressure is negative. Mind the sign.": _tested_head(30e3),
        },
    ),
    "9.4": Number(
        _torque,
        "kN*m",
        {
            "The shaft gets less than the water gives up.": _torque / _to_shaft,
            "For a turbine, multiply by the efficiencies.": _torque / _to_shaft**2,
            "ω is in radians per second: one turn is 2π.": _torque * 2 * math.pi,
            "Convert revolutions per minute to radians per second.": _torque * 2 * math.pi / 60,
        },
        0.015,
    ),
    "9.5a": Number(
        _operating_flow(),
        "L/s",
        {
            "The pump must cover the losses as well as the lift.": _operating_flow(loss=0),
            "The pump must cover the lift as well as the losses.": _operating_flow(lift=0),
            "The loss is 4 m only at 10 L/s. It grows with Q².": _operating_flow(lift=20, loss=0),
        },
    ),
    "9.5b": Number(
        _operating_flow(2),
        "L/s",
        {
            "The losses grow with the flow, so two pumps give less than twice one.": 2
            * _operating_flow(),
            "This is the flow through each pump. Give the total.": _operating_flow(2) / 2,
        },
        0.015,
    ),
    "9.6": Number(
        _village_power(85, _penstock),
        "kW",
        {
            "The turbine gets the net head, not the whole fall.": _village_power(85, 0),
            "The loss leaves the turbine less head, not more.": _village_power(85 + _penstock, 0),
            "This is the hydraulic power. Apply the efficiency.": _village_power(85, _penstock, 1),
        },
        0.015,
    ),
    "9.7": Number(
        0.88 * 0.90 * (300 - 12) / (300 + 12),
        "",
        {
            "That covers the machines. The pipe takes its share too, both ways.": 0.88 * 0.90,
            "The pipe loses head on the way up and on the way down.": 0.88 * 0.90 * 288 / 300,
            "That covers the pipe. The machines have losses too.": 288 / 312,
        },
    ),
}
