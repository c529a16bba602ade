# Values that the rule sets of work platforms start from. It is not a rule set itself.
name: platform
values:
  safety_a:
    value: 1.5
    limits: [1, 20]
    help: Yield strength over permissible stress in load class A, without wind.
    source: FEM 1.001, taken for EN 280
  safety_b:
    value: 1.33
    limits: [1, 20]
    help: The same in class B, with wind.
    source: FEM 1.001, taken for EN 280
  safety_c:
    value: 1.1
    limits: [1, 20]
    help: The same in class C, the exceptional loads.
    source: FEM 1.001, taken for EN 280
  proof_safety:
    value: 1.1
    limits: [1, 20]
    help: Safety on yield under the rail load, and on ultimate strength under the anchor load.
    source: The γm of a published basket design
  placings:
    value: likely
    choices: [likely, all]
    help: Whether the frame checks only the load cases that a ranking finds to govern, or all. The FEA takes all.
  person_mass:
    value: 80
    limits: [40, 200]
    unit: kg
    help: Of one person, in kg.
    source: EN 280:2013 5.2.3, as a machine rating
    confirmed: true
  tool_mass:
    value: 0
    limits: [0, 200]
    unit: kg
    help: Of the tools that each of the two worst placed persons carries, in kg.
    source: EN 280 counts tools as equipment
  least_equipment:
    value: 40
    limits: [0, 1000]
    unit: kg
    help: The equipment taken to be aboard however low the rated load, in kg.
    source: EN 280:2013 5.2.3, as a machine rating
    confirmed: true
  person_inset:
    value: 100
    limits: [10, 500]
    unit: mm
    help: From the inside of the top rail to a person, in mm.
    source: EN 280:2013 5.2.3
  person_spacing:
    value: 500
    limits: [200, 1000]
    unit: mm
    help: Between persons, in mm.
    source: EN 280:2013 5.2.3
  person_height:
    value: 1000
    limits: [0, 2000]
    unit: mm
    help: From the floor to a person's weight and wind area, in mm.
    source: EN 280 for the wind; LiftBench's choice for the weight
  equipment_height:
    value: 500
    limits: [0, 2000]
    unit: mm
    help: The same for the equipment, in mm.
    source: EN 280 for the wind; LiftBench's choice for the weight
  patch_pressure:
    value: 3
    limits: [0.01, 1000]
    unit: kPa
    help: The equipment's patch is enlarged until it presses no harder than this, in kPa.
    source: EN 280:2013 5.2.3
  least_patch:
    value: 0.25
    limits: [0, 1]
    help: The least share of the floor that the equipment covers.
    source: EN 280:2013 5.2.3
  greatest_patch:
    value: 1
    limits: [0.01, 1]
    help: The greatest share of the floor that it covers.
    source: The whole floor
  manual_force:
    value: 200
    limits: [0, 2000]
    unit: N
    help: For each of the first two persons, in N.
    source: EN 280:2013 5.2.3; 400 N is confirmed as a machine rating
  further_manual_force:
    value: 0
    limits: [0, 2000]
    unit: N
    help: For each further person, in N.
    source: EN 280:2013 5.2.3
  manual_height:
    value: 1100
    limits: [0, 2000]
    unit: mm
    help: From the floor to the manual force, in mm.
    source: EN 280:2013 5.2.3
  dynamic_share:
    value: 0.1
    limits: [0, 2]
    help: The inertia of the lifted masses, over their weight.
    source: EN 280:2013 5.2.4
  travel_share:
    value: 0.1
    limits: [0, 2]
    help: The horizontal inertia in driving and slewing, over the weight.
    source: EN 280:2013 5.2.4
  pothole_depth:
    value: 100
    limits: [0, 500]
    unit: mm
    help: Into which a wheel may drop while the machine drives raised, in mm.
    source: EN 280:2013 6.1.4
  guard_friction:
    value: 0.45
    limits: [0.05, 1.5]
    help: Between a pothole guard and the edge of the hole on which it lands.
    source: Common practice, for steel on dry concrete
  fork_lift_factor:
    value: 2
    limits: [1, 10]
    help: On the machine's weight, as a truck lifts it by its fork pockets.
    source: LiftBench's choice
  lashing_share:
    value: 0.8
    limits: [0, 5]
    help: Of the machine's weight, which its tie-downs hold as the lorry brakes.
    source: EN 12195-1
  pothole_size:
    value: 600
    limits: [0, 5000]
    unit: mm
    help: The side of the square hole over which pothole guards are tried, in mm.
    source: EN 280:2013 6.1.4
  tyre_give:
    value: 10
    limits: [0.1, 200]
    unit: mm
    help: How far the tyres give at a kerb, in mm, under a force as great as the machine's weight.
    source: LiftBench's choice, for solid tyres
  raised_speed_limit:
    value: 0.7
    limits: [0.01, 5]
    unit: m/s
    help: Greatest speed of driving while raised, in m/s.
    source: EN 280:2013 5.3.1
  pin_clearance:
    value: 0.2
    limits: [0, 5]
    unit: mm
    help: On a pin's diameter, worn, in mm. It lets the platform lean.
    source: LiftBench's choice, twice that of the fit H8/f7
  hoisting_base:
    value: 1.1
    limits: [1, 3]
    help: The hoisting factor at no speed.
    source: A published design to EN 12159
  hoisting_slope:
    value: 0.264
    limits: [0, 3]
    help: What each m/s of platform_speed_limit adds to the hoisting factor.
    source: A published design to EN 12159
  wind_speed:
    value: 12.5
    limits: [0, 60]
    unit: m/s
    help: In service, in m/s.
    source: EN 280:2013 5.2.3
    confirmed: true
  least_wind_pressure:
    value: 100
    limits: [0, 5000]
    unit: Pa
    help: In service, in Pa, if the speed gives less.
    source: EN 280:2013 5.2.3
  parked_wind_pressure:
    value: 800
    limits: [0, 5000]
    unit: Pa
    help: Out of service, in Pa.
    source: A published design to EN 12159; EN 280 has none
  parked_positions:
    value: stowed
    choices: [stowed, all]
    help: The positions in which the machine may be left out of service.
  open_shape_factor:
    value: 1.6
    limits: [0.1, 3]
    help: Wind on channels.
    source: EN 280:2013 5.2.3
  box_shape_factor:
    value: 1.4
    limits: [0.1, 3]
    help: Wind on rectangular tubes.
    source: EN 280:2013 5.2.3
  flat_shape_factor:
    value: 1.2
    limits: [0.1, 3]
    help: Wind on plates.
    source: EN 280:2013 5.2.3
  round_shape_factor:
    value: 1.2
    limits: [0.1, 3]
    help: Wind on bars and round tubes.
    source: EN 280:2013 5.2.3, for small ones
  person_shape_factor:
    value: 1
    limits: [0.1, 3]
    help: Wind on persons.
    source: EN 280:2013 5.2.3
  person_area:
    value: 0.7
    limits: [0.1, 2]
    unit: m2
    help: That one person shows to the wind, in m².
    source: EN 280:2013 5.2.3
  sheltered_share:
    value: 0.6
    limits: [0, 1]
    help: Of the wind, on a person who stands behind another.
    source: EN 280:2013 5.2.3
  equipment_wind:
    value: 0.03
    limits: [0, 1]
    help: The wind on the equipment, over its weight.
    source: EN 280:2013 5.2.3
  assembly_error:
    value: 0.5
    limits: [0, 10]
    unit: deg
    help: Added to the tilt for errors in assembly and setting up, in degrees.
    source: EN 280:2013 5.2.4
  play:
    value: 0.2
    limits: [0, 10]
    unit: deg
    help: Added to the tilt in overturning for the give of tyres and of wear pads, in degrees.
    source: LiftBench's choice; EN 280 asks for an allowance
  flat_tyre_drop:
    value: 0
    limits: [0, 500]
    unit: mm
    help: How far the machine sinks on a flat tyre, in mm. Zero for solid or foam-filled tyres.
    source: EN 280 asks for one flat pneumatic tyre
  tyre_tipping_inset:
    value: 0.25
    limits: [0, 1]
    help: From a tyre's outer edge to the tipping line, over its width.
    source: EN 280:2013 5.2.4, for solid or foam-filled tyres
  overturning_ratio:
    value: 1
    source: EN 280:2013 5.2.4
  overload_factor:
    value: 1.25
    limits: [1, 3]
    help: The test load over the rated load.
    source: EN 280:2013 6.1.4
    confirmed: true
  rail_load:
    value: 500
    limits: [0, 5000]
    unit: N
    help: On a top or mid rail, for each person, in N.
    source: EN 280:2013 5.6
  restraint_load:
    value: 3000
    limits: [0, 50000]
    unit: N
    help: On each restraint anchor, in N.
    source: EN 280:2013 5.6
  arrest_load:
    value: 10000
    limits: [0, 50000]
    unit: N
    help: On a fall-arrest anchor, in N.
    source: EN 795, as a published basket design quotes it
  plastic_strain_limit:
    value: 0.05
    limits: [0.001, 0.2]
    help: The equivalent plastic strain that steel may reach under an anchor load.
    source: EN 1993-1-5 C.8
  aluminium_strain_limit:
    value: 0.02
    limits: [0.001, 0.2]
    help: The same for aluminium.
    source: LiftBench's choice, a quarter of the elongation of a T6 extrusion
  least_rail_height:
    value: 1100
    limits: [1, 2000]
    unit: mm
    help: From the floor to the top of the top rail, in mm.
    source: EN 280:2013 5.6
    confirmed: true
  least_toe_board:
    value: 150
    limits: [1, 1000]
    unit: mm
    help: From the floor to the top of the toe board, in mm.
    source: EN 280:2013 5.6
    confirmed: true
  greatest_rail_gap:
    value: 550
    limits: [1, 2000]
    unit: mm
    help: Above and below the mid rail, in mm.
    source: EN 280:2013 5.6
    confirmed: true
  least_entrance_width:
    value: 420
    limits: [1, 2000]
    unit: mm
    help: Between the gate's posts, in mm.
    source: EN 280:2013 5.6
  least_entrance_height:
    value: 800
    limits: [1, 2000]
    unit: mm
    help: From the floor to the fixed top rail over the gate, in mm.
    source: EN 280:2013 5.6
  least_entrance_toe_board:
    value: 100
    limits: [1, 1000]
    unit: mm
    help: From the floor to the top of the gate's toe plate, in mm.
    source: EN 280:2013 5.6
  greatest_first_step:
    value: 400
    limits: [1, 2000]
    unit: mm
    help: From the ground to the lowest step, or to a floor that has none, in mm.
    source: EN 280:2013 5.6
  greatest_step_pitch:
    value: 300
    limits: [1, 2000]
    unit: mm
    help: From one step to the next, and to the floor, in mm.
    source: EN 280:2013 5.6
  step_load:
    value: 1500
    limits: [0, 10000]
    unit: N
    help: On one step, at its worst place, in N.
    source: EN ISO 14122-4, from memory
  greatest_anchor_height:
    value: 750
    limits: [1, 2000]
    unit: mm
    help: From the floor to an anchor, in mm.
    source: EN 280:2013 5.6
  cycles:
    value: 100000
    limits: [1, 1000000000]
    help: Lift cycles in the machine's life.
    source: EN 280:2013 5.2.5, heavy duty
  level_ratio:
    value: 11.5
    limits: [1, 10000]
    help: A basket's floor may tilt by its side over this, which is 5°.
    source: EN 280:2013 5.6
    confirmed: true

