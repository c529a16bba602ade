<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>LiftBench</name>
  <description>Models, analyses and checks lifting machines, with Gmsh and CalculiX.</description>
  <version>0.4.0</version>
  <date>2026-12-30</date>
  <maintainer email="">The LiftBench project</maintainer>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <icon>icons/LiftBench.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <pythonmin>3.10.0</pythonmin>
  <depend type="python">numpy</depend>
  <depend type="python">scipy</depend>
  <depend type="python">matplotlib</depend>
  <depend type="python">PyYAML</depend>
  <depend type="python">charset-normalizer</depend>
  <depend type="python" optional="true">openpyxl</depend>
  <content>
    <workbench>
      <name>LiftBench</name>
      <classname>LiftBenchWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>icons/LiftBench.svg</icon>
      <tag>lift</tag>
      <tag>fem</tag>
      <tag>steel</tag>
    </workbench>
  </content>
</package>
