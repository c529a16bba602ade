# A single-scissor lift table for 2 t.
format: 2
machine: lift-table

# Scissor
stages: 1
arm_length: 0 mm
closed_rise: 300 mm
inner_arm_section: RHS 180x100x10 hot
outer_arm_section: RHS 160x80x5
tie_section: CHS 101.6x6.3
arm_gap: 32 mm
track_section: U 120x68x12x18

# Cylinders
cylinder_count: 2
cylinder_spacing: 0 mm
cylinder_bore: 80 mm
cylinder_rod: 56 mm
cylinder_wall: 0 mm
cylinder_dead_length: 220 mm
cylinder_eye_width: 0 mm
supply_pressure: 180 bar
cylinder_foot_on: base
cylinder_foot_stage: 1
cylinder_foot_at: 1
cylinder_foot_offset: -75 mm
cylinder_head_on: inner arm
cylinder_head_stage: 1
cylinder_head_at: 0.55
cylinder_head_offset: 190 mm
cylinder_beam_section: CHS 127x16

# Joints
pin_diameter: 60 mm
cylinder_pin_diameter: 40 mm
bush_wall: 20 mm
lug_thickness: 30 mm
lug_edge: 30 mm
weld_throat: 10 mm
weld_type: fillet

# Materials
material: S355
pin_material: 42CrMo4
bearing_type: steel-backed POM

# Duty
rated_load: 2000 kg
platform_length: 2700 mm
platform_width: 1500 mm
platform_height: 2180 mm

# Deck
sheet_thickness: 8 mm
sheet_weld_throat: 3 mm
cross_members: 8
cross_member_section: RHS 80x40x4
deck_beam_section: RHS 100x80x6
deck_rail_section: RHS 160x80x8
hinge_inset: 170 mm
rail_inset: 60 mm

# Base
base_rail_section: RHS 120x80x10
base_beam_section: RHS 100x160x10
base_cylinder_beam_section: RHS 120x200x12 hot
supports: feet
supports_per_side: 3
support_inset: 80 mm
support_rating: 2000 kg
pad_thickness: 15 mm
wheel_diameter: 150 mm

# Power unit
platform_speed: 100 mm/s
flow_settings:
pump_flow: 0 l/min
pump_rating: 280 bar
pump_efficiency: 0.85
motor_power: 0 W
relief_pressure: 0 bar
port_reliefs:
  lift: auto
tank_volume: 0 l
oil: ISO VG 32

# Hoses and valves
hose_bore: 0 mm
hose_length: 4000 mm
hose_rating: 0 bar
check_valve_loss: 1.5 bar
directional_valve_loss: 7 bar
holding_valve_loss: 3 bar
flow_valve_coefficient: 0
barrel_material: S355

# Costs
costs:
development:

# Use
loaded_by: pallet truck

# Analysis
rule_set: EN 1570-1
rules:
combinations:
duty_cycle:
load_spectrum:
pin_life: duty
positions: 7

# Overrides
overrides:
