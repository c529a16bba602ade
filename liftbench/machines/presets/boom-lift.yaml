# An articulated boom on wheels.
format: 2
machine: boom-lift

# Duty
rated_load: 230 kg
persons: 2
riser_angle: 57 deg
boom_length: 6200 mm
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

# Analysis
rule_set: EN 280-1
rules:
combinations:
duty_cycle:
load_spectrum:
pin_life: duty

# Working range
lowest_boom_angle: -28 deg
highest_boom_angle: 70 deg
telescope_stroke: 1650 mm
basket_rotation: 80 deg

# Riser pins
lower_link_length: 3040 mm
upper_link_length: 3040 mm
lower_arm_lead: 310 mm
lower_arm_drop: 390 mm
upper_tie_lead: 160 mm
upper_tie_rise: 230 mm
upper_arm_lead: 220 mm
upper_arm_rise: 390 mm
timing_tail: 260 mm
timing_foot_inset: 195 mm
timing_foot_offset: 205 mm
riser_foot_inset: 560 mm
riser_foot_offset: 0 mm
riser_head_inset: 380 mm
riser_head_offset: 0 mm

# Boom pins
boom_offset: 400 mm
boom_foot_lead: 120 mm
boom_foot_drop: 480 mm
boom_head_station: 1350 mm
boom_head_drop: 230 mm
levelling_lever: 250 mm
levelling_foot_inset: 800 mm

# Guardrail
guardrail_section: SHS 40x40x3
guardrail_height: 1150 mm
mid_rail_height: 630 mm
posts_per_side: 4
toe_board_height: 160 mm
toe_board_thickness: 3 mm
anchor_height: 200 mm
guardrail_weld_throat: 3 mm

# Chassis
wheelbase: 2600 mm
wheel_track: 2050 mm
ground_clearance: 250 mm
axle_section: SHS 250x250x16 hot
seat_plate_thickness: 40 mm
hub_plate_thickness: 35 mm
chassis_weld_throat: 14 mm
bay_length: 0 mm
bay_width: 0 mm
equipment_mass: 700 kg
ballast: 0 kg
chassis_rail_section: RHS 300x250x12.5 hot
ring_beam_section: RHS 200x120x10
ring_plate_thickness: 40 mm

# Wheels
wheel_diameter: 800 mm
tyre_width: 290 mm
tyre_contact_length: 0 mm
wheel_rating: 9000 kg
stub_axle_diameter: 130 mm

# Steering
steering_lock: 23 deg
steering_setback: 200 mm
kingpin_diameter: 70 mm
kingpin_offset: 0 mm
steering_arm_diameter: 72 mm
tie_rod_diameter: 45 mm
steering_bore: 80 mm
steering_rod: 45 mm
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

# Power unit
platform_speed: 320 mm/s
flow_settings:
  telescope extend: 35 l/min
  telescope retract: 20 l/min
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
worm_wheel_teeth: 80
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

# Costs
costs:
development:

# Riser
lower_tie_section: RHS 180x200x10 hot
lower_arm_section: RHS 250x200x14 hot
upper_tie_section: RHS 180x200x12 hot
upper_arm_section: RHS 250x200x16 hot
timing_link_section: RHS 85x160x5 hot
lower_tie_end: bush
fork_thickness: 30 mm
fork_lap: 320 mm
lower_arm_channel_length: 0 mm
lower_arm_channel_wall: 10 mm
lower_arm_channel_lap: 200 mm
lower_arm_doubler_thickness: 0 mm
lower_arm_doubler_start: 1600 mm
lower_arm_doubler_end: 2650 mm
upper_arm_doubler_thickness: 0 mm
upper_arm_doubler_start: 1900 mm
upper_arm_doubler_end: 2900 mm
knee_plate_thickness: 35 mm
knee_tube_section: CHS 139.7x10
head_wall_thickness: 35 mm
head_tube_section: CHS 219.1x20
boom_pin_walls: all

# Boom
outer_boom_section: RHS 300x200x16 hot
inner_boom_section: RHS 200x120x10 hot
outer_boom_length: 3550 mm
boom_overlap: 1200 mm
boom_lug_thickness: 20 mm
boom_lug_length: 500 mm
wear_pad_length: 200 mm
wear_pad_width: 30 mm
wear_pad_strength: 600 bar
wear_pad_modulus: 28000 bar
wear_pad_friction: 0.15

# Turret
turret_beam_section: RHS 350x250x20 hot
turret_plate_thickness: 35 mm
turret_base_thickness: 45 mm
turret_weld_throat: 14 mm
turret_setback: 1080 mm
ring_diameter: 700 mm
counterweight: 1500 kg
counterweight_width: 1500 mm
counterweight_length: 300 mm

# Basket
bracket_beam_section: RHS 140x170x10 hot
bracket_plate_thickness: 15 mm
rotator_diameter: 170 mm
rotator_plate_thickness: 20 mm
basket_beam_section: RHS 80x160x8
basket_rail_section: RHS 100x50x6
cross_member_section: RHS 80x40x3
cross_members: 4
sheet_thickness: 4 mm
sheet_weld_throat: 3 mm

# Cylinders
supply_pressure: 220 bar
riser_cylinder_bore: 90 mm
riser_cylinder_rod: 63 mm
boom_cylinder_bore: 110 mm
boom_cylinder_rod: 80 mm
telescope_cylinder_bore: 90 mm
telescope_cylinder_rod: 70 mm
levelling_cylinder_bore: 63 mm
levelling_cylinder_rod: 45 mm

# Joints
lower_tie_pin_diameter: 80 mm
lower_arm_pin_diameter: 80 mm
upper_tie_pin_diameter: 80 mm
upper_arm_pin_diameter: 80 mm
boom_pin_diameter: 80 mm
timing_pin_diameter: 36 mm
riser_cylinder_pin_diameter: 80 mm
boom_cylinder_pin_diameter: 75 mm
tip_pin_diameter: 50 mm
levelling_pin_diameter: 50 mm
telescope_pin_diameter: 35 mm
bush_wall: 28 mm
lug_thickness: 18 mm
lug_edge_ratio: 0.7
weld_throat: 12 mm
weld_type: fillet

# Materials
material: S355
pin_material: 42CrMo4
bearing_type: steel-backed POM

# Overrides
overrides:
