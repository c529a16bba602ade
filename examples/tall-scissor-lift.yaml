# A scissor lift with its floor at 14 m, which works on outriggers. See docs/scissor-lift.md.
format: 1
machine: scissor-lift

rated_load: 500 kg
platform_length: 5600 mm
platform_width: 1900 mm
platform_height: 14 m
travel: stowed

closed_rise: 620 mm
inner_arm_section: RHS 300x200x12 hot
outer_arm_section: RHS 300x150x12.5 hot
tie_section: CHS 168.3x8
track_section: U 220x80x16x25
pin_diameter: 150 mm
bush_wall: 20 mm
sleeve_wall: 40 mm
lug_thickness: 30 mm
lug_edge: 40 mm

cylinder_bore: 160 mm
cylinder_rod: 140 mm
cylinder_dead_length: 400 mm
cylinder_eye_width: 200 mm
cylinder_pin_diameter: 85 mm
cylinder_foot_at: 0.79
cylinder_foot_offset: -350 mm
cylinder_head_at: 0.16
cylinder_head_offset: 220 mm
cylinder_beam_section: CHS 219.1x30

cross_members: 13
cross_member_section: RHS 80x40x4
deck_beam_section: RHS 120x100x6
deck_rail_section: RHS 250x100x6
hinge_inset: 300 mm
posts_per_side: 6

base_rail_section: RHS 300x180x12.5 hot
base_beam_section: RHS 200x150x10
axle_section: RHS 250x200x12.5 hot
wheel_diameter: 900 mm
tyre_width: 340 mm
wheel_rating: 12000 kg
stub_axle_diameter: 160 mm
outriggers: jacks
outrigger_section: RHS 250x280x16 hot
outrigger_bore: 125 mm
outrigger_rod: 90 mm
outrigger_pad_diameter: 650 mm
outrigger_rating: 14000 kg
steering_arm_diameter: 85 mm
steering_bore: 100 mm
steering_rod: 56 mm
kingpin_diameter: 70 mm
tie_rod_diameter: 55 mm

hose_length: 11 m
rule_set: EN 280-1
pin_life: duty
port_reliefs:
  lift: auto
chassis_weld_throat: 18 mm
seat_plate_thickness: 40 mm
guardrail_section: SHS 60x60x4
bottom_arm_wall: 14 mm
