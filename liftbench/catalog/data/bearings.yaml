# Plain bearings. Pressures are on bore x length, and are their makers' limits.
# moving, at_rest: MPa. speed: m/s. pv: MPa m/s. shaft: the pin's tolerance class. roughness: its Ra, in micrometres.
# sizes: rows of [bore, outside] in mm. A bore that is not listed is made to order, with the wall of the next one up.
# greased: yes if it must be fed through a grease way in its pin. It may be left out.
# The sizes, and every pv but that of PTFE, are unconfirmed.
steel-backed POM:
  standard: ISO 3547
  moving: 120
  at_rest: 250
  speed: 2.5
  pv: 2.8
  shaft: h8
  roughness: 0.8
  sizes: &wrapped
    [[8, 10], [10, 12], [12, 14], [14, 16], [15, 17], [16, 18], [18, 20], [20, 23], [22, 25], [25, 28], [28, 32], [30, 34],
     [32, 36], [35, 39], [36, 40], [38, 42], [40, 44], [45, 50], [50, 55], [55, 60], [60, 65], [65, 70], [70, 75], [75, 80], [80, 85], [85, 90],
     [90, 95], [95, 100], [100, 105], [105, 110], [110, 115], [115, 120], [120, 125], [125, 130], [130, 135], [135, 140],
     [140, 145], [150, 155], [160, 165], [170, 175], [180, 185], [200, 205]]
steel-backed PTFE:
  standard: ISO 3547
  moving: 80
  at_rest: 250
  speed: 2
  pv: 1.8
  shaft: f7
  roughness: 0.4
  sizes: *wrapped
filament wound:
  standard: ISO 4379
  moving: 140
  at_rest: 200
  speed: 0.5
  pv: 1.05
  shaft: h8
  roughness: 0.4
  sizes: &solid
    [[12, 16], [16, 20], [20, 24], [25, 30], [30, 36], [35, 41], [40, 48], [45, 53], [50, 58], [55, 63], [60, 70], [65, 75],
     [70, 80], [75, 85], [80, 90], [85, 95], [90, 105], [100, 115], [110, 125], [120, 135], [130, 145], [140, 155], [150, 165]]
sintered bronze:
  standard: ISO 4379
  moving: 10
  at_rest: 20
  speed: 5
  pv: 1.6
  shaft: f7
  roughness: 0.8
  sizes: *solid
wrapped bronze:
  standard: ISO 3547
  moving: 40
  at_rest: 120
  speed: 1
  pv: 2.8
  shaft: f7
  roughness: 0.8
  greased: yes
  sizes: *wrapped
solid bronze:
  standard: ISO 4379
  moving: 25
  at_rest: 45
  speed: 0.5
  pv: 1.6
  shaft: e7
  roughness: 0.8
  greased: yes
  sizes: *solid
