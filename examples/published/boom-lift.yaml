# The published articulated boom, as it was after its redesigns. It is meant to fail: see docs/boom-lift.md.
# Each value is stated by the source, inferred from its figures, or chosen where the source leaves it free.
format: 1
machine: boom-lift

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
counterweight: 1800 kg
counterweight_length: 400 mm
ballast: 400 kg
rotator_diameter: 280 mm
head_tube_section: CHS 244.5x16
