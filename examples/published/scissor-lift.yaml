# The published scissor lift, as it was. It is meant to fail: see docs/validation.md.
# Each value is stated by the source, inferred from its figures, or chosen where the source leaves it free.
format: 1
machine: scissor-lift
overrides:
features:

# ----- Stated -----
rated_load: 1080 kg  # 600 kg of materials, and five people of whom two carry tools
persons: 5
platform_length: 4000 mm
platform_width: 1500 mm
material: S275
pin_material: S355
bearing_type: steel-backed POM
inner_arm_section: RHS 200x100x8 r0
outer_arm_section: RHS 200x100x8 r0
tie_section: round 60
cylinder_beam_section: round 110
pin_diameter: 60 mm
weld_throat: 2.5 mm
weld_type: fillet
sheet_thickness: 4 mm
sheet_weld_throat: 2.5 mm
guardrail_section: SHS 40x40x4 r0
guardrail_height: 1100 mm
guardrail_weld_throat: 2.5 mm
toe_board_height: 200 mm
toe_board_thickness: 2 mm
base_rail_section: RHS 200x100x10 r0
rest_post_section: SHS 100x100x4 r0
chassis_weld_throat: 4 mm
cylinder_count: 2
cylinder_bore: 100 mm
cylinder_rod: 80 mm
cylinder_wall: 30 mm
wheelbase: 3000 mm
wheel_diameter: 609.6 mm
stub_axle_diameter: 90 mm
steering_lock: 25 deg
steering_setback: 200 mm
steering_arm_diameter: 60 mm
tie_rod_diameter: 110 mm
steering_bore: 80 mm
steering_rod: 50 mm
outriggers: jacks
outrigger_lift: 100 mm
outrigger_bore: 80 mm
outrigger_rod: 50 mm
outrigger_pad_diameter: 250 mm
bay_length: 1500 mm
bay_width: 550 mm
pump_flow: 58.65 l/min
flow_settings:
  lift extend: 58.65 l/min
  lift retract: 20 l/min
  outriggers: 20 l/min
  drive: 20 l/min
hose_bore: 25.4 mm
hose_length: 8500 mm
hose_rating: 260 bar
flow_valve_coefficient: 2.31
barrel_material: S275
drive_pressure: 73.86 bar
drive_speed: 1.33 m/s
drive_motor_speed: 2000 rpm
gear_ratio: 50
driven_wheels: rear
wheel_bearing_rating: 115640 N
wheel_bearing_static_rating: 124460 N
timers:
  seat: 30 s
  level: 15 s
  unload: 15 s
  raise legs: 30 s
  reset: 15 s
interlocks:  # The source has neither
  overload cut-out: off
  tilt cut-out: off
rated_tilt: 10 deg
outrigger_tilt: 0 deg
travel: stowed
rule_set: A1 to C2
rules:
  member_method: omega
  plate_method: FEM 1.001
  weld_method: UNE 14035
  platform_speed_limit: 0.2  # What the hoisting factor was worked out for
  barrel_pressure_factor: 3.91
  barrel_allowance: 1
  cylinder_efficiency: 0.7826  # 0.9, over 1.15 for friction
combinations:
  B3: payload 0

# ----- Inferred -----
stages: 4
arm_length: 3500 mm
closed_rise: 300 mm
platform_height: 10641.8 mm  # 9798 mm pivot to pivot, and the chassis and platform chosen below
positions: 2  # With the three below, the source's five. It counts them from the top
extra_positions:
  span 3250: 6040 mm
  span 3000: 8055 mm
  span 2750: 9504 mm
cylinder_foot_on: inner arm
cylinder_foot_stage: 1
cylinder_foot_at: 0.83333
cylinder_foot_offset: -97.25 mm
cylinder_head_on: inner arm
cylinder_head_stage: 3
cylinder_head_at: 0.16667
cylinder_head_offset: 97.25 mm
cylinder_dead_length: 916 mm  # The closed length less the stated stroke of 1500 mm
outrigger_spacing: 4530 mm
cross_members: 9  # Panels 500 mm long
posts_per_side: 5  # Toe board panels 1000 mm long

# ----- Chosen -----
steering_wall: 0 mm
outrigger_wall: 0 mm
deck_rail_section: RHS 100x120x3 r0  # For the source's flat stiffeners, 100 mm deep
deck_beam_section: RHS 100x60x4 r0
cross_member_section: SHS 40x40x2 r0
track_section: UPN 140
base_beam_section: RHS 200x100x10 r0
cylinder_pin_diameter: 60 mm
cylinder_eye_width: 170 mm
bush_wall: 15 mm
sleeve_wall: 15 mm
bottom_arm_wall: 0 mm
arm_gap: 16 mm
anchor_height: 240 mm
wheel_track: 2100 mm
kingpin_offset: 200 mm  # With that track, the stated 1700 mm between the kingpins
hinge_inset: 240 mm
wheel_rating: 6000 kg
platform_speed: 320 mm/s
ballast: 0 kg
drive_slope: 17.6 %  # The stated tilt of 10°
slope_speed: 0.3 m/s
