"""Keys to the problems on the Pelton turbine."""

import math

from fluidlib import pelton
from fluidlib.practice._problem import Choice, Number, Problem

_RHO = 1000.0
_ANGLE = math.radians(165)
_RPM = math.pi / 30

_rim = pelton.bucket_speed(wheel_diameter=1.6, angular_speed=500 * _RPM)

_duty = {"flow_rate": 0.3, "jet_speed": 80, "bucket_speed": 30, "angle": _ANGLE, "density": _RHO}
_DUTY_SLIPS: dict[str, dict[str, float]] = {
    "This is for one vane that runs away. A wheel catches the whole flow.": {
        "flow_rate": 0.3 * (80 - 30) / 80
    },
    "The buckets feel the relative speed v − u, not the jet speed.": {"jet_speed": 80 + 30},
    "Mind the sign: cos 165° is negative, so 1 − cos θ is nearly 2.": {"angle": math.pi - _ANGLE},
    "This only stops the water. The bucket also throws it back.": {"angle": math.pi / 2},
}
_torque = pelton.torque(**_duty, wheel_diameter=1.2)

_best_rim = pelton.BEST_SPEED_RATIO * pelton.jet_speed(head=60)
_best_turning = _best_rim / pelton.bucket_speed(wheel_diameter=0.25, angular_speed=_RPM) * _RPM


def _dry_year(jet_speed: float) -> float:
    rim = pelton.BEST_SPEED_RATIO * pelton.jet_speed(head=400)
    ratio = pelton.speed_ratio(jet_speed=jet_speed, bucket_speed=rim)
    return float(pelton.efficiency(speed_ratio=ratio, angle=_ANGLE))


def _jet_for_two_megawatts(velocity_coefficient: float) -> float:
    speed = pelton.jet_speed(head=500, velocity_coefficient=velocity_coefficient)
    per_flow = pelton.power(
        flow_rate=1, jet_speed=speed, bucket_speed=0.46 * speed, angle=_ANGLE, density=_RHO
    )
    return float(pelton.jet_diameter(flow_rate=2e6 / per_flow, jet_speed=speed))


_jet = _jet_for_two_megawatts(0.97)

PROBLEMS: dict[str, Problem] = {
    "11.1": Choice(
        "slow",
        {
            "slow": "The backward speed w outweighs the forward speed u, so u is below v/2.",
            "fast": "A fast bucket carries the water forwards with it. Compare u with w = v − u.",
        },
    ),
    "11.2": Number(
        _rim,
        "m/s",
        {
            "This is per minute. Convert n to revolutions per second.": 60 * _rim,
            "The circumference is πD, and 1.6 m is the diameter, not the radius.": 2 * _rim,
            "In one turn a bucket travels the circumference, πD.": _rim / math.pi,
        },
    ),
    "11.3a": Number(
        _torque,
        "kN*m",
        {
            text: pelton.torque(**_duty | slip, wheel_diameter=1.2)
            for text, slip in _DUTY_SLIPS.items()
        }
        | {"The arm of the force is the radius, not the diameter.": 2 * _torque},
    ),
    "11.3b": Number(
        pelton.power(**_duty),
        "kW",
        {text: pelton.power(**_duty | slip) for text, slip in _DUTY_SLIPS.items()}
        | {"Power is force times the speed of the bucket.": pelton.force(**_duty) * 80},
    ),
    "11.4": Number(
        _best_turning,
        "rpm",
        {
            "This is the runaway speed. At which speed ratio is the power greatest?": 2
            * _best_turning,
            "A third is best for one vane that runs away, but not for a wheel.": _best_turning
            * 2
            / 3,
            "The circumference is πD, and 0.25 m is the diameter.": _best_turning / 2,
        },
    ),
    "11.5": Choice(
        "same",
        {
            "higher": "A spear is not a thumb on a long hose. What sets the speed of the jet?",
            "lower": "The jet gets thinner. Does it get slower? Look at the formula for v.",
            "same": "The head sets the jet speed, and the best bucket speed is half of it.",
        },
    ),
    "11.6": Number(
        _dry_year(pelton.jet_speed(head=256)),
        "%",
        {
            "This is the efficiency at the design head. The speed ratio has changed.": _dry_year(
                pelton.jet_speed(head=400)
            ),
            "The jet speed goes with the square root of the head.": _dry_year(
                pelton.jet_speed(head=400) * 256 / 400
            ),
        },
    ),
    "11.7": Number(
        _jet,
        "mm",
        {
            "The nozzle is not perfect. Include its velocity coefficient.": _jet_for_two_megawatts(
                1.0
            ),
            "This is the radius of the jet.": _jet / 2,
        },
    ),
}
