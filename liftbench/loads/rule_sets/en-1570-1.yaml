name: EN 1570-1
include: [hydraulics, table]
values:
  yield_safety:
    value: 1.5152
    limits: [1, 20]
    help: Yield strength over permissible stress.
    source: EN 1570-1, 0.66 fy
  ultimate_safety:
    value: 2
    limits: [1, 20]
    help: Ultimate strength over permissible stress.
    source: EN 1570-1, 0.50 fu
  dynamic_factor:
    value: 1.4
    limits: [1, 5]
    help: Factor on the rated load and the machine's weight.
    source: EN 1570-1, the highest lifting category
  side_force:
    value: 0.1
    limits: [0, 1]
    help: Horizontal force at deck level, over the rated load.
    source: EN 1570-1
  cycles:
    value: 128000
    limits: [1, 1000000000]
    help: Lift cycles in the machine's life.
    source: EN 1570-1

# The share of the rated load, and the stretch of the deck's length and width that it covers.
placements:
  centred: {share: 1, length: [0, 1], width: [0, 1]}
  hinge end: {share: 0.5, length: [0, 0.5], width: [0, 1]}
  roller end: {share: 0.5, length: [0.5, 1], width: [0, 1]}
  left side: {share: 0.33334, length: [0, 1], width: [0.5, 1]}
  right side: {share: 0.33334, length: [0, 1], width: [0, 0.5]}
