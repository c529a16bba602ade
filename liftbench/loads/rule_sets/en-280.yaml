name: EN 280
include: [hydraulics, mobile, platform]
values:
  wind_stability_factor:
    value: 1.1
    limits: [1, 5]
    help: On the wind, in overturning.
    source: EN 280:2013 5.2.4
  manual_stability_factor:
    value: 1.1
    limits: [1, 5]
    help: On the manual force, in overturning.
    source: EN 280:2013 5.2.4

combinations:
  working: {class: A, weight: 1, payload: 1, tilt: 1, manual: 1}
  moving: {class: A, weight: 1, payload: 1, tilt: 1, dynamic: 1, travel: 1}
  working in wind: {class: B, weight: 1, payload: 1, tilt: 1, manual: 1, wind: 1}
  moving in wind: {class: B, weight: 1, payload: 1, tilt: 1, dynamic: 1, travel: 1, wind: 1}
  moving empty: {class: A, weight: 1, tilt: 1, dynamic: 1, travel: 1}
  moving empty in wind: {class: B, weight: 1, tilt: 1, dynamic: 1, travel: 1, wind: 1}
  overload test: {class: C, weight: 1, payload: overload_factor, tilt: 1, dynamic: 1}
  parked: {class: C, weight: 1, tilt: 1, parked_wind: 1}
  stability working:
    {class: stability, weight: 1, payload: 1, tilt: 1, wind: wind_stability_factor,
     manual: manual_stability_factor}
  stability lifting:
    {class: stability, weight: 1, payload: 1, tilt: 1, wind: wind_stability_factor, dynamic: 1}
  stability driving:
    {class: stability, weight: 1, payload: 1, tilt: 1, wind: wind_stability_factor, travel: 1}
  stability overload test: {class: stability, weight: 1, payload: overload_factor, tilt: 1, dynamic: 1}
  stability parked: {class: stability, weight: 1, tilt: 1, parked_wind: wind_stability_factor}
