# A narrow indoor scissor lift: 0.76 m wide, with its floor at 4.6 m. See docs/scissor-lift.md.
format: 1
machine: scissor-lift

rated_load: 230 kg
persons: 2
platform_length: 1900 mm
platform_width: 690 mm
platform_height: 4.6 m
site: indoors
rated_tilt: 1.5 deg

stages: 3
closed_rise: 220 mm
inner_arm_section: RHS 120x60x6
bottom_arm_wall: 8 mm
outer_arm_section: RHS 100x50x5
tie_section: CHS 60.3x5
arm_gap: 19 mm
track_section: U 80x40x8x10
pin_diameter: 42 mm
bush_wall: 10 mm
sleeve_wall: 20 mm
lug_thickness: 15 mm
lug_edge: 18 mm
weld_throat: 6 mm

cylinder_count: 1
cylinder_bore: 70 mm
cylinder_rod: 50 mm
cylinder_dead_length: 195 mm
cylinder_eye_width: 94 mm
cylinder_pin_diameter: 42 mm
cylinder_foot_at: 0.815
cylinder_foot_offset: -83 mm
cylinder_head_at: 0.16
cylinder_head_offset: 83 mm
cylinder_beam_section: round 75

sheet_thickness: 3 mm
cross_members: 6
cross_member_section: SHS 40x40x3
deck_beam_section: RHS 60x50x4
deck_rail_section: RHS 100x50x4
hinge_inset: 120 mm
guardrail_section: SHS 35x35x4
posts_per_side: 3
toe_board_thickness: 3 mm

base_rail_section: RHS 100x50x5
base_beam_section: RHS 80x60x5
rest_post_section: SHS 40x40x3
wheel_track: 660 mm
wheel_diameter: 305 mm
tyre_width: 100 mm
wheel_rating: 1400 kg
stub_axle_diameter: 50 mm
ground_clearance: 70 mm
axle_section: SHS 70x70x5
seat_plate_thickness: 10 mm
hub_plate_thickness: 15 mm
chassis_weld_throat: 4 mm
kingpin_diameter: 30 mm
steering_setback: 100 mm
steering_arm_diameter: 28 mm
tie_rod_diameter: 20 mm
steering_bore: 32 mm
steering_rod: 18 mm
equipment_mass: 250 kg
ballast: 500 kg

platform_speed: 200 mm/s
hose_length: 3 m
drive_speed: 0.9 m/s
gear_ratio: 30
steering_lock: 25 deg
travel: stowed
rule_set: EN 280-1
pin_life: duty
port_reliefs:
  lift: auto
