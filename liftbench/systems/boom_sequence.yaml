# The control sequence of a boom lift with a jib. sequence.yaml explains the form.

commands: [RISER UP, RISER DOWN, BOOM UP, BOOM DOWN, EXTEND, RETRACT, JIB UP, JIB DOWN, SLEW LEFT, SLEW RIGHT, STOP,
           FORWARD, REVERSE, BRAKE, LEFT, RIGHT, RELEASE]

# The platform is down while the switches of the riser, the boom, the telescope and the jib are all closed.
plant:
  platform: [down, part way, at the top]
  load: [within the rating, too great]
  chassis: [level, tilted]
  turret: [in line, turned]
# The turret is taken to turn at any time, which covers its slewing either way.
free: [load, chassis, turret]

switches:
  stowed switches: {platform: down, turret: in line}
  down switches: {platform: down}
  turret switch: {turret: turned}
  top switches: {platform: at the top}
  overload: {load: too great}
  tilt: {chassis: tilted}

motions:
  riser rises: {outputs: [pump, riser extend], moves: platform, step: 1, to: at the top}
  riser sinks: {outputs: [pump, riser retract], moves: platform, step: -1, to: down}
  boom rises: {outputs: [pump, boom extend], moves: platform, step: 1, to: at the top}
  boom sinks: {outputs: [pump, boom retract], moves: platform, step: -1, to: down}
  boom extends: {outputs: [pump, telescope extend], moves: platform, step: 1, to: at the top}
  boom retracts: {outputs: [pump, telescope retract], moves: platform, step: -1, to: down}
  jib rises: {outputs: [pump, jib extend], moves: platform, step: 1, to: at the top}
  jib sinks: {outputs: [pump, jib retract], moves: platform, step: -1, to: down}
  slews left: {outputs: [pump, slewing left], moves: slewing, step: 1}
  slews right: {outputs: [pump, slewing right], moves: slewing, step: -1}
  drives forward: {outputs: [pump, drive forward], moves: travel, step: 1}
  drives backward: {outputs: [pump, drive reverse], moves: travel, step: -1}
  creeps forward: {outputs: [pump, creep forward], moves: travel, step: 1}
  creeps backward: {outputs: [pump, creep reverse], moves: travel, step: -1}
  steers left: {outputs: [pump, steering left], moves: steering, step: 1}
  steers right: {outputs: [pump, steering right], moves: steering, step: -1}

timers: {}

states:
  STOWED: {at: [1.3, 6]}
  FORWARD: {outputs: [pump, drive forward], outputs_with: &rocking {axle free: oscillating axle}, at: [0.3, 2]}
  REVERSE: {outputs: [pump, drive reverse], outputs_with: *rocking, at: [0, 4.6]}
  STEER LEFT: {outputs: [pump, steering left], at: [0, 7.4]}
  STEER RIGHT: {outputs: [pump, steering right], at: [0.3, 10]}
  RISER UP: {outputs: [pump, riser extend], at: [3.1, 0]}
  BOOM UP: {outputs: [pump, boom extend, levelling retract], at: [3, 2.4]}
  EXTEND: {outputs: [pump, telescope extend], at: [2.7, 4.4]}
  JIB UP: {outputs: [pump, jib extend], at: [2.7, 7.6]}
  SLEW LEFT: {outputs: [pump, slewing left], at: [3, 9.6]}
  HOLD: {at: [5, 6]}
  RISER DOWN: {outputs: [pump, riser retract], at: [5, 1]}
  BOOM DOWN: {outputs: [pump, boom retract, levelling extend], at: [6.4, 1.6]}
  RETRACT: {outputs: [pump, telescope retract], at: [7.2, 3.2]}
  JIB DOWN: {outputs: [pump, jib retract], at: [7.4, 5]}
  SLEW RIGHT: {outputs: [pump, slewing right], at: [3.1, 12]}
  CREEP FORWARD: {outputs: [pump, creep forward], at: [7.4, 7], with: raised travel}
  CREEP REVERSE: {outputs: [pump, creep reverse], at: [7.2, 8.8], with: raised travel}
  CREEP LEFT: {outputs: [pump, steering left], at: [6.4, 10.4], with: raised travel}
  CREEP RIGHT: {outputs: [pump, steering right], at: [5, 11], with: raised travel}

