# The control sequence of a slab scissor lift. sequence.yaml explains the form.

commands: [UP, DOWN, STOP, FORWARD, REVERSE, BRAKE, LEFT, RIGHT, RELEASE]

# The platform is `low` where the gap between the arms could trap a hand.
plant:
  platform: [down, low, part way, at the outdoor height, at the top]
  load: [within the rating, too great]
  chassis: [level, tilted]
  pothole guards: [free to swing down, blocked]
  key: [indoors, outdoors]
free: [load, chassis, pothole guards, key]

switches:
  bottom switch: {platform: down}
  pause switch: {platform: low}
  outdoor switch: {platform: at the outdoor height}
  top switch: {platform: at the top}
  overload: {load: too great}
  tilt: {chassis: tilted}
  guards blocked: {pothole guards: blocked}
  key indoors: {key: indoors}
  key outdoors: {key: outdoors}

motions:
  platform rises: {outputs: [pump, lift extend], moves: platform, step: 1, to: at the top}
  platform sinks: {outputs: [pump, lift retract], moves: platform, step: -1, to: down}
  platform closes: {outputs: [pump, closing], moves: platform, step: -1, to: down}
  drives forward: {outputs: [drive forward], moves: travel, step: 1}
  drives backward: {outputs: [drive reverse], moves: travel, step: -1}
  creeps forward: {outputs: [creep forward], moves: travel, step: 1}
  creeps backward: {outputs: [creep reverse], moves: travel, step: -1}
  steers left: {outputs: [pump, steering left], moves: steering, step: 1}
  steers right: {outputs: [pump, steering right], moves: steering, step: -1}

timers:
  pause: {seconds: 3}

# Each of `outputs_with` is on too, in a machine that has the feature named.
states:
  STOWED: {at: [2, 1]}
  FORWARD: {outputs: [drive forward], outputs_with: {pump: hydraulic drive}, at: [1, 0]}
  REVERSE: {outputs: [drive reverse], outputs_with: {pump: hydraulic drive}, at: [3, 0]}
  STEER LEFT: {outputs: [pump, steering left], at: [0, 1]}
  STEER RIGHT: {outputs: [pump, steering right], at: [4, 1]}
  LIFT: {outputs: [pump, lift extend], at: [0.8, 2.6]}
  LIFT OUTDOORS: {outputs: [pump, lift extend], at: [0, 4.9], with: outdoor rating}
  HOLD: {at: [2, 5.4]}
  LOWER: {outputs: [pump, lift retract], at: [3.2, 5.4]}
  PAUSE: {timer: pause, at: [4.3, 5.4]}
  PAUSED: {at: [4.3, 4.1]}
  CLOSE: {outputs: [pump, closing], at: [4.3, 2.2]}
  CREEP FORWARD: {outputs: [creep forward], outputs_with: {pump: hydraulic drive}, at: [1.1, 8.6], with: raised travel}
  CREEP REVERSE: {outputs: [creep reverse], outputs_with: {pump: hydraulic drive}, at: [2.9, 8.6], with: raised travel}
  CREEP LEFT: {outputs: [pump, steering left], at: [0, 7.1], with: raised travel}
  CREEP RIGHT: {outputs: [pump, steering right], at: [4, 7.1], with: raised travel}

transitions:
  - {from: [STOWED, HOLD, PAUSED], event: UP, to: LIFT}
  - {from: [HOLD], event: DOWN, to: LOWER}
  - {from: [HOLD], event: bottom switch, to: STOWED}
  - {from: [STOWED], event: FORWARD, to: FORWARD}
  - {from: [STOWED], event: REVERSE, to: REVERSE}
  - {from: [FORWARD, REVERSE], event: BRAKE, to: STOWED}
  - {from: [STOWED], event: LEFT, to: STEER LEFT}
  - {from: [STOWED], event: RIGHT, to: STEER RIGHT}
  - {from: [STEER LEFT, STEER RIGHT], event: RELEASE, to: STOWED}

  - {from: [HOLD], event: FORWARD, to: CREEP FORWARD, with: raised travel}
  - {from: [HOLD], event: REVERSE, to: CREEP REVERSE, with: raised travel}
  - {from: [HOLD], event: LEFT, to: CREEP LEFT, with: raised travel}
  - {from: [HOLD], event: RIGHT, to: CREEP RIGHT, with: raised travel}
  - {from: &creeping [CREEP FORWARD, CREEP REVERSE], event: BRAKE, to: HOLD, with: raised travel}
  - {from: &turning [CREEP LEFT, CREEP RIGHT], event: RELEASE, to: HOLD, with: raised travel}
  - {from: [HOLD], event: FORWARD, to: FORWARD, unless: drive only when stowed}

  - {from: [LOWER], event: pause switch, to: PAUSE, by: pause in lowering}
  - {from: [PAUSE], event: timer, to: PAUSED}
  - {from: [PAUSED], event: DOWN, to: CLOSE}
  - {from: [LIFT], event: key outdoors, to: LIFT OUTDOORS, by: outdoor height, with: outdoor rating}
  - {from: [LIFT OUTDOORS], event: key indoors, to: LIFT, with: outdoor rating}
  - {from: [LIFT OUTDOORS], event: outdoor switch, to: HOLD, with: outdoor rating}

  - {from: [LOWER, CLOSE], event: bottom switch, to: STOWED, by: limit switches}
  - {from: [LIFT], event: top switch, to: HOLD, by: limit switches}
  - {from: [LIFT], event: overload, to: HOLD, by: overload cut-out}
  - {from: [LIFT], event: tilt, to: HOLD, by: tilt cut-out}
  - {from: [LIFT], event: guards blocked, to: HOLD, by: pothole guards, with: pothole guards}
  - {from: [LIFT OUTDOORS], event: top switch, to: HOLD, by: limit switches, with: outdoor rating}
  - {from: [LIFT OUTDOORS], event: overload, to: HOLD, by: overload cut-out, with: outdoor rating}
  - {from: [LIFT OUTDOORS], event: tilt, to: HOLD, by: tilt cut-out, with: outdoor rating}
  - {from: [LIFT OUTDOORS], event: guards blocked, to: HOLD, by: pothole guards, with: [outdoor rating, pothole guards]}
  - {from: *creeping, event: overload, to: HOLD, by: overload cut-out, with: raised travel}
  - {from: *creeping, event: tilt, to: HOLD, by: tilt cut-out, with: raised travel}
  - {from: *creeping, event: guards blocked, to: HOLD, by: pothole guards, with: [raised travel, pothole guards]}

  - {from: &lifting [LIFT, LOWER, CLOSE], event: STOP, to: HOLD, by: stop wins}
  - {from: [LIFT OUTDOORS], event: STOP, to: HOLD, by: stop wins, with: outdoor rating}
  - {from: &rolling [FORWARD, REVERSE, STEER LEFT, STEER RIGHT], event: STOP, to: STOWED, by: stop wins}
  - {from: *creeping, event: STOP, to: HOLD, by: stop wins, with: raised travel}
  - {from: *turning, event: STOP, to: HOLD, by: stop wins, with: raised travel}
  - {from: *lifting, event: power cut, to: HOLD, by: no restart after a power cut}
  - {from: [LIFT OUTDOORS], event: power cut, to: HOLD, by: no restart after a power cut, with: outdoor rating}
  - {from: *rolling, event: power cut, to: STOWED, by: no restart after a power cut}
  - {from: *creeping, event: power cut, to: HOLD, by: no restart after a power cut, with: raised travel}
  - {from: *turning, event: power cut, to: HOLD, by: no restart after a power cut, with: raised travel}

interlocks:
  drive only when stowed:
    says: The machine drives and steers only with the platform down.
    says_if_raised: With the platform raised the machine only creeps.
    never:
      - {moving: [drives forward, drives backward], platform: &raised [low, part way, at the outdoor height, at the top]}
      - {moving: [steers left, steers right], platform: *raised, without: raised travel}
  pause in lowering:
    says: Lowering stops by itself before the arms could trap a hand, and goes on only after a pause and a new command.
    never: [{moving: [platform sinks], platform: [low]}]
  pothole guards:
    says: The platform never rises, and the raised machine never drives, while a pothole guard cannot swing down.
    with: pothole guards
    never: [{moving: [platform rises, creeps forward, creeps backward], pothole guards: [blocked]}]
  outdoor height:
    says: With the key at outdoors, the platform never rises above its outdoor height.
    with: outdoor rating
    never: [{moving: [platform rises], key: [outdoors], platform: [at the outdoor height]}]
  limit switches:
    says: The platform is never driven against an end of its travel.
    never:
      - {moving: [platform rises], platform: [at the top]}
      - {moving: [platform sinks, platform closes], platform: [down]}
  overload cut-out:
    says: The platform never rises, and the raised machine never drives, with too great a load.
    never: [{moving: [platform rises, creeps forward, creeps backward], load: [too great]}]
  tilt cut-out:
    says: The platform never rises, and the raised machine never drives, on a tilted chassis.
    never: [{moving: [platform rises, creeps forward, creeps backward], chassis: [tilted]}]
  stop wins:
    says: Nothing moves after STOP, in any state.
    never:
      - {after: STOP, outputs: [pump]}
      - {after: STOP, moving: &travelling [drives forward, drives backward, creeps forward, creeps backward]}
  no restart after a power cut:
    says: The holding valves and the brakes keep every load while the power is off, and nothing moves when it returns.
    never: [{after: power cut, outputs: [pump]}, {after: power cut, moving: *travelling}]
