# Limits of running gear and slewing, which the rule sets of self-propelled machines include after `hydraulics`.
name: mobile
values:
  platform_speed_limit:
    value: 0.4
    limits: [0.01, 5]
    unit: m/s
    help: Greatest speed of the platform in lifting, lowering or telescoping, in m/s.
    source: EN 280
  slew_speed_limit:
    value: 0.7
    limits: [0.01, 5]
    unit: m/s
    help: Greatest speed of the platform in slewing, in m/s.
    source: EN 280
  travel_dynamic_factor:
    value: 1.15
    limits: [1, 5]
    help: Factor on the wheel loads while driving.
    source: Common practice
  rolling_resistance:
    value: 0.02
    limits: [0.001, 0.5]
    help: Rolling resistance over weight.
    source: Common practice, for tyres on concrete
  tyre_adhesion:
    value: 0.6
    limits: [0.05, 1.5]
    help: Friction between tyre and ground, for steering and for traction.
    source: Common practice, for dry concrete
  axle_safety:
    value: 3
    limits: [1, 10]
    help: Least safety factor of a wheel's axle in fatigue.
    source: Common practice; ASME B106.1M leaves it to the designer
  steering_lock_margin:
    value: 10
    limits: [0, 45]
    unit: deg
    help: Degrees by which the outer wheel stays short of the angle at which the linkage locks.
    source: Common practice
  steering_error_limit:
    value: 4
    limits: [0.1, 20]
    unit: deg
    help: Degrees by which the inner wheel may depart from Ackermann's angle.
    source: LiftBench's choice
  brake_margin:
    value: 1.5
    limits: [1, 5]
    help: The brakes' torque over that which holds the loaded machine on its steepest slope.
    source: LiftBench's choice
  motor_efficiency:
    value: 0.8
    limits: [0.3, 1]
    help: Of a battery's motors with their controllers.
    source: Common practice
  battery_discharge:
    value: 0.8
    limits: [0.1, 1]
    help: The share of a battery's capacity that a day may use.
    source: Common practice, for deep-cycle lead-acid batteries
  ring_application_factor:
    value: 1.1
    limits: [1, 3]
    help: Factor on the loads of a slewing ring. Vehicle-mounted cranes take 1.25.
    source: Ring makers' catalogues
  worm_least_friction:
    value: 0.03
    limits: [0, 0.2]
    help: The friction on which a worm may count to hold its load, when oiled and shaken.
    source: LiftBench's choice
