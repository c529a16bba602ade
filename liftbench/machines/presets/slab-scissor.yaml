# An electric scissor lift that goes through a door: 227 kg to 5.8 m.
format: 2
machine: slab-scissor

# Duty
rated_load: 227 kg
persons: 2
platform_length: 1630 mm
platform_width: 790 mm
platform_height: 5800 mm
stowed_floor_height: 1025 mm
extension: 900 mm
extension_load: 113 kg

# Use
site: indoors
rated_tilt: 1.5 deg
outrigger_tilt: 1 deg
travel: raised
raised_speed: 220 mm/s
anchor_use: restraint
ground_pressure_limit: 4.9 bar
outdoor_height: 3400 mm
outdoor_persons: 1

# Scissor
stages: 4
arm_length: 1490 mm
slide_block_length: 100 mm
prop_thickness: 12 mm

# Stages
inner_arm_1: RHS 120x60x8 hot
outer_arm_1: RHS 100x50x4
end_pin_1: 35 mm
centre_pin_1: 40 mm
inner_arm_2: RHS 100x50x5
outer_arm_2: flat 100x25
end_pin_2: 50 mm
centre_pin_2: 40 mm
inner_arm_3: flat 120x28
outer_arm_3: flat 115x25
end_pin_3: 50 mm
centre_pin_3: 60 mm
inner_arm_4: flat 90x22
outer_arm_4: flat 90x22
end_pin_4: 50 mm
centre_pin_4: 40 mm
inner_arm_5: RHS 100x50x3
outer_arm_5: RHS 90x50x3
end_pin_5: 35 mm
centre_pin_5: 35 mm
inner_arm_6: RHS 100x50x3
outer_arm_6: RHS 90x50x3
end_pin_6: 35 mm
centre_pin_6: 35 mm
top_pin: 25 mm

# Cylinders
cylinder_count: 1
cylinder_bore: 75 mm
cylinder_rod: 60 mm
cylinder_wall: 8 mm
cylinder_dead_length: 0 mm
supply_pressure: 225 bar
cylinder_foot_at: 0.84
cylinder_foot_offset: 110 mm
cylinder_head_at: 0.16
cylinder_head_offset: 112 mm
bracket_thickness: 15 mm
bracket_length: 360 mm

# Joints
cylinder_pin_diameter: 75 mm
sleeve_wall: 14 mm
bush_wall: 14 mm
lug_edge: 20 mm
weld_throat: 4 mm
weld_type: full penetration

# Materials
material: S355
scissor_material: S690Q
platform_material: S460N
pin_material: 42CrMo4
bearing_type: filament wound

# Deck
sheet_thickness: 2.5 mm
sheet_weld_throat: 3 mm
cross_members: 5
cross_member_section: SHS 30x30x3
deck_rail_section: RHS 70x50x4
deck_track_section: U 60x35x6x8
deck_weld_throat: 3 mm

# Roll-out deck
roll_out_rail_section: RHS 60x40x4
roll_out_member_section: SHS 35x35x3
roll_out_track_section: U 80x30x5x7
roller_spacing: 450 mm
roller_pin_diameter: 20 mm
axle_wall: 7 mm

# Guardrail
guardrail_section: SHS 35x35x3
guardrail_height: 1102 mm
mid_rail_height: 600 mm
posts_per_side: 3
toe_board_height: 155 mm
toe_board_thickness: 2.5 mm
anchor_height: 200 mm
guardrail_weld_throat: 3 mm

# Chassis
chassis_length: 0 mm
chassis_width: 810 mm
ground_clearance: 70 mm
base_track_section: U 170x60x12x18
bulkhead_thickness: 15 mm
wheel_plate_thickness: 20 mm
fork_pocket_section: RHS 140x70x5
chassis_weld_throat: 6 mm
tray_width: 200 mm
equipment_mass: 218 kg
ballast: 0 kg

# Pothole guards
guard_thickness: 25 mm
guard_clearance: 18 mm

# Wheels
wheel_diameter: 305 mm
tyre_width: 100 mm
wheel_rating: 1800 kg
stub_axle_diameter: 50 mm

# Steering
steering_lock: 70 deg
steering_arm_length: 70 mm
kingpin_diameter: 35 mm
steering_arm_diameter: 32 mm
tie_rod_diameter: 20 mm
steering_bore: 50 mm
steering_rod: 32 mm
steering_wall: 0 mm

# Analysis
rule_set: EN 280-1
rules:
combinations:
duty_cycle:
load_spectrum:
pin_life: duty
positions: 4

# Power unit
platform_speed: 300 mm/s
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
hose_length: 3000 mm
hose_rating: 0 bar
check_valve_loss: 1.5 bar
directional_valve_loss: 7 bar
holding_valve_loss: 3 bar
flow_valve_coefficient: 0
barrel_material: S355

# Drive
drive_speed: 1000 mm/s
drive_slope: 0.25
slope_speed: 300 mm/s
driven_wheels: all
drive_pressure: 200 bar
drive_efficiency: 0.8
drive_motor_speed: 2500 rpm
gear_ratio: 30
steering_time: 5 s
axle_notch_factor: 1
wheel_bearing_rating: 40000 N
wheel_bearing_static_rating: 40000 N
driving_hours: 2000
drive: electric
drive_motor_power: 0 W
brake_torque: 0 Nm

# Battery
battery_voltage: 24
battery_capacity: 0
daily_lifts: 50
daily_distance: 2000 m

# Control
timers:
interlocks:
transitions:

# Costs
costs:
development:

# Overrides
overrides:
