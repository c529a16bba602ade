# An articulated boom with a jib, for rough ground.
format: 2
machine: jib-boom

# Analysis
duty_cycle:
load_spectrum:
pin_life: duty
rule_set: EN 280-1
rules:
combinations:

# Duty
rated_load: 227 kg
persons: 2
platform_height: 13800 mm
outreach: 7500 mm
up_and_over: 7200 mm
platform_length: 1830 mm
platform_width: 760 mm

# Use
site: outdoors
rated_tilt: 3 deg
outrigger_tilt: 1 deg
travel: raised
raised_speed: 200 mm/s
anchor_use: restraint
ground_pressure_limit: 4.9 bar

# Guardrail
guardrail_section: SHS 40x40x2.5
guardrail_height: 1110 mm
mid_rail_height: 630 mm
posts_per_side: 4
toe_board_height: 160 mm
toe_board_thickness: 2.5 mm
anchor_height: 220 mm
guardrail_weld_throat: 3 mm

# Chassis
wheelbase: 2560 mm
wheel_track: 2040 mm
ground_clearance: 220 mm
axle_section: SHS 200x200x16 hot
seat_plate_thickness: 35 mm
hub_plate_thickness: 30 mm
chassis_weld_throat: 12 mm
bay_length: 0 mm
bay_width: 0 mm
equipment_mass: 500 kg
ballast: 0 kg
chassis_rail_section: RHS 250x200x12.5 hot
ring_beam_section: RHS 180x120x10
ring_plate_thickness: 35 mm

# Wheels
wheel_diameter: 680 mm
tyre_width: 260 mm
tyre_contact_length: 0 mm
wheel_rating: 7000 kg
stub_axle_diameter: 115 mm

# Steering
steering_lock: 23 deg
steering_setback: 180 mm
kingpin_diameter: 60 mm
kingpin_offset: 0 mm
steering_arm_diameter: 62 mm
tie_rod_diameter: 40 mm
steering_bore: 70 mm
steering_rod: 40 mm
steering_wall: 0 mm

# Outriggers
outriggers: none
outrigger_spacing: 0 mm
outrigger_spread: 0 mm
outrigger_section: SHS 200x200x10
outrigger_lift: 100 mm
outrigger_bore: 80 mm
outrigger_rod: 60 mm
outrigger_wall: 0 mm
outrigger_pad_diameter: 360 mm
outrigger_rating: 7000 kg

# Oscillating axle
front_axle: rigid
axle_pin_diameter: 70 mm
lock_ram_bore: 90 mm
lock_ram_rating: 350 bar
lock_beam_section: RHS 100x200x12.5 hot

# Power unit
platform_speed: 320 mm/s
flow_settings:
pump_flow: 0 l/min
pump_rating: 280 bar
pump_efficiency: 0.85
motor_power: 0 W
relief_pressure: 0 bar
port_reliefs:
  all: auto
tank_volume: 0 l
oil: ISO VG 32

# Hoses and valves
hose_bore: 0 mm
hose_length: 15000 mm
hose_rating: 0 bar
check_valve_loss: 1.5 bar
directional_valve_loss: 7 bar
holding_valve_loss: 3 bar
flow_valve_coefficient: 0
barrel_material: S460N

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

# Slewing
slew_speed: 0.6 rpm
slewing_hours: 5000
ring_static_rating: 1600000 N
ring_dynamic_rating: 350000 N
ring_bolts: 30
ring_bolt_diameter: 16 mm
worm_module: 10 mm
worm_starts: 1
worm_diameter: 100 mm
worm_pressure_angle: 20 deg
worm_friction: 0.1
worm_wheel_teeth: 90
worm_wheel_shift: 0
worm_wheel_stress: 2000 bar
slew_motor_torque: 700 Nm
slew_motor_pressure: 160 bar
slew_motor_efficiency: 0.7
slew_brake_torque: 300 Nm

# Basket rotation
rotator_thrust_rating: 2200 kg
rotator_moment_rating: 12000 Nm
rotator_torque_rating: 1900 Nm
rotator_pressure: 210 bar
rotator_time: 15 s
load_cell_rating: 100000 N

# Control
interlocks:
transitions:

