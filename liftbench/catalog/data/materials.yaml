# strengths: rows of [greatest thickness in mm, yield in MPa, ultimate in MPa].
# weld_correlation: beta_w of EN 1993-1-8; a grade without it cannot be welded.
# Optional, with steel's values as defaults: young (MPa), poisson, density (kg/m3).

# Yield by thickness from EN 10025-2, ultimate from EN 1993-1-1 table 3.1. Rows above 100 mm are unconfirmed.
S235:
  strengths: [[16, 235, 360], [40, 225, 360], [100, 215, 360], [150, 195, 350], [200, 185, 340]]
  weld_correlation: 0.8
S275:
  strengths: [[16, 275, 430], [40, 265, 430], [63, 255, 410], [80, 245, 410], [100, 235, 410], [150, 225, 400],
              [200, 215, 380]]
  weld_correlation: 0.85
S355:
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
  strengths: [[50, 690, 770]]
  weld_correlation: 1.0
C45:
  strengths: [[40, 430, 650], [100, 370, 630]]
42CrMo4:
  strengths: [[40, 750, 1000], [100, 650, 900], [160, 550, 800], [250, 500, 750]]
