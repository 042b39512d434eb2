"""The cooling plate of a reticle, from above and in section."""

from fluidlib.drawing import DASHED, Picture
from fluidlib.drawing.style import INK, MUTED, RED, SMALL, SOLID, WATER, WHITE

__all__ = ["schematic"]


def schematic(
    *,
    width: float,
    channel_length: float,
    inlet_diameter: float,
    channel_count: float,
    channel_diameter: float,
    first_flow: float,
    second_flow: float,
    **_: float,
) -> Picture:
    count = round(channel_count)
    wide, long, inlet, bore = (
        1000 * size for size in (width, channel_length, inlet_diameter, channel_diameter)
    )
    flows = f"{first_flow * 60000:.1f} L/min, then {second_flow * 60000:.1f} L/min"
    picture = Picture(
        f"A reticle, {wide:g} mm by {long:g} mm, lies on a cooling plate and is lit from above. "
        f"Water enters by an inlet {inlet:g} mm across, at {flows}. It passes through {count} "
        f"parallel round channels in the plate, each {bore:g} mm across and {long:g} mm long, and "
        "is collected at the far end.",
        350,
    )
    half, header, mouth = wide / 2, 22.0, inlet / 2
    centres = [wide * (n + 0.5) / count - half for n in range(count)]

    # Both views are in millimetres, at 1.6 pixels to the millimetre.
    pen = picture.sketch((-120, 180), (-75, 75), (10, 60, 490, 300))
    pen.text((long / 2, half), "From above", dy=58, bold=True)
    side = [(-70, mouth), (-header, mouth), (-header, half), (long + header, half)]
    mirrored = [(x, -y) for x, y in side]
    pen.polygon([*side, *mirrored[::-1]], WATER, None)
    pen.line(side, INK, 2.0)
    pen.line(mirrored, INK, 2.0)
    pen.line([side[-1], mirrored[-1]], MUTED, 0.9, DASHED)
    edges = [-half, *(y + sign * bore / 2 for y in centres for sign in (-1, 1)), half]
    for low, high in zip(edges[::2], edges[1::2], strict=True):
        pen.rectangle((0, low), (long, high), SOLID, INK, 1.0)
    for y in centres:
        pen.arrow((0.4 * long, y), (0.6 * long, y))
    pen.arrow((-62, 0), (-32, 0), "$Q$", side="left")
    pen.text((-48, mouth), "inlet", dy=14)
    pen.text((long + header, -half), "outflow", dy=-11, size=SMALL)
    pen.dimension((-70, -mouth), (-70, mouth), f"$D$ =\n{inlet:g} mm", 10)
    pen.dimension((0, half), (long, half), f"$L$ = {long:g} mm", 12)
    pen.text((long / 2, -half), f"$Q$ = {flows}", dy=-26)

    pen = picture.sketch((-65, 65), (-75, 75), (500, 60, 708, 300))
    pen.text((0, half), "Across the channels", dy=58, bold=True)
    face = bore / 2 + 3
    pen.rectangle((-half, -face), (half, face), SOLID)
    pen.rectangle((-half, face), (half, face + 6), WHITE)
    for x in centres:
        pen.circle((x, 0), bore / 2, WATER)
    for x, label in ((-8, ""), (14, "light"), (36, "")):
        pen.arrow((x, face + 32), (x, face + 9), label, RED, side="tail")
    pen.callout((-36, face + 3), "reticle", 0, 32)
    pen.dimension((-half, -face), (half, -face), f"{wide:g} mm", -12)
    pen.text((0, -half), f"$N$ = {count} channels\n$d$ = {bore:g} mm", dy=-16)

    note = "The inlet, the channels and the reticle are to scale."
    picture.page.text((360, 14), note, colour=MUTED, size=SMALL)
    return picture
