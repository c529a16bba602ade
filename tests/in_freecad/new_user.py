"""The InitGui.py of an add-on that tries the workbench as a new user would, and writes what it saw to seen.json."""


def main():
    # FreeCAD runs this file within a function of its own, so nothing here can be global
    import faulthandler
    import importlib
    import json
    import os
    import sys
    import traceback
    from pathlib import Path

    import FreeCAD
    import FreeCADGui
    from PySide import QtCore, QtGui

    faulthandler.dump_traceback_later(600, exit=True, file=sys.__stderr__)
    seen = {}

    def look():
        FreeCADGui.activateWorkbench("LiftBenchWorkbench")
        import numpy

        from liftbench.commands import workbench
        from liftbench.runtime.layout import ICONS

        seen.update(workbench=FreeCADGui.activeWorkbench().name(), code=workbench.__file__, numpy=numpy.__file__)
        seen["has icon"] = (ICONS / "LiftBench.svg").is_file()
        seen["commands"] = [name for name in FreeCADGui.listCommands() if name.startswith("LiftBench_")]
        if hasattr(FreeCAD, "neighbour"):
            seen["neighbour"] = FreeCAD.neighbour(importlib.import_module)
        if part := os.environ.get("LIFTBENCH_TEST_PART"):
            study(part)

    def study(part):
        from liftbench.cad.document import machines_in, require_analysis
        from liftbench.cad.findings import findings_of
        from liftbench.commands import running
        from liftbench.commands.design_panels import new_machine
        from liftbench.machines import PRESETS

        opened = machines_in(FreeCAD.ActiveDocument) if FreeCAD.ActiveDocument else []
        machine = opened[0] if opened else new_machine(PRESETS.design("lift-table"))
        require_analysis(machine).Mesh = "coarse"
        running.analyse(machine, (part,))
        while running.is_running():
            loop = QtCore.QEventLoop()
            QtCore.QTimer.singleShot(500, loop.quit)
            loop.exec_()
        checks = findings_of(machine).result.checks
        seen["statuses"] = sorted({c.status for c in checks if (c.subject.source, c.subject.part) == ("fea", part)})

    def when_idle():
        # Timers also fire in the midst of FreeCAD's start, and of a macro
        if QtCore.QThread.currentThread().loopLevel() != 1 or len(traceback.extract_stack()) > 1:
            QtCore.QTimer.singleShot(200, when_idle)
            return
        try:
            look()
        except Exception:
            seen["error"] = traceback.format_exc()
        Path(os.environ["LIFTBENCH_TEST_FOLDER"], "seen.json").write_text(json.dumps(seen))
        for document in FreeCAD.listDocuments():
            FreeCAD.closeDocument(document)
        QtGui.QApplication.closeAllWindows()
        QtGui.QApplication.quit()

    QtCore.QTimer.singleShot(500, when_idle)


main()
