"""Run by freecadcmd in a folder of decks: the FEM workbench's own write, solve and import, once for each.

The workbench cannot state our weld springs. So that both sides solve the same model, the deck that it writes for the
same mesh is replaced by ours, outside the time taken.
"""

import json
import os
import shutil
import time
from pathlib import Path

import Fem
import FreeCAD
import ObjectsFem
from femtools import ccxtools

folder = Path.cwd()
given = json.loads((folder / "mesh.json").read_text())
preferences = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/Fem/Ccx")
preferences.SetInt("AnalysisNumCPUs", 1)
document = FreeCAD.newDocument()
analysis = ObjectsFem.makeAnalysis(document)
make_solver = getattr(ObjectsFem, "makeSolverCalculiXCcxTools", None) or ObjectsFem.makeSolverCalculixCcxTools
solver, steel = make_solver(document), ObjectsFem.makeMaterialSolid(document)
steel.Material = {"Name": "Steel", "YoungsModulus": "210000 MPa", "PoissonRatio": "0.3", "Density": "7850 kg/m^3"}
mesh, meshed = Fem.FemMesh(), document.addObject("Fem::FemMeshObject", "Mesh")
for number, place in enumerate(given["nodes"], start=1):
    mesh.addNode(*place, number)
for element in given["elements"]:
    mesh.addFace([node + 1 for node in element])
meshed.FemMesh = mesh
for each in (solver, steel, meshed, ObjectsFem.makeElementGeometry2D(document, 5)):
    analysis.addObject(each)
document.recompute()

seconds = {"write": 0.0, "solve": 0.0, "import": 0.0}
for deck in sorted(folder.glob("case*.inp")):
    tools = ccxtools.FemToolsCcx(analysis, solver)
    tools.update_objects()
    tools.setup_working_dir(str(folder / "work"), create=True)
    tools.setup_ccx(os.environ["BENCHMARK_CCX"])
    for stage, step in (("write", tools.write_inp_file), ("solve", tools.start_ccx), ("import", tools.load_results)):
        start = time.perf_counter()
        step()
        seconds[stage] += time.perf_counter() - start
        if stage == "write":
            shutil.copyfile(deck, tools.inp_file_name)
    (result,) = (each for each in analysis.Group if each.isDerivedFrom("Fem::FemResultObject"))
    assert max(result.vonMises) > 0
    tools.purge_results()
(folder / "seconds.json").write_text(json.dumps(seconds))
