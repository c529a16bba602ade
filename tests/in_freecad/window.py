"""Works FreeCAD's window as a user does."""

import time
from itertools import combinations

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

Qt = QtCore.Qt
WINDOW = FreeCADGui.getMainWindow()
WINDOW.showNormal()
WINDOW.setGeometry(0, 0, 1500, 1040)
WINDOW.activateWindow()
for dock in WINDOW.findChildren(QtGui.QDockWidget, "Tasks"):
    dock.hide()


def pause(seconds=0.4):
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(int(1000 * seconds), loop.quit)
    loop.exec_()


def wait_until(condition, seconds):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        pause(0.05)


def report():
    return WINDOW.findChild(QtGui.QTextEdit, "Report view")


def evidence(folder):
    WINDOW.screen().grabWindow(0).save(str(folder / "screen.png"))
    return f"The screen is in {folder / 'screen.png'}. The report view ends:\n{report().toPlainText()[-3000:]}\n"


def reported_errors():
    """The report view shows errors in red, and whatever Python writes to standard error too."""
    pause()
    block, errors = report().document().begin(), []
    while block.isValid():
        colours = [each.format.foreground().color() for each in block.layout().formats()]
        if any(colour.red() > 200 and colour.green() < 100 for colour in colours):
            errors.append(block.text())
        block = block.next()
    return errors


def menu_action(text):
    pause()
    menu = next(menu for menu in WINDOW.findChildren(QtGui.QMenu) if menu.title() == "&LiftBench")
    return next(action for action in menu.actions() if action.text() == text)


def select(obj):
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(obj)
    pause()


def click(widget, point):
    for kind, held in (
        (QtCore.QEvent.MouseButtonPress, Qt.LeftButton),
        (QtCore.QEvent.MouseButtonRelease, Qt.NoButton),
    ):
        QtGui.QApplication.sendEvent(widget, QtGui.QMouseEvent(kind, point, Qt.LeftButton, held, Qt.NoModifier))
    pause()


def right_click_in_tree(obj, text):
    """Chooses an entry of the object's menu."""
    select(obj)
    tree = next(each for each in WINDOW.findChildren(QtGui.QTreeWidget) if each.inherits("Gui::TreeWidget"))
    item = tree.findItems(obj.Label, Qt.MatchExactly | Qt.MatchRecursive)[0]
    tree.scrollToItem(item)
    chosen = []

    def choose():
        menu = QtGui.QApplication.activePopupWidget()
        chosen.extend(action.isEnabled() for action in menu.actions() if action.text() == text)
        for action in menu.actions():
            if action.text() == text:
                action.trigger()
        menu.close()

    QtCore.QTimer.singleShot(300, choose)
    point = tree.visualItemRect(item).center()
    event = QtGui.QContextMenuEvent(QtGui.QContextMenuEvent.Mouse, point, tree.viewport().mapToGlobal(point))
    QtGui.QApplication.sendEvent(tree.viewport(), event)
    assert chosen == [True]


def type_into_property(obj, name, text):
    select(obj)
    editors = [
        each for each in WINDOW.findChildren(QtGui.QTreeView) if each.inherits("Gui::PropertyEditor::PropertyEditor")
    ]
    for editor in filter(QtGui.QWidget.isVisible, editors):
        model = editor.model()
        for index in model.match(model.index(0, 0), Qt.DisplayRole, name, 1, Qt.MatchExactly | Qt.MatchRecursive):
            editor.scrollTo(index)
            click(editor.viewport(), editor.visualRect(index.sibling(index.row(), 1)).center())
            field = next(each for each in editor.findChildren(QtGui.QAbstractSpinBox) if not each.isHidden())
            field.selectAll()
            for key, letters in ((0, text), (Qt.Key_Return, "")):
                QtGui.QApplication.sendEvent(
                    field, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, key, Qt.NoModifier, letters)
                )
            pause()
            FreeCADGui.Selection.clearSelection()
            pause()
            return
    raise AssertionError(f"The property editor has no {name}.")


def picture(folder):
    """The 3D view, as Tools > Save picture gives it."""
    pause()
    view = FreeCADGui.ActiveDocument.ActiveView
    view.saveImage(str(folder / "view.png"), *view.getSize(), "White")
    return QtGui.QImage(str(folder / "view.png"))


def share_of(image, is_wanted):
    small = image.scaled(200, 150)
    colours = (small.pixelColor(x, y) for x in range(200) for y in range(150))
    return sum(bool(is_wanted(colour)) for colour in colours) / (200 * 150)


def is_blue(colour):
    return colour.blue() > colour.red() + 40


def whole_machine_in_view():
    view = FreeCADGui.ActiveDocument.ActiveView
    width, height = view.getSize()
    solids = FreeCAD.ActiveDocument.findObjects("Part::Feature")
    points = [view.getPointOnScreen(vertex.Point) for each in solids for vertex in each.Shape.Vertexes[::10]]
    return all(each.ViewObject.Visibility for each in solids) and all(
        0 < x < width and 0 < y < height for x, y in points
    )


def overlapping(boxes):
    return [
        (a, b)
        for a, b in combinations(boxes, 2)
        if max(a.left, b.left) < min(a.left + a.width, b.left + b.width)
        and max(a.bottom, b.bottom) < min(a.bottom + a.height, b.bottom + b.height)
    ]