transitions:
  - {from: [STOWED, HOLD], event: RISER UP, to: RISER UP}
  - {from: [STOWED, HOLD], event: BOOM UP, to: BOOM UP}
  - {from: [STOWED, HOLD], event: EXTEND, to: EXTEND}
  - {from: [STOWED, HOLD], event: JIB UP, to: JIB UP}
  - {from: [STOWED, HOLD], event: SLEW LEFT, to: SLEW LEFT}
  - {from: [STOWED, HOLD], event: SLEW RIGHT, to: SLEW RIGHT}
  - {from: [HOLD], event: RISER DOWN, to: RISER DOWN}
  - {from: [HOLD], event: BOOM DOWN, to: BOOM DOWN}
  - {from: [HOLD], event: RETRACT, to: RETRACT}
  - {from: [HOLD], event: JIB DOWN, to: JIB DOWN}
  - {from: &raising [RISER UP, BOOM UP, EXTEND, JIB UP], event: RELEASE, to: HOLD}
  - {from: &lowering [RISER DOWN, BOOM DOWN, RETRACT, JIB DOWN], event: RELEASE, to: HOLD}
  - {from: &slewing [SLEW LEFT, SLEW RIGHT], event: RELEASE, to: HOLD}
  - {from: [HOLD], event: stowed switches, to: STOWED}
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
  - {from: [STOWED], event: turret switch, to: HOLD, by: drive only when stowed}
  - {from: [FORWARD, REVERSE, STEER LEFT, STEER RIGHT], event: turret switch, to: STOWED, by: drive only when stowed}

  - {from: *raising, event: top switches, to: HOLD, by: limit switches}
  - {from: *lowering, event: down switches, to: HOLD, by: limit switches}
  - {from: *raising, event: overload, to: HOLD, by: overload cut-out}
  - {from: [RISER DOWN, BOOM DOWN, JIB DOWN], event: overload, to: HOLD, by: overload cut-out}
  - {from: *slewing, event: overload, to: HOLD, by: overload cut-out}
  - {from: *creeping, event: overload, to: HOLD, by: overload cut-out, with: raised travel}
  - {from: *raising, event: tilt, to: HOLD, by: tilt cut-out}
  - {from: *creeping, event: tilt, to: HOLD, by: tilt cut-out, with: raised travel}

  - {from: *raising, event: STOP, to: HOLD, by: stop wins}
  - {from: *lowering, event: STOP, to: HOLD, by: stop wins}
  - {from: *slewing, event: STOP, to: HOLD, by: stop wins}
  - {from: &rolling [FORWARD, REVERSE, STEER LEFT, STEER RIGHT], event: STOP, to: STOWED, by: stop wins}
  - {from: *creeping, event: STOP, to: HOLD, by: stop wins, with: raised travel}
  - {from: *turning, event: STOP, to: HOLD, by: stop wins, with: raised travel}
  - {from: *raising, event: power cut, to: HOLD, by: no restart after a power cut}
  - {from: *lowering, event: power cut, to: HOLD, by: no restart after a power cut}
  - {from: *slewing, event: power cut, to: HOLD, by: no restart after a power cut}
  - {from: *rolling, event: power cut, to: STOWED, by: no restart after a power cut}
  - {from: *creeping, event: power cut, to: HOLD, by: no restart after a power cut, with: raised travel}
  - {from: *turning, event: power cut, to: HOLD, by: no restart after a power cut, with: raised travel}

interlocks:
  drive only when stowed:
    says: The machine drives and steers only with the riser, the boom and the jib stowed and the turret in line.
    says_if_raised: With the riser, the boom or the jib raised, or the turret turned, the machine only creeps.
    never:
      - {moving: [drives forward, drives backward], platform: &raised [part way, at the top]}
      - {moving: [steers left, steers right], platform: *raised, without: raised travel}
      - {moving: [drives forward, drives backward], turret: [turned]}
      - {outputs: [axle free], platform: *raised, with: oscillating axle}
      - {outputs: [axle free], turret: [turned], with: oscillating axle}
  limit switches:
    says: The platform is never driven against an end of its travel.
    never:
      - {moving: &rising [riser rises, boom rises, boom extends, jib rises], platform: [at the top]}
      - {moving: [riser sinks, boom sinks, boom retracts, jib sinks], platform: [down]}
  overload cut-out:
    says: With too great a load, the boom may only be drawn in. Lowering it or the jib could take the load further out.
    never:
      - {moving: *rising, load: [too great]}
      - moving: [riser sinks, boom sinks, jib sinks, slews left, slews right, creeps forward, creeps backward]
        load: [too great]
  tilt cut-out:
    says: On a tilted chassis nothing rises or extends, and the raised machine never drives.
    never: [{moving: *rising, chassis: [tilted]}, {moving: [creeps forward, creeps backward], chassis: [tilted]}]
  stop wins:
    says: Nothing moves after STOP, in any state.
    never: [{after: STOP, outputs: [pump]}]
  no restart after a power cut:
    says: The holding valves keep every load while the power is off, and nothing moves when it returns.
    never: [{after: power cut, outputs: [pump]}]
