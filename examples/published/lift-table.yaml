# The published single-scissor lift table, as it was. It is meant to fail: see docs/frame.md.
# Each value is stated by the source, inferred from its figures, or chosen where the source leaves it free.
format: 1
machine: lift-table
overrides:
features:

# ----- Stated -----
rated_load: 2000 kg
stages: 1
arm_length: 2508 mm
closed_rise: 200 mm
platform_height: 2392 mm  # 1700 mm pivot to pivot, and the base and deck chosen below
inner_arm_section: RHS 100x80x4 r10  # The driven arm
outer_arm_section: RHS 100x80x4 r10  # The passive arm
material: S355
cross_members: 5
cross_member_section: SHS 40x40x3
base_cylinder_beam_section: SHS 120x120x5 r13
cylinder_pin_diameter: 12 mm
cylinder_count: 2
cylinder_spacing: 750 mm  # 375 mm from each end of a 1500 mm beam
cylinder_bore: 100 mm
cylinder_rod: 56 mm
supply_pressure: 70 bar
supports: wheels
supports_per_side: 2
support_inset: 200 mm
rule_set: factor of safety
loaded_by: spread load
combinations:
rules:
  yield_safety: 2
  ultimate_safety: 1
  dynamic_factor: 1
  fatigue_dynamic_factor: 1
  side_force: 0
  cylinder_efficiency: 1

# ----- Inferred -----
platform_length: 2700 mm
platform_width: 1500 mm
hinge_inset: 100 mm
cylinder_foot_on: base
cylinder_foot_stage: 1
cylinder_foot_at: 0.99681  # 2500 mm from the hinge
cylinder_foot_offset: 0 mm
cylinder_head_on: inner arm
cylinder_head_stage: 1
cylinder_head_at: 0.75
cylinder_head_offset: 0 mm

# ----- Chosen -----
# These are sound. The source's UPN 80 rails leave the arms no headroom in this layout, so tubes stand for them.
rail_inset: 28.5 mm  # The figures suggest 100 mm, which leaves no room for the stated cylinder_spacing
sheet_thickness: 5 mm
sheet_weld_throat: 3 mm
deck_beam_section: RHS 100x60x5
deck_rail_section: RHS 160x45x5
base_rail_section: RHS 200x45x6
base_beam_section: SHS 160x160x10
track_section: U 90x45x10x12
tie_section: CHS 76x12
cylinder_beam_section: CHS 76x30  # Hollow bar, the largest that the stated arm takes
cylinder_dead_length: 0 mm  # The source allows none; the check takes what the drawn cylinder needs
arm_gap: 17 mm
pin_diameter: 50 mm
pin_material: 42CrMo4  # The nearest in the catalogue to the stated 780 MPa yield
bearing_type: steel-backed POM
bush_wall: 10 mm
lug_thickness: 15 mm
lug_edge: 22 mm
weld_throat: 5 mm
weld_type: fillet
pad_thickness: 12 mm
wheel_diameter: 200 mm
support_rating: 1500 kg
duty_cycle:
load_spectrum:
pin_life: endless
positions: 7
# The source has no power unit or costs. A size of 0 is chosen to fit.
cylinder_wall: 0 mm
cylinder_eye_width: 0 mm
platform_speed: 100 mm/s
flow_settings:
pump_flow: 0 l/min
pump_rating: 280 bar
pump_efficiency: 0.85
motor_power: 0 W
relief_pressure: 0 bar
port_reliefs:
tank_volume: 0 l
oil: ISO VG 32
hose_bore: 0 mm
hose_length: 4000 mm
hose_rating: 0 bar
check_valve_loss: 1.5 bar
directional_valve_loss: 7 bar
holding_valve_loss: 3 bar
flow_valve_coefficient: 0
barrel_material: S355
costs:
development:
