# The control sequence of a self-propelled machine with one lift circuit.
#
# `with` and `without` keep an entry to machines that have, or lack, outriggers or raised travel. Without outriggers,
# READY is STOWED.

commands: [DEPLOY, RETRACT, UP, DOWN, STOP, FORWARD, REVERSE, BRAKE, LEFT, RIGHT, RELEASE]

# The machine itself, which the controller knows only through its switches and timers. Each starts at its first value.
plant:
  platform: [down, part way, at the top]
  outriggers: [up, part way, seated, part levelled, levelled]
  load: [within the rating, too great]
  chassis: [level, tilted]
# These change of their own accord, at any time.
free: [load, chassis]

# What closes each switch.
switches:
  bottom switch: {platform: down}
  top switch: {platform: at the top}
  overload: {load: too great}
  tilt: {chassis: tilted}
  legs up: {outriggers: up}
  legs levelled: {outriggers: levelled}

# What happens while all of these outputs are on.
motions:
  platform rises: {outputs: [pump, lift extend], moves: platform, step: 1, to: at the top}
  platform sinks: {outputs: [pump, lift retract], moves: platform, step: -1, to: down}
  legs run out: {outputs: [pump, outriggers extend], moves: outriggers, step: 1, to: seated}
  legs level: {outputs: [pump, outriggers extend, levelling control], moves: outriggers, step: 1, to: levelled}
  legs run in: {outputs: [pump, outriggers retract], moves: outriggers, step: -1, to: up}
  drives forward: {outputs: [pump, drive forward], moves: travel, step: 1}
  drives backward: {outputs: [pump, drive reverse], moves: travel, step: -1}
  creeps forward: {outputs: [pump, creep forward], moves: travel, step: 1}
  creeps backward: {outputs: [pump, creep reverse], moves: travel, step: -1}
  steers left: {outputs: [pump, steering left], moves: steering, step: 1}
  steers right: {outputs: [pump, steering right], moves: steering, step: -1}

# `stroke` is the move of the outriggers that a timer waits for, between the two places of `covers`.
timers:
  seat: {stroke: seat, covers: [up, seated], with: outriggers}
  level: {stroke: level, covers: [seated, levelled], with: outriggers}
  unload: {stroke: unload, covers: [levelled, seated], with: outriggers}
  raise legs: {stroke: raise, covers: [seated, up], with: outriggers}
  reset: {with: outriggers}

# The first is the start. `at` is the column and row in the diagram.
states:
  STOWED: {at: [2, 1]}
  FORWARD: {outputs: [pump, drive forward], at: [1, 0]}
  REVERSE: {outputs: [pump, drive reverse], at: [3, 0]}
  STEER LEFT: {outputs: [pump, steering left], at: [0, 1]}
  STEER RIGHT: {outputs: [pump, steering right], at: [4, 1]}
  SEAT: {outputs: [pump, outriggers extend], timer: seat, at: [0.4, 2.4], with: outriggers}
  LEVEL: {outputs: [pump, outriggers extend, levelling control], timer: level, at: [0.4, 4], with: outriggers}
  READY: {at: [2, 5], with: outriggers}
  LIFT: {outputs: [pump, lift extend], at: [0.4, 6.1]}
  HOLD: {at: [2, 7.3]}
  LOWER: {outputs: [pump, lift retract], at: [3.6, 6.1]}
  UNLOAD: {outputs: [pump, outriggers retract, levelling control], timer: unload, at: [3.6, 4], with: outriggers}
  RAISE LEGS: {outputs: [pump, outriggers retract], timer: raise legs, at: [3.6, 3], with: outriggers}
  RESET: {timer: reset, at: [3.6, 2], with: outriggers}
  PAUSED: {at: [2.45, 3], with: outriggers}
  CREEP FORWARD: {outputs: [pump, creep forward], at: [1.1, 10.2], with: raised travel}
  CREEP REVERSE: {outputs: [pump, creep reverse], at: [2.9, 10.2], with: raised travel}
  CREEP LEFT: {outputs: [pump, steering left], at: [0, 8.7], with: raised travel}
  CREEP RIGHT: {outputs: [pump, steering right], at: [4, 8.7], with: raised travel}
  # Commands latch, so these two arise when opposite commands do not cancel each other.
  LIFT AND LOWER: {outputs: [pump, lift extend, lift retract], at: [2, 9]}
  BOTH WAYS: {outputs: [pump, drive forward, drive reverse], at: [2, -1]}

