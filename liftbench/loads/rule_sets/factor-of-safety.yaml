name: factor of safety
include: [hydraulics, table]
values:
  yield_safety:
    value: 2
    limits: [1, 20]
    help: Yield strength over permissible stress.
    source: The designer's choice
  ultimate_safety:
    value: 1
    limits: [1, 20]
    help: Ultimate strength over permissible stress.
    source: The designer's choice
  dynamic_factor:
    value: 1
    limits: [1, 5]
    help: Factor on the rated load and the machine's weight.
    source: The designer's choice
  side_force:
    value: 0.1
    limits: [0, 1]
    help: Horizontal force at deck level, over the rated load.
    source: The designer's choice
  cycles:
    value: 128000
    limits: [1, 1000000000]
    help: Lift cycles in the machine's life.
    source: The designer's choice

# The share of the rated load, and the stretch of the deck's length and width that it covers.
placements:
  centred: {share: 1, length: [0.25, 0.75], width: [0, 1]}
  hinge end: {share: 1, length: [0, 0.5], width: [0, 1]}
  roller end: {share: 1, length: [0.5, 1], width: [0, 1]}
  left side: {share: 1, length: [0, 1], width: [0.5, 1]}
  right side: {share: 1, length: [0, 1], width: [0, 0.5]}
