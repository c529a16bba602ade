# Limits of cylinders and their circuit, which every rule set includes.
name: hydraulics
values:
  seal_friction:
    value: constant
    choices: [constant, by pressure]
    help: Whether a cylinder has cylinder_efficiency, or 0.85 at 20 bar rising to 0.97 at 250 bar.
  platform_speed_limit:
    value: 0.15
    limits: [0.01, 5]
    unit: m/s
    help: Greatest speed of the platform in lifting, lowering or telescoping, in m/s.
    source: EN 1570-1
    confirmed: true
  barrel_pressure_factor:
    value: 2
    limits: [1, 10]
    help: A barrel takes this times its greatest pressure without yield. EN 81-2 has 3.91.
    source: EN 280
  barrel_allowance:
    value: 0
    limits: [0, 10]
    unit: mm
    help: Added to the wall that a barrel needs, in mm. EN 81-2 has 1.
    source: EN 280
  relief_margin:
    value: 1.1
    limits: [1, 2]
    help: Least relief setting over the greatest working pressure of the pump.
    source: Common practice
  oil_speed_limit:
    value: 4.6
    limits: [0.5, 15]
    unit: m/s
    help: Greatest speed of the oil in a hose, in m/s.
    source: Common practice
  tank_dwell:
    value: 1
    limits: [0, 10]
    unit: min
    help: Minutes of the pump's flow that stay in the tank with every cylinder out.
    source: Common practice
