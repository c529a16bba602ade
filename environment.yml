# FreeCAD 1.1 with everything that LiftBench needs. docs/installing.md says how to use it.
#   micromamba create -y -f environment.yml
name: liftbench
channels:
  - conda-forge
  - nodefaults
dependencies:
  - freecad=1.1
  - calculix
  - gmsh
  - numpy
  - scipy
  - matplotlib-base
  - pyyaml
  - charset-normalizer
  - openpyxl
