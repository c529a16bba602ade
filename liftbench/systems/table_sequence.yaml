# The control sequence of a lift table with a trip frame. sequence.yaml says what each entry means.

commands: [UP, DOWN, RELEASE, STOP]

plant:
  platform: [down, part way, at the top]
  trip frame: [hanging, lifted]
free: [trip frame]

switches:
  bottom switch: {platform: down}
  top switch: {platform: at the top}
  trip switch: {trip frame: lifted}

motions:
  platform rises: {outputs: [pump, lift extend], moves: platform, step: 1, to: at the top}
  platform sinks: {outputs: [pump, lift retract], moves: platform, step: -1, to: down}

timers: {}

states:
  HOLD: {at: [2, 1]}
  LIFT: {outputs: [pump, lift extend], at: [0.4, 2.4]}
  LOWER: {outputs: [pump, lift retract], at: [3.6, 2.4]}
  # It ignores DOWN, so the deck must be raised off the obstacle first.
  TRIPPED: {at: [2, 3.8]}

transitions:
  - {from: [HOLD, TRIPPED], event: UP, to: LIFT}
  - {from: [HOLD], event: DOWN, to: LOWER}
  - {from: [LIFT, LOWER], event: RELEASE, to: HOLD, by: hold to run}
  - {from: [LIFT], event: top switch, to: HOLD, by: limit switches}
  - {from: [LOWER], event: bottom switch, to: HOLD, by: limit switches}
  - {from: [LOWER], event: trip switch, to: TRIPPED, by: trip frame}
  - {from: [LIFT, LOWER], event: STOP, to: HOLD, by: stop wins}
  - {from: [LIFT, LOWER], event: power cut, to: HOLD, by: no restart after a power cut}

interlocks:
  trip frame:
    says: The deck never sinks while its trip frame is lifted.
    never: [{moving: [platform sinks], trip frame: [lifted]}]
  hold to run:
    says: Nothing moves once the button is let go.
    never: [{after: RELEASE, outputs: [pump]}]
  limit switches:
    says: The platform is never driven against an end of its travel.
    never: [{moving: [platform rises], platform: [at the top]}, {moving: [platform sinks], platform: [down]}]
  stop wins:
    says: Nothing moves after STOP, in any state.
    never: [{after: STOP, outputs: [pump]}]
  no restart after a power cut:
    says: The holding valves keep every load while the power is off, and nothing moves when it returns.
    never: [{after: power cut, outputs: [pump]}]
