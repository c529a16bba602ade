"""Sections, members and plates."""

from dataclasses import replace

from validation.harness import adapter
from validation.solve import just_passing

from liftbench.catalog.materials import Material, find_material
from liftbench.catalog.sections import Channel, RectangularHollow, RoundBar
from liftbench.checks.formulas.member_stress import member_stress, normal_stress
from liftbench.checks.formulas.omega import omega_buckling
from liftbench.checks.formulas.plate_elastic import SupportedPanel
from liftbench.checks.formulas.plate_fem1001 import plate_fem1001, reduced_critical_stress
from liftbench.model.pieces import Member


def sharp_tube(given, wall=None):
    return RectangularHollow(given["h_mm"], given["b_mm"], wall or given["t_mm"], 0.0)


def u_section(given, wall=None):
    """The cases' U lies on its base, which is a channel bent about z."""
    return Channel(given["b_mm"], given["h_mm"], wall or given["t_mm"], wall or given["t_mm"])


@adapter("lift-table", "hollow_section")
def hollow_section(given):
    tube = RectangularHollow(
        given["depth_mm"], given["width_mm"], given["wall_mm"], given["outer_radius_mm"]
    ).properties
    mass = tube.area * 1000 * find_material("S355").density
    return {"area_mm2": tube.area, "I_mm4": tube.inertia_y, "W_mm3": tube.modulus_y, "mass_kg_per_m": mass}


@adapter("scissor-lift", "section_rhs")
@adapter("boom", "section_rhs")
def section_rhs(given):
    tube = sharp_tube(given).properties
    return {
        "A_mm2": tube.area,
        "Ix_mm4": tube.inertia_y,
        "Iy_mm4": tube.inertia_z,
        "i_min_mm": (min(tube.inertia_y, tube.inertia_z) / tube.area) ** 0.5,
        "area_mm2": tube.area,
        "I_mm4": tube.inertia_y,
        "W_mm3": tube.modulus_y,
    }


@adapter("boom", "section_u")
def section_u(given):
    channel = u_section(given)
    return {
        "area_mm2": channel.properties.area,
        "centroid_from_base_mm": channel.back,
        "I_mm4": channel.properties.inertia_z,
        "W_mm3": channel.properties.modulus_z,
    }


@adapter("boom", "tube_weight")
def tube_weight(given):
    steel = replace(find_material("S355"), density=given["density_kg_m3"] * 1e-9)
    mass = Member.between("tube", sharp_tube(given), steel, (0, 0, 0), (given["length_mm"], 0, 0)).mass
    return {"mass_kg": mass, "weight_N": mass * given["g_m_s2"]}


@adapter("lift-table", "arm_stress")
def arm_stress(given):
    modulus, allowable = given["W_mm3"], given["allowable_MPa"]
    check = normal_stress(
        given["area_mm2"], modulus, modulus, axial=given["axial_N"], moment_y=given["moment_Nmm"], allowable=allowable
    )
    return {
        "required_W_mm3": modulus * check["σb"] / allowable,
        "stress_MPa": check["σ"],
        "passes": check.utilisation <= 1,
    }


def stress_and_wall(given, shape, moment):
    def check(wall):
        allowable = given["yield_MPa"] / given["safety_factor"]
        loads = {"axial": given["axial_N"], moment: given["moment_Nmm"]}
        return member_stress(shape(given, wall), **loads, allowable=allowable)

    solid = 0.4999 * min(given["h_mm"], given["b_mm"])
    wall = just_passing(check, 1e-6, solid) if check(solid).utilisation < 1 else None
    return {"stress_MPa": check(given["t_mm"])["σv"], "t_required_mm": wall}


@adapter("boom", "member_stress_rhs")
def member_stress_rhs(given):
    return stress_and_wall(given, sharp_tube, "moment_y")


@adapter("boom", "member_stress_u")
def member_stress_u(given):
    return stress_and_wall(given, u_section, "moment_z")


@adapter("scissor-lift", "bar_torsion")
def bar_torsion(given):
    return {"tau_MPa": member_stress(RoundBar(given["d_mm"]), torque=given["T_Nmm"], allowable=1.0)["τ"]}


@adapter("scissor-lift", "member")
def member(given):
    fy, length = given["fy_MPa"], given.get("beta", 1) * given.get("length_mm", 0)
    check = omega_buckling(
        RoundBar(given["d_mm"]) if "d_mm" in given else sharp_tube(given),
        Material("steel", ((float("inf"), fy, fy),)),
        compression=given["N_N"],
        moment_y=given["Mx_Nmm"],
        moment_z=given["My_Nmm"],
        length_y=length,
        length_z=length,
        allowable=fy / 1.1,
    )
    return {
        "sigma_MPa": check["σ"],
        "limit_MPa": check["σadm"],
        "slenderness": check["λ"],
        "omega": check["ω"],
        "sigma_buckling_MPa": check["σω"],
    }


@adapter("scissor-lift", "plate_buckling")
def plate_buckling(given):
    sizes = given["a_mm"], given["b_mm"], given["t_mm"]
    panel = SupportedPanel(*sizes, given["fy_MPa"], young=given["E_MPa"], poisson=given["poisson"])
    check = plate_fem1001(
        panel, sigma=given["sigma_MPa"], psi=given["psi"], tau=given["tau_MPa"], load_case=given["load_case"]
    )
    return {
        "sigma_E_MPa": check["σE"],
        "k_sigma": check["kσ"],
        "k_tau": check["kτ"],
        "sigma_crc_MPa": check["σcrc"],
        "sigma_vk_MPa": check["σvk"],
        "nu_v": check["νv"],
        "sigma_allow_MPa": check["σadm"],
        "sigma_eq_MPa": check["σeq"],
        "utilisation": check.utilisation,
    }


@adapter("scissor-lift", "plate_reduced_stress")
def plate_reduced_stress(given):
    return {"sigma_vk_MPa": reduced_critical_stress(given["sigma_crc_MPa"], given["fy_MPa"])}
