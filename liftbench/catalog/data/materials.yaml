# strengths: rows of [greatest thickness in mm, yield in MPa, ultimate in MPa].
# weld_correlation: beta_w of EN 1993-1-8; a grade without it cannot be welded.
# softened, for an aluminium alloy: [yield and ultimate beside a weld, the weld metal's strength], in MPa.
# brinell_hardness: under a roller, as EN 13001-3-3 has it. Without it, a low one is estimated from the strengths.
# Optional, with steel's or aluminium's values as defaults: young (MPa), poisson, density (kg/m3).

# Yield by thickness from EN 10025-2, ultimate from EN 1993-1-1 table 3.1. Rows above 100 mm are unconfirmed.
S235:
  brinell_hardness: 125
  strengths: [[16, 235, 360], [40, 225, 360], [100, 215, 360], [150, 195, 350], [200, 185, 340]]
  weld_correlation: 0.8
S275:
  brinell_hardness: 145
  strengths: [[16, 275, 430], [40, 265, 430], [63, 255, 410], [80, 245, 410], [100, 235, 410], [150, 225, 400],
              [200, 215, 380]]
  weld_correlation: 0.85
S355:
  brinell_hardness: 175
  strengths: [[16, 355, 490], [40, 345, 490], [63, 335, 470], [80, 325, 470], [100, 315, 470], [150, 295, 450],
              [200, 285, 450]]
  weld_correlation: 0.9
S420N:
  strengths: [[40, 420, 520], [80, 390, 520]]
  weld_correlation: 1.0
S460N:
  strengths: [[40, 460, 540], [80, 430, 540]]
  weld_correlation: 1.0

# Unconfirmed. The pin steels are quenched and tempered; their thickness is the bar's diameter.
S690Q:
  brinell_hardness: 225
  strengths: [[50, 690, 770]]
  weld_correlation: 1.0
S500MC:
  strengths: [[16, 500, 550]]
  weld_correlation: 1.0
S550MC:
  strengths: [[16, 550, 600]]
  weld_correlation: 1.0
S650MC:
  strengths: [[8, 650, 700], [16, 630, 700]]
  weld_correlation: 1.0
S700MC:
  strengths: [[8, 700, 750], [16, 680, 750]]
  weld_correlation: 1.2
C45:
  strengths: [[40, 430, 650], [100, 370, 630]]
42CrMo4:
  brinell_hardness: 225
  strengths: [[40, 750, 1000], [100, 650, 900], [160, 550, 800], [250, 500, 750]]

# Unconfirmed: the lower of EN 1999-1-1's values for plate and for extrusions, MIG welded with a 5356 filler.
5083-H111:
  strengths: [[50, 110, 270]]
  softened: [110, 270, 240]
6060-T6:
  strengths: [[15, 140, 170]]
  softened: [60, 100, 160]
6061-T6:
  strengths: [[12.5, 240, 260]]
  softened: [115, 175, 190]
6082-T6:
  strengths: [[15, 250, 290]]
  softened: [125, 185, 210]
