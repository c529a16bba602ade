"""Fatigue of unwelded parts and of shafts."""

from validation.harness import adapter

from liftbench.checks.formulas.fatigue_component import component_curve, component_fatigue, surface_factor
from liftbench.checks.formulas.fatigue_shaft import shaft_fatigue


@adapter("boom", "sn_curve")
def sn_curve(given):
    ultimate = given["Rm_MPa"]
    curve = component_curve(
        ultimate,
        depth=given["h_mm"],
        width=given["b_mm"],
        surface=given["ka"] if "ka" in given else surface_factor(ultimate, (given["surface_a"], given["surface_b"])),
        reliability=given["kc"],
        concentration=given["Kt"],
        notch_radius=given["notch_radius_mm"],
        load=given["k_load"],
        temperature=given["kd"],
        other=given["ke"],
        neuber=given["neuber_sqrt_mm"],
    )
    check = component_fatigue(curve, [0.0], [0.0], cycles=given["cycles"], gamma=1.0)
    return {
        "ka": check["ka"],
        "kb": check["kb"],
        "Kf": check["Kf"],
        "Se_MPa": check["Se"],
        "S1000_MPa": check["S1000"],
        "basquin_A_MPa": check["A"],
        "basquin_B": check["B"],
        "strength_at_cycles_MPa": check["Sn"],
    }


@adapter("scissor-lift", "shaft_fatigue")
def shaft(given):
    check = shaft_fatigue(
        given["d_mm"],
        moment=given["M_Nmm"],
        torque=given["T_Nmm"],
        axial=given["N_N"],
        yield_strength=given["Sy_MPa"],
        ultimate=given["Su_MPa"],
        surface=given["ka"],
        reliability=given["kc"],
        duty=given["ke"],
        notch=given["kf"],
        gamma=1.0,
    )
    return {
        "kb": check["kb"],
        "Sf_MPa": check["Sf"],
        "sigma_a_MPa": check["σa"],
        "tau_MPa": check["τ"],
        "sigma_eq_MPa": check["σeq"],
        "sigma_vm_MPa": check["σvm"],
        "safety_factor": 1 / check.utilisation,
    }
