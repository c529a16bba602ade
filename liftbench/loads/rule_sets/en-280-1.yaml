# The loads of EN 280, with the limit states of EN 13001.
name: EN 280-1
include: [hydraulics, mobile, platform, EN 280]
values:
  weight_factor_a:
    value: 1.22
    limits: [1, 5]
    help: γp on the machine's weight in class A.
    source: EN 280-1:2022 4.2, as EN 13001-2
  load_factor_a:
    value: 1.34
    limits: [1, 5]
    help: γp on the other loads in class A.
    source: EN 280-1:2022 4.2, as EN 13001-2
  weight_factor_b:
    value: 1.16
    limits: [1, 5]
    help: γp on the machine's weight in class B.
    source: EN 280-1:2022 4.2, as EN 13001-2
  load_factor_b:
    value: 1.22
    limits: [1, 5]
    help: γp on the other loads in class B.
    source: EN 280-1:2022 4.2, as EN 13001-2
  load_factor_c:
    value: 1.1
    limits: [1, 5]
    help: γp on every load in class C.
    source: EN 13001-2
  safety_a:
    value: 1.1
    help: γm on the resistance in class A.
    source: EN 13001-3-1
  safety_b:
    value: 1.1
    help: γm on the resistance in class B.
    source: EN 13001-3-1
  safety_c:
    value: 1.1
    help: γm on the resistance in class C.
    source: EN 13001-3-1
  member_factor:
    value: 0.95
    source: EN 13001-3-1, γsm
  pin_shear_ratio:
    value: 2.25
    source: EN 13001-3-1, √3 times the 1.3 of single shear
  fatigue_factor:
    value: 1.25
    source: EN 13001-3-1, γmf of a hidden detail whose failure endangers persons
  weld_method:
    value: EN 13001-3-1
  fatigue_method:
    value: EN 13001-3-1

classes:
  A: {yield: safety_a, weight: weight_factor_a, loads: load_factor_a}
  B: {yield: safety_b, weight: weight_factor_b, loads: load_factor_b}
  C: {yield: safety_c, weight: load_factor_c, loads: load_factor_c}