# Costs
costs:
development:

# Joints
bearing_type: steel-backed POM
arm_pin_diameter: 70 mm
tie_pin_diameter: 70 mm
timing_pin_diameter: 45 mm
riser_cylinder_pin_diameter: 80 mm
boom_pin_diameter: 75 mm
boom_cylinder_pin_diameter: 70 mm
telescope_pin_diameter: 35 mm
tip_pin_diameter: 50 mm
levelling_pin_diameter: 55 mm
jib_arm_pin_diameter: 40 mm
jib_tie_pin_diameter: 35 mm
jib_cylinder_pin_diameter: 50 mm
bush_wall: 22 mm
lug_edge_ratio: 0.7
weld_throat: 10 mm
jib_weld_throat: 6 mm
weld_type: full penetration

# Overrides
overrides:

# Working range
stowed_floor_height: 390 mm
tail_swing: 320 mm
riser_angle: 72 deg
lowest_boom_angle: -15 deg
steepest_boom_angle: 80 deg
telescope_stroke: 1320 mm
jib_length: 1520 mm
lowest_jib_angle: -65 deg
highest_jib_angle: 70 deg
basket_rotation: 80 deg
levelling_error: 1.5 deg

# Riser
link_spacing: 380 mm
lower_arm_section: RHS 250x200x14.2 hot
upper_arm_section: RHS 250x200x12.5 hot
tie_section: RHS 150x200x8 hot
timing_link_section: RHS 120x100x5 hot
riser_foot_inset: 435 mm
riser_head_inset: 320 mm
fork_thickness: 40 mm
fork_lap: 320 mm
timing_lug_thickness: 15 mm
knee_plate_thickness: 22 mm
knee_tube_section: CHS 139.7x10
head_wall_thickness: 22 mm
head_tube_section: CHS 219.1x16

# Boom
boom_depth: 300 mm
boom_width: 200 mm
outer_web_thickness: 6 mm
outer_flange_thickness: 10 mm
inner_web_thickness: 5 mm
inner_flange_thickness: 6 mm
seam_throat: 5 mm
boom_overlap: 930 mm
root_thickness: 30 mm
nose_thickness: 20 mm
boom_lug_thickness: 18 mm
boom_lug_length: 600 mm
boom_lever: 525 mm
boom_head_station: 1350 mm
levelling_lever: 290 mm
wear_pad_length: 200 mm
wear_pad_width: 30 mm
wear_pad_strength: 600 bar
wear_pad_modulus: 28000 bar
wear_pad_friction: 0.15

# Jib
jib_spacing: 300 mm
jib_arm_section: RHS 100x160x6 hot
jib_tie_section: SHS 90x90x4 hot
jib_lug_thickness: 10 mm
knuckle_plate_thickness: 15 mm
knuckle_tube_section: CHS 101.6x8
bracket_beam_section: RHS 120x200x8 hot
bracket_plate_thickness: 10 mm

# Turret
turret_plate_thickness: 25 mm
turret_base_thickness: 45 mm
turret_weld_throat: 15 mm
ring_diameter: 750 mm
counterweight: 1550 kg
counterweight_length: 280 mm

# Basket
rotator_diameter: 170 mm
rotator_plate_thickness: 20 mm
basket_beam_section: RHS 80x160x8
basket_rail_section: RHS 100x50x6
cross_member_section: RHS 60x40x3
cross_members: 4
sheet_thickness: 3 mm
sheet_weld_throat: 3 mm
anchor_bolt_diameter: 8 mm
anchor_pad_thickness: 8 mm

# Cylinders
supply_pressure: 220 bar
riser_cylinder_bore: 90 mm
riser_cylinder_rod: 63 mm
boom_cylinder_bore: 100 mm
boom_cylinder_rod: 70 mm
telescope_cylinder_bore: 70 mm
telescope_cylinder_rod: 56 mm
levelling_cylinder_bore: 80 mm
levelling_cylinder_rod: 50 mm
jib_cylinder_bore: 63 mm
jib_cylinder_rod: 45 mm

# Materials
material: S355
link_material: S690Q
boom_material: S690Q
basket_material: S460N
pin_material: 42CrMo4
