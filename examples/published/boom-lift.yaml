# The published articulated boom, as it was after its redesigns. It is meant to fail: see docs/boom-lift.md.
# Each value is stated by the source, inferred from its figures, or chosen where the source leaves it free.
format: 1
machine: boom-lift
overrides:
features:

# ----- Stated -----
rated_load: 230 kg
platform_length: 1830 mm
platform_width: 760 mm
guardrail_height: 1100 mm
riser_angle: 60 deg
lowest_boom_angle: -22 deg
highest_boom_angle: 72 deg
material: S355
pin_material: S355
bearing_type: steel-backed POM
rule_set: plain factor of safety
# The source allows for weights alone, on level ground, in still air
site: indoors
rated_tilt: 0 deg
rules:
  safety_a: 3
  safety_b: 3
  dynamic_share: 0
  travel_share: 0
  manual_force: 0
  assembly_error: 0
  fatigue_dynamic_factor: 1
lower_tie_section: SHS 140x140x10 r0
lower_arm_section: RHS 180x140x10 r0
upper_tie_section: SHS 140x140x10 r0
upper_arm_section: RHS 180x140x10 r0
outer_boom_section: RHS 250x200x15 r0  # Partly a U in the source, which does not say where
inner_boom_section: RHS 190x140x15 r0
outer_boom_length: 3550 mm
boom_overlap: 800 mm
lower_tie_end: fork
fork_thickness: 17 mm
lower_arm_channel_length: 353.6 mm
lower_arm_channel_wall: 10 mm  # The redesign thins it to 7 mm and covers a part that it does not dimension
lower_arm_channel_lap: 45 mm
knee_plate_thickness: 20 mm
head_wall_thickness: 25 mm
boom_pin_walls: outer
boom_lug_thickness: 13 mm
lower_tie_pin_diameter: 45 mm
lower_arm_pin_diameter: 48 mm
upper_tie_pin_diameter: 45 mm
upper_arm_pin_diameter: 45 mm
boom_pin_diameter: 90 mm
boom_cylinder_pin_diameter: 45 mm
timing_pin_diameter: 20 mm
riser_cylinder_pin_diameter: 30 mm
turret_plate_thickness: 18 mm
lug_edge_ratio: 0.5  # Plates 90 mm wide round 45 mm pins
weld_throat: 5 mm
weld_type: fillet
wear_pad_strength: 7.58 MPa  # PTFE
wear_pad_modulus: 735.75 MPa

# ----- Inferred -----
lower_link_length: 3040 mm
upper_link_length: 3040 mm
lower_arm_lead: 150 mm
lower_arm_drop: 350 mm
upper_tie_lead: 0 mm
upper_tie_rise: 200 mm
upper_arm_lead: 150 mm
upper_arm_rise: 350 mm
timing_tail: 140 mm
timing_foot_inset: 107.2 mm
timing_foot_offset: 90 mm
riser_foot_inset: 600 mm
riser_foot_offset: 0 mm
riser_head_inset: 400 mm
riser_head_offset: 0 mm
boom_offset: 257.5 mm
boom_length: 6080 mm
boom_foot_lead: 100 mm
boom_foot_drop: 400 mm
boom_head_station: 1350 mm
boom_head_drop: 200 mm
bush_wall: 17.5 mm  # Welded bushes with the bearing area of the source's thickened walls
lower_arm_doubler_thickness: 5 mm  # As strong as the 12.5 mm wall that the source wants from 1906 to 2538 mm
lower_arm_doubler_start: 1790 mm
lower_arm_doubler_end: 2625 mm

# ----- Chosen -----
timing_link_section: RHS 48x124x4 r0
fork_lap: 250 mm
turret_beam_section: RHS 350x200x16 hot
bracket_beam_section: RHS 160x170x12 hot
bracket_plate_thickness: 20 mm
tip_pin_diameter: 70 mm
levelling_pin_diameter: 65 mm
levelling_lever: 270 mm
levelling_foot_inset: 850 mm
telescope_pin_diameter: 50 mm
telescope_stroke: 1500 mm
wear_pad_length: 250 mm
wear_pad_width: 70 mm
wear_pad_friction: 0.08
mid_rail_height: 600 mm
riser_cylinder_bore: 80 mm
riser_cylinder_rod: 56 mm
boom_cylinder_bore: 125 mm
boom_cylinder_rod: 70 mm
telescope_cylinder_rod: 63 mm
counterweight: 1600 kg
counterweight_length: 400 mm
ballast: 400 kg
rotator_diameter: 280 mm
steering_arm_diameter: 85 mm
head_tube_section: CHS 244.5x16

# ----- Chosen, as in the preset -----
persons: 2
outrigger_tilt: 1 deg
travel: raised
raised_speed: 0.7 m/s
anchor_use: restraint
ground_pressure_limit: 4.9 bar
combinations:
duty_cycle:
load_spectrum:
pin_life: endless
basket_rotation: 80 deg
guardrail_section: SHS 40x40x3
posts_per_side: 4
toe_board_height: 160 mm
toe_board_thickness: 3 mm
anchor_height: 200 mm
guardrail_weld_throat: 3 mm
wheelbase: 2300 mm
wheel_track: 2050 mm
ground_clearance: 250 mm
axle_section: RHS 250x150x10
seat_plate_thickness: 20 mm
hub_plate_thickness: 35 mm
chassis_weld_throat: 10 mm
bay_length: 0 mm
bay_width: 0 mm
equipment_mass: 700 kg
chassis_rail_section: RHS 300x200x10
ring_beam_section: RHS 200x120x10
ring_plate_thickness: 40 mm
wheel_diameter: 800 mm
tyre_width: 290 mm
tyre_contact_length: 0 mm
wheel_rating: 7500 kg
stub_axle_diameter: 130 mm
steering_lock: 23 deg
steering_setback: 200 mm
kingpin_diameter: 70 mm
kingpin_offset: 0 mm
tie_rod_diameter: 45 mm
steering_bore: 80 mm
steering_rod: 45 mm
steering_wall: 0 mm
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
tank_volume: 0 l
oil: ISO VG 32
hose_bore: 0 mm
hose_length: 15000 mm
hose_rating: 0 bar
check_valve_loss: 1.5 bar
directional_valve_loss: 7 bar
holding_valve_loss: 3 bar
flow_valve_coefficient: 0
barrel_material: S355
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
rotator_thrust_rating: 2200 kg
rotator_moment_rating: 12000 Nm
rotator_torque_rating: 1900 Nm
rotator_pressure: 210 bar
rotator_time: 15 s
load_cell_rating: 100000 N
costs:
development:
upper_arm_doubler_thickness: 0 mm
upper_arm_doubler_start: 1900 mm
upper_arm_doubler_end: 2900 mm
knee_tube_section: CHS 139.7x10
boom_lug_length: 500 mm
turret_base_thickness: 45 mm
turret_weld_throat: 14 mm
turret_setback: 1080 mm
ring_diameter: 700 mm
counterweight_width: 1500 mm
rotator_plate_thickness: 20 mm
basket_beam_section: RHS 80x160x6
basket_rail_section: RHS 100x50x4
cross_member_section: RHS 80x40x3
cross_members: 4
sheet_thickness: 4 mm
sheet_weld_throat: 3 mm
supply_pressure: 200 bar
telescope_cylinder_bore: 80 mm
levelling_cylinder_bore: 63 mm
levelling_cylinder_rod: 36 mm
lug_thickness: 15 mm