# A transition with `by` is that interlock's doing, and goes with it. One with `unless` is what that interlock prevents.
transitions:
  - {from: [STOWED, PAUSED], event: DEPLOY, to: SEAT, with: outriggers}
  - {from: [SEAT], event: timer, to: LEVEL, with: outriggers}
  - {from: [LEVEL], event: timer, to: READY, with: outriggers}
  - {from: [READY, PAUSED], event: RETRACT, to: UNLOAD, with: outriggers}
  - {from: [UNLOAD], event: timer, to: RAISE LEGS, with: outriggers}
  - {from: [RAISE LEGS], event: timer, to: RESET, with: outriggers}
  - {from: [RESET], event: timer, to: STOWED, with: outriggers}
  - {from: [READY, HOLD], event: UP, to: LIFT}
  - {from: [HOLD], event: DOWN, to: LOWER}
  - {from: [HOLD], event: bottom switch, to: READY}
  - {from: [STOWED], event: FORWARD, to: FORWARD}
  - {from: [STOWED], event: REVERSE, to: REVERSE}
  - {from: [FORWARD, REVERSE, BOTH WAYS], event: BRAKE, to: STOWED}
  - {from: [STOWED], event: LEFT, to: STEER LEFT}
  - {from: [STOWED], event: RIGHT, to: STEER RIGHT}
  - {from: [STEER LEFT, STEER RIGHT], event: RELEASE, to: STOWED}

  - {from: [STOWED], event: UP, to: LIFT, with: raised travel}
  - {from: [READY], event: legs up, to: STOWED, with: [outriggers, raised travel]}
  - {from: [HOLD], event: FORWARD, to: CREEP FORWARD, with: raised travel}
  - {from: [HOLD], event: REVERSE, to: CREEP REVERSE, with: raised travel}
  - {from: [HOLD], event: LEFT, to: CREEP LEFT, with: raised travel}
  - {from: [HOLD], event: RIGHT, to: CREEP RIGHT, with: raised travel}
  - {from: [CREEP FORWARD, CREEP REVERSE], event: BRAKE, to: HOLD, with: raised travel}
  - {from: [CREEP LEFT, CREEP RIGHT], event: RELEASE, to: HOLD, with: raised travel}
  - from: &creeping [CREEP FORWARD, CREEP REVERSE, CREEP LEFT, CREEP RIGHT]
    event: legs levelled
    to: HOLD
    with: [outriggers, raised travel]
  - {from: *creeping, event: tilt, to: HOLD, by: tilt cut-out, with: raised travel}
  - {from: *creeping, event: STOP, to: HOLD, by: stop wins, with: raised travel}
  - {from: *creeping, event: power cut, to: HOLD, by: no restart after a power cut, with: raised travel}

  - {from: [STOWED, PAUSED], event: UP, to: LIFT, unless: lift only on outriggers, with: outriggers}
  - {from: [HOLD], event: RETRACT, to: UNLOAD, unless: retract only when lowered, with: outriggers}
  - {from: [READY, HOLD], event: FORWARD, to: FORWARD, unless: drive only when stowed, with: outriggers}
  - {from: [HOLD], event: FORWARD, to: FORWARD, unless: drive only when stowed, without: outriggers}

  - {from: [LIFT], event: DOWN, to: LOWER, by: up and down cancel}
  - {from: [LOWER], event: UP, to: LIFT, by: up and down cancel}
  - {from: [LIFT], event: DOWN, to: LIFT AND LOWER, unless: up and down cancel}
  - {from: [LOWER], event: UP, to: LIFT AND LOWER, unless: up and down cancel}
  - {from: [FORWARD], event: REVERSE, to: REVERSE, by: forward and reverse cancel}
  - {from: [REVERSE], event: FORWARD, to: FORWARD, by: forward and reverse cancel}
  - {from: [FORWARD], event: REVERSE, to: BOTH WAYS, unless: forward and reverse cancel}
  - {from: [REVERSE], event: FORWARD, to: BOTH WAYS, unless: forward and reverse cancel}

  - {from: [LIFT, LIFT AND LOWER], event: top switch, to: HOLD, by: limit switches}
  - {from: [LOWER], event: bottom switch, to: READY, by: limit switches}
  - {from: [LIFT AND LOWER], event: bottom switch, to: HOLD, by: limit switches}
  - {from: [LIFT, LIFT AND LOWER], event: overload, to: HOLD, by: overload cut-out}
  - {from: [LIFT, LIFT AND LOWER], event: tilt, to: HOLD, by: tilt cut-out}

  - {from: &lifting [LIFT, LOWER, LIFT AND LOWER], event: STOP, to: HOLD, by: stop wins}
  - {from: &legs [SEAT, LEVEL, UNLOAD, RAISE LEGS], event: STOP, to: PAUSED, by: stop wins, with: outriggers}
  - {from: &rolling [FORWARD, REVERSE, BOTH WAYS, STEER LEFT, STEER RIGHT], event: STOP, to: STOWED, by: stop wins}
  - {from: *lifting, event: power cut, to: HOLD, by: no restart after a power cut}
  - {from: *legs, event: power cut, to: PAUSED, by: no restart after a power cut, with: outriggers}
  - {from: *rolling, event: power cut, to: STOWED, by: no restart after a power cut}

