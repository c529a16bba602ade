# What the rule sets of lift tables start from. It is not a rule set itself.
name: table
values:
  fault_safety:
    value: 1.1
    limits: [1, 20]
    help: Yield strength over permissible stress in class C, the exceptional loads.
    source: FEM 1.001, as for work platforms
  overload_factor:
    value: 1.25
    limits: [1, 3]
    help: The static test load over the rated load.
    source: EN 1570-1
  pallet_length:
    value: 1200
    limits: [200, 5000]
    unit: mm
    help: Of the pallet that carries the whole rated load, in mm.
    source: EN 13698-1
  pallet_width:
    value: 800
    limits: [200, 5000]
    unit: mm
    help: Of that pallet, in mm.
    source: EN 13698-1
  truck_capacity:
    value: 2500
    limits: [1, 100000]
    unit: kg
    help: The most that a pallet truck brings on at a time, with its own mass, in kg.
    source: Common hand pallet trucks
  truck_wheelbase:
    value: 1200
    limits: [300, 3000]
    unit: mm
    help: From the steering wheels to the forks' rollers, in mm.
    source: Common hand pallet trucks
  truck_track:
    value: 380
    limits: [100, 2000]
    unit: mm
    help: Between the middles of the forks, in mm.
    source: Common hand pallet trucks
  fork_share:
    value: 0.6
    limits: [0.1, 1]
    help: Of a truck's load, on the forks' rollers.
    source: The lever rule, for a pallet's middle 0.48 m from them
  rolling_factor:
    value: 1.1
    limits: [1, 3]
    help: On a load as it rolls on.
    source: LiftBench's choice
  arm_gap:
    value: 30
    limits: [0, 500]
    unit: mm
    help: Least gap between two scissor arms that pass one another, in mm.
    source: EN 1570-1
  finger_gap:
    value: 25
    limits: [0, 500]
    unit: mm
    help: Least gap where a finger could be caught, in mm.
    source: EN 1570-1
  toe_gap:
    value: 50
    limits: [0, 500]
    unit: mm
    help: Least gap under the edge of a closed deck, in mm.
    source: EN 1570-1
  pit_gap:
    value: 20
    limits: [0, 500]
    unit: mm
    help: Widest gap between a trip frame and the wall of its pit, in mm.
    source: EN 1570-1
  trip_response_time:
    value: 0.2
    limits: [0.01, 5]
    unit: s
    help: From the opening of a trip frame's switch until the deck stands still, in s.
    source: LiftBench's choice, for a contactor and a solenoid valve
  trip_switch_travel:
    value: 5
    limits: [0, 100]
    unit: mm
    help: How far a trip frame rises before a switch opens, in mm.
    source: LiftBench's choice
  trip_force_limit:
    value: 150
    limits: [1, 1000]
    unit: N
    help: The most force that a trip frame may need, in N.
    source: EN 1570-1
  burst_valve_margin:
    value: 1.3
    limits: [1, 5]
    help: The flow at which a hose-burst valve shuts is at least this times the flow in lowering.
    source: Valve makers' advice, from memory
  burst_speed_limit:
    value: 0.225
    limits: [0.01, 5]
    unit: m/s
    help: Greatest speed of the deck as a hose-burst valve shuts, in m/s.
    source: 1.5 times the greatest speed of EN 1570-1
  slinging_factor:
    value: 2
    limits: [1, 10]
    help: On the machine's weight, as it hangs from its lifting eyes.
    source: LiftBench's choice

loads:
  side_force: Along and across the deck, each way in turn.
  truck: A pallet truck that rolls across the deck, in place of the payload.
  relief_load: As much more on the deck as the relief valve lets the table lift.
  friction: Of the pins and rollers, in lifting.

classes:
  A: {yield: yield_safety, ultimate: ultimate_safety}
  B: {yield: yield_safety, ultimate: ultimate_safety}
  C: {yield: fault_safety}

combinations:
  lifting: {class: A, weight: dynamic_factor, payload: dynamic_factor, side_force: 1, friction: 1}
  loading: {class: A, weight: 1, truck: rolling_factor}
  overload test: {class: C, weight: 1, payload: overload_factor}
  overloaded: {class: A, weight: 1, relief_load: 1}
  stalled: {class: C, weight: 1, stall: 1}
  one cylinder: {class: C, weight: 1, payload: 1, failed_cylinder: 1}

# LiftBench's choice: no standard gives the shares.
duty_cycle:
  spread: 50%
  goods: 25%, pallet, rolled on
  part loads: 25%, off centre
