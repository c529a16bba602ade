name: A1 to C2
include: [hydraulics, mobile, platform]
values:
  weight_factor:
    value: 1.1
    limits: [1, 5]
    help: On the machine's weight, where it does harm.
    source: A published design to ISO 16369 and EN 12159
  load_factor:
    value: 1.2
    limits: [1, 5]
    help: On every other load, where it does harm.
    source: A published design to ISO 16369 and EN 12159
  safety_a:
    value: 1.5
    source: A published design to ISO 16369 and EN 12159
  safety_b:
    value: 1.33
    source: A published design to ISO 16369 and EN 12159
  safety_c:
    value: 1.25
    source: A published design to ISO 16369 and EN 12159
  tool_mass:
    value: 40
    source: A published design to ISO 16369 and EN 12159
  least_equipment:
    value: 0
    source: A published design to ISO 16369 and EN 12159
  person_height:
    value: 1100
    source: A published design to ISO 16369 and EN 12159
  equipment_height:
    value: 1100
    source: A published design to ISO 16369 and EN 12159
  patch_pressure:
    value: 4
    source: A published design to ISO 16369 and EN 12159
  least_patch:
    value: 0
    source: A published design to ISO 16369 and EN 12159
  greatest_patch:
    value: 0.8
    source: A published design to ISO 16369 and EN 12159
  manual_force:
    value: 200
    source: A published design to ISO 16369 and EN 12159
  further_manual_force:
    value: 100
    source: A published design to ISO 16369 and EN 12159
  dynamic_share:
    value: 0.15
    source: A published design to ISO 16369 and EN 12159
  wind_speed:
    value: 20
    source: A published design to ISO 16369 and EN 12159
  least_wind_pressure:
    value: 250
    source: A published design to ISO 16369 and EN 12159
  open_shape_factor:
    value: 1.2
    source: A published design to ISO 16369 and EN 12159
  box_shape_factor:
    value: 1.2
    source: A published design to ISO 16369 and EN 12159
  flat_shape_factor:
    value: 1.2
    source: A published design to ISO 16369 and EN 12159
  round_shape_factor:
    value: 1.2
    source: A published design to ISO 16369 and EN 12159
  person_shape_factor:
    value: 1.2
    source: A published design to ISO 16369 and EN 12159

# The published table leaves out the chassis's tilt, the payload in B3, and overturning. They are put in here.
combinations:
  A1:
    {class: A, weight: weight_factor, payload: load_factor, tilt: load_factor,
     manual: load_factor}
  A2:
    {class: A, weight: weight_factor, payload: load_factor, tilt: load_factor,
     dynamic: load_factor}
  B1:
    {class: B, weight: weight_factor, payload: load_factor, tilt: load_factor,
     manual: load_factor, wind: load_factor}
  B2:
    {class: B, weight: weight_factor, payload: load_factor, tilt: load_factor,
     dynamic: load_factor, wind: load_factor}
  B3:
    {class: B, weight: weight_factor, payload: load_factor, tilt: load_factor,
     hoisting: load_factor, wind: load_factor}
  C1:
    {class: C, weight: weight_factor, payload: load_factor, tilt: load_factor}
  C2:
    {class: C, weight: weight_factor, tilt: load_factor, parked_wind: load_factor}
  stability B1:
    {class: stability, weight: weight_factor, payload: load_factor, tilt: 1, wind: load_factor,
     manual: load_factor}
  stability B2:
    {class: stability, weight: weight_factor, payload: load_factor, tilt: 1, wind: load_factor,
     dynamic: load_factor}
  stability B3:
    {class: stability, weight: weight_factor, payload: load_factor, tilt: 1, wind: load_factor,
     hoisting: load_factor}
  stability driving:
    {class: stability, weight: weight_factor, payload: load_factor, tilt: 1, wind: load_factor,
     travel: load_factor}
  stability C2:
    {class: stability, weight: weight_factor, tilt: 1, parked_wind: load_factor}
