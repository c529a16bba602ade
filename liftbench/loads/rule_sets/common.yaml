# Values that every rule set starts from. `confirmed` means seen in a secondary source: no standard was read directly.
values:
  member_method:
    value: EN 1993-1-1
    choices: [EN 1993-1-1, omega]
    help: Method for member buckling.
  plate_method:
    value: EN 1993-1-5
    choices: [EN 1993-1-5, FEM 1.001]
    help: Method for plate buckling.
  weld_method:
    value: EN 1993-1-8
    choices: [EN 1993-1-8, UNE 14035, EN 13001-3-1]
    help: Method for fillet welds.
  fatigue_method:
    value: EN 1993-1-9
    choices: [EN 1993-1-9, EN 13001-3-1]
    help: Method for the fatigue of welds. The curves of EN 13001-3-1 have no knee and no cut-off.
  member_factor:
    value: 1
    limits: [0.9, 2]
    help: On the safety on yield, for the stress in members and sheets alone.
    source: No such factor in permissible stress
  pin_shear_ratio:
    value: 2
    limits: [1.7, 5]
    help: Permissible direct stress of a pin over its permissible peak shear.
    source: Tresca's criterion
  weld_factor:
    value: 1.25
    limits: [1, 5]
    help: γM2 of EN 1993-1-8, for welds and bolts, applied on top of the rule set's safety on yield.
    source: EN 1993-1-8, recommended value
    confirmed: true
  prying_factor:
    value: 1.4
    limits: [1, 5]
    help: On the tension in a bolt, for the bending of the plates that it holds.
    source: LiftBench's choice
  slip_factor:
    value: 0.2
    limits: [0.05, 0.6]
    help: Friction between two bolted faces that are clean and bare.
    source: EN 1090-2, class D, from memory
  least_preload:
    value: 0.8
    limits: [0.3, 1]
    help: The share of its nominal preload that a bolt is sure to keep, if it is tightened by torque.
    source: LiftBench's choice
  bolt_load_share:
    value: 0.25
    limits: [0.05, 1]
    help: How much of a change in tension a preloaded bolt feels while its joint stays shut.
    source: The usual load factor of VDI 2230 for steel, from memory
  eigen_factor:
    value: 2
    limits: [1, 100]
    help: Least elastic critical load factor, on top of the safety on yield.
    source: LiftBench's allowance for imperfections
  second_order_below:
    value: 10
    limits: [10, 1000]
    help: The frame's forces are of second order where its critical factor on the design load is lower than this.
    source: EN 1993-1-1 5.2.1
  fatigue_factor:
    value: 1.35
    limits: [1, 5]
    help: γMf on fatigue strength.
    source: EN 1993-1-9, safe life with high consequence
    confirmed: true
  fatigue_dynamic_factor:
    value: 1.1
    limits: [1, 5]
    help: Factor on all weights in the lift cycle.
    source: EN 280's allowance for moving masses
  shaft_safety:
    value: 1.5
    limits: [1, 10]
    help: Least safety factor of a pin in fatigue.
    source: LiftBench's choice; ASME B106.1M leaves it to the designer
  pin_notch_factor:
    value: 1.7
    limits: [1, 5]
    help: Stress concentration in a pin, for a shoulder or fretting at its seats.
    source: LiftBench's choice, the value of a filleted shoulder
  pin_hole_notch_factor:
    value: 2.1
    limits: [1, 5]
    help: The same beside a grease outlet, or the hole for a grub screw.
    source: Peterson's curve for a cross hole of a sixth of the diameter, from memory
  cylinder_efficiency:
    value: 0.9
    limits: [0.3, 1]
    help: Force at the rod over pressure times area.
    source: Common practice
  rod_buckling_safety:
    value: 3.5
    limits: [1, 20]
    help: Safety on a cylinder's buckling load, in work and when stalled.
    source: Common practice
  rod_fault_safety:
    value: 2
    limits: [1, 20]
    help: The same for a cylinder whose partner has failed.
    source: LiftBench's choice; EN 280:2013 5.10 asks that it does not buckle
  bearing_share:
    value: 0.5
    limits: [0.05, 1]
    help: How much of its maker's limit in motion a plain bearing may use, for a long life.
    source: Makers' advice, from memory
  contact_edge_factor:
    value: 0.85
    limits: [0.5, 1]
    help: f1 on a roller's contact with its track, for the pressure at a sharp edge.
    source: EN 13001-3-3
    confirmed: true
  contact_evenness_factor:
    value: 0.8
    limits: [0.5, 1]
    help: f2 on a roller's contact with its track, for a roller that cannot align itself.
    source: EN 13001-3-3, tolerance class 3, from memory
  pin_friction:
    value: 0.12
    limits: [0, 0.5]
    help: Between a pin and what turns on it.
    source: The middle of a maker's range for greased bronze
  seat_friction:
    value: 0.05
    limits: [0, 0.2]
    help: The least between a pin and the bores that hold it. It relieves the pin's keeper.
    source: Well-greased steel on steel, from memory
  poses_tried:
    value: 360
    limits: [0, 5000]
    help: How many poses of a boom the frame tries, beside those of its duty cycle.
    source: LiftBench's choice
  bump_height:
    value: 100
    limits: [0, 500]
    unit: mm
    help: By how much the ground may be higher under one wheel or leg, in mm.
    source: The kerb of EN 280:2013 6.1.4
  overturning_ratio:
    value: 1.3
    limits: [1, 10]
    help: Least ratio of restoring to overturning moment.
    source: EN 1570-1
  tilt_ratio:
    value: 100
    limits: [10, 10000]
    help: The deck may tilt by its side over this.
    source: EN 1570-1
  sag_ratio:
    value: 200
    limits: [10, 10000]
    help: A deck beam may sag by its span over this.
    source: Common practice

# What a combination may hold, beside the loads of its kind of machine.
loads:
  weight: Every piece and bought item.
  payload: The rated load.
  stall: An obstacle that holds a cylinder at its relief pressure.
  failed_cylinder: One cylinder of a set carries nothing.