# What must never happen. A hazard holds when all that it lists does: one of the `moving` motions, all of the `outputs`,
# the event just `after` which it is seen, and one of the values of each part of the plant.
interlocks:
  lift only on outriggers:
    says: The platform rises only when the outriggers have levelled the machine.
    says_if_raised: The platform rises only on the wheels, or when the outriggers have levelled the machine.
    with: outriggers
    never:
      - {moving: [platform rises], outriggers: [part way, seated, part levelled]}
      - {moving: [platform rises], outriggers: [up], without: raised travel}
  retract only when lowered:
    says: The outriggers move only with the platform down.
    with: outriggers
    never: [{moving: [legs run out, legs level, legs run in], platform: [part way, at the top]}]
  drive only when stowed:
    says: The machine drives and steers only with the platform down and any outriggers up.
    says_if_raised: With the platform raised the machine only creeps, and it never drives on its outriggers.
    never:
      - {moving: [drives forward, drives backward], platform: [part way, at the top]}
      - {moving: [steers left, steers right], platform: [part way, at the top], without: raised travel}
      - moving: [drives forward, drives backward, creeps forward, creeps backward, steers left, steers right]
        outriggers: [part way, seated, part levelled, levelled]
  up and down cancel:
    says: The two solenoids of the lift valve are never on together.
    never: [{outputs: [lift extend, lift retract]}]
  forward and reverse cancel:
    says: The two solenoids of the drive valve are never on together.
    never: [{outputs: [drive forward, drive reverse]}]
  limit switches:
    says: The platform is never driven against an end of its travel.
    never: [{moving: [platform rises], platform: [at the top]}, {moving: [platform sinks], platform: [down]}]
  overload cut-out:
    says: The platform never rises with too great a load.
    never: [{moving: [platform rises], load: [too great]}]
  tilt cut-out:
    says: The platform never rises on a tilted chassis.
    says_if_raised: The platform never rises, and the raised machine never drives, on a tilted chassis.
    never: [{moving: [platform rises, creeps forward, creeps backward], chassis: [tilted]}]
  stop wins:
    says: Nothing moves after STOP, in any state.
    never: [{after: STOP, outputs: [pump]}]
  no restart after a power cut:
    says: The holding valves keep every load while the power is off, and nothing moves when it returns.
    never: [{after: power cut, outputs: [pump]}]
