name: plain factor of safety
include: [hydraulics, mobile, platform]
values:
  safety_a:
    value: 3
    help: Yield strength over permissible stress in service.
    source: The designer's choice
  safety_b:
    value: 3
    help: The same in a combination that is added to class B.
    source: The designer's choice
  safety_c:
    value: 1.5
    source: The designer's choice
  overturning_ratio:
    value: 1.3
    source: The designer's choice

combinations:
  working: {class: A, weight: 1, payload: 1, tilt: 1, manual: 1, wind: 1}
  moving: {class: A, weight: 1, payload: 1, tilt: 1, dynamic: 1, travel: 1, wind: 1}
  moving empty: {class: A, weight: 1, tilt: 1, dynamic: 1, travel: 1, wind: 1}
  overload test: {class: C, weight: 1, payload: overload_factor, tilt: 1, dynamic: 1}
  parked: {class: C, weight: 1, tilt: 1, parked_wind: 1}
  stability working: {class: stability, weight: 1, payload: 1, tilt: 1, wind: 1, manual: 1}
  stability lifting: {class: stability, weight: 1, payload: 1, tilt: 1, wind: 1, dynamic: 1}
  stability driving: {class: stability, weight: 1, payload: 1, tilt: 1, wind: 1, travel: 1}
  stability parked: {class: stability, weight: 1, tilt: 1, parked_wind: 1}
