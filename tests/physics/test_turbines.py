import pytest
from physics.printed import printed
from pytest import approx

from fluidlib import turbines


def test_hoover_dam():
    head = turbines.net_head(gross_head=180, lost_head=8.4e3 / 9810)
    gross, net = turbines.hydraulic_power(flow_rate=1274, head=[180, head], density=1000)
    assert (gross, net, gross - net) == (printed("2.25e9"), printed("2.24e9"), printed("10.7e6"))
    assert net / gross == printed("0.995")


def test_the_efficiencies_account_for_every_watt():
    shaft = 9810 * (100 - 6) * (50 - 1) - 4e5
    total = turbines.total_efficiency(
        hydraulic_efficiency=turbines.hydraulic_efficiency(head=100, lost_head=6),
        volumetric_efficiency=turbines.volumetric_efficiency(flow_rate=50, leak_flow_rate=1),
        mechanical_efficiency=turbines.mechanical_efficiency(shaft_power=shaft, lost_power=4e5),
        electrical_efficiency=turbines.electrical_efficiency(
            shaft_power=shaft, electrical_power=43e6
        ),
    )
    assert turbines.electrical_power(hydraulic_power=9810 * 100 * 50, efficiency=total) == approx(
        43e6
    )


def test_losses_cannot_exceed_the_fall():
    with pytest.raises(ValueError, match="exceeds gross_head"):
        turbines.net_head(gross_head=10, lost_head=11)