loads:
  tilt: The slope of the ground.
  manual: The persons' push.
  dynamic: The inertia of what is lifted.
  hoisting: The same, by the speed.
  travel: The inertia of driving and slewing.
  wind: In service.
  parked_wind: Out of service.
  kerb: A dead stop while driving raised.
  pothole: A wheel drops while driving raised.
  grade: The stowed machine drives up or down its steepest slope.
  rests: The closed platform lies on its rests.

# The values that are each class's safety on yield and on ultimate strength, and its partial factors on the weight and
# on the other loads. Any that is left out is 1.
classes:
  A: {yield: safety_a}
  B: {yield: safety_b}
  C: {yield: safety_c}
  stability: {}

# The class of each combination, and the factor on each load: a number, or the key of a value.
combinations:
  platform on its rests: {class: A, weight: 1, payload: 1, rests: 1}
  kerb: {class: C, weight: 1, payload: 1, kerb: 1}
  pothole: {class: C, weight: 1, payload: 1, pothole: 1}
  climbing: {class: A, weight: 1, payload: 1, grade: 1}
  stability climbing: {class: stability, weight: 1, payload: 1, grade: 1, travel: 1}
  stalled: {class: C, weight: 1, payload: 1, stall: 1}
  one cylinder: {class: C, weight: 1, payload: 1, failed_cylinder: 1}

# Each kind of lift, with its share of the cycles. They are LiftBench's choice: no standard gives them.
duty_cycle:
  level: 50%, driving, slewing
  reaching out: 30%, off centre, driving, slewing, boom lowered, deck out
  rough ground: 20%, off centre, slope, uneven ground, driving, slewing, deck out
