"""Imports nothing of LiftBench, which must wake by itself."""

import FreeCAD


def save_as_a_colleague(folder):
    document = FreeCAD.openDocument(str(folder / "model.FCStd"))
    assert document.LiftTable.Proxy is None
    document.saveAs(str(folder / "returned.FCStd"))
    import Part

    arm = document.LeftOuterArm
    arm.Shape = arm.Shape.cut(Part.makeSphere(60, arm.Placement.multVec(FreeCAD.Vector(600, 0, 0))))
    document.saveAs(str(folder / "drilled.FCStd"))


def reopen(folder):
    assert FreeCAD.openDocument(str(folder / "drilled.FCStd")).Analysis.Verdict == "incomplete"
    document = FreeCAD.openDocument(str(folder / "returned.FCStd"))
    count, height = len(document.Objects), document.Deck.Shape.BoundBox.ZMax
    assert all(obj.Proxy is not None for obj in document.Objects if "Proxy" in obj.PropertiesList)
    assert document.Analysis.Verdict == "pass" and all(obj.State == ["Up-to-date"] for obj in document.Objects)
    document.LiftTable.platform_height = height - 100
    document.recompute()
    assert abs(document.Deck.Shape.BoundBox.ZMax - (height - 100)) < 1e-6
    assert document.Analysis.Verdict == "stale" and len(document.Objects) == count
