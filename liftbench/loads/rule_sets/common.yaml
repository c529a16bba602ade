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
    choices: [EN 1993-1-8, UNE 14035]
    help: Method for fillet welds.
  weld_factor:
    value: 1.25
    limits: [1, 5]
    help: γM2 of EN 1993-1-8, applied on top of the rule set's safety on yield.
    source: EN 1993-1-8, recommended value
    confirmed: true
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
    help: Stress concentration in a pin, for a shoulder, a grease hole or fretting at its seats.
    source: LiftBench's choice, the value of a filleted shoulder
  cylinder_efficiency:
    value: 0.9
    limits: [0.3, 1]
    help: Force at the rod over pressure times area.
    source: Common practice
  rod_buckling_safety:
    value: 3.5
    limits: [1, 20]
    help: Safety on the rod's Euler load, over the whole pin-to-pin length.
    source: Common practice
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
