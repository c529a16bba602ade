# A three-stage scissor lift on wheels.
format: 2
machine: scissor-lift

# Scissor
stages: 3
arm_length: 0 mm
closed_rise: 540 mm
inner_arm_section: RHS 240x120x10 hot
outer_arm_section: RHS 220x80x10 hot
tie_section: CHS 114.3x6.3
arm_gap: 35 mm
track_section: U 150x60x12x18
bottom_arm_wall: 16 mm

# Cylinders
cylinder_count: 2
cylinder_spacing: 0 mm
cylinder_bore: 110 mm
cylinder_rod: 95 mm
cylinder_wall: 0 mm
cylinder_dead_length: 280 mm
cylinder_eye_width: 140 mm
supply_pressure: 180 bar
cylinder_foot_on: inner arm
cylinder_foot_stage: 1
cylinder_foot_at: 0.786
cylinder_foot_offset: -260 mm
cylinder_head_on: inner arm
cylinder_head_stage: 3
cylinder_head_at: 0.159
cylinder_head_offset: 152 mm
cylinder_beam_section: CHS 168.3x20

# Joints
pin_diameter: 90 mm
cylinder_pin_diameter: 60 mm
bush_wall: 20 mm
lug_thickness: 25 mm
lug_edge: 30 mm
weld_throat: 12 mm
weld_type: fillet
sleeve_wall: 34 mm

# Materials
material: S355
pin_material: 42CrMo4
bearing_type: steel-backed POM

# Duty
rated_load: 600 kg
platform_length: 4000 mm
platform_width: 1500 mm
platform_height: 10000 mm
persons: 4

# Deck
sheet_thickness: 4 mm
sheet_weld_throat: 3 mm
cross_members: 10
cross_member_section: RHS 60x40x4
deck_beam_section: RHS 100x80x6
deck_rail_section: RHS 160x80x6
hinge_inset: 195 mm

# Guardrail
guardrail_section: SHS 50x50x3
guardrail_height: 1150 mm
mid_rail_height: 630 mm
posts_per_side: 4
toe_board_height: 160 mm
toe_board_thickness: 4 mm
anchor_height: 200 mm
guardrail_weld_throat: 3 mm

# Base
base_rail_section: RHS 250x150x16 hot
base_beam_section: RHS 180x100x10
base_cylinder_beam_section: RHS 100x180x8
rest_post_section: SHS 70x70x4

# Chassis
wheelbase: 0 mm
wheel_track: 0 mm
ground_clearance: 150 mm
axle_section: RHS 180x180x12.5 hot
seat_plate_thickness: 40 mm
hub_plate_thickness: 30 mm
chassis_weld_throat: 12 mm
bay_length: 0 mm
bay_width: 0 mm
equipment_mass: 500 kg
ballast: 300 kg

# Wheels
wheel_diameter: 610 mm
tyre_width: 220 mm
tyre_contact_length: 0 mm
wheel_rating: 8000 kg
stub_axle_diameter: 100 mm

# Steering
steering_lock: 23 deg
steering_setback: 200 mm
kingpin_diameter: 50 mm
kingpin_offset: 0 mm
steering_arm_diameter: 60 mm
tie_rod_diameter: 40 mm
steering_bore: 63 mm
steering_rod: 36 mm
steering_wall: 0 mm

# Outriggers
outriggers: none
outrigger_spacing: 0 mm
outrigger_spread: 0 mm
outrigger_section: RHS 150x100x10
outrigger_lift: 100 mm
outrigger_bore: 80 mm
outrigger_rod: 60 mm
outrigger_wall: 0 mm
outrigger_pad_diameter: 250 mm
outrigger_rating: 5000 kg

# Use
site: outdoors
rated_tilt: 3 deg
outrigger_tilt: 1 deg
travel: raised
raised_speed: 220 mm/s
anchor_use: restraint
ground_pressure_limit: 4.9 bar

# Analysis
rule_set: EN 280-1
rules:
combinations:
duty_cycle:
load_spectrum:
pin_life: duty
positions: 5
extra_positions:

# Power unit
platform_speed: 320 mm/s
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
hose_length: 8000 mm
hose_rating: 0 bar
check_valve_loss: 1.5 bar
directional_valve_loss: 7 bar
holding_valve_loss: 3 bar
flow_valve_coefficient: 0
barrel_material: S355

# Drive
drive_speed: 1100 mm/s
drive_slope: 0.25
slope_speed: 300 mm/s
driven_wheels: all
drive_pressure: 200 bar
drive_efficiency: 0.8
drive_motor_speed: 2500 rpm
gear_ratio: 50
steering_time: 5 s
axle_notch_factor: 1
wheel_bearing_rating: 115000 N
wheel_bearing_static_rating: 124000 N
driving_hours: 5000

# Control
timers:
interlocks:
transitions:

# Costs
costs:
development:

# Overrides
overrides:
