"""Works FreeCAD's window as a user does."""

import time
from itertools import combinations
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

Qt = QtCore.Qt
WINDOW = FreeCADGui.getMainWindow()
WINDOW.showNormal()
WINDOW.setGeometry(0, 0, 1400, 960)
WINDOW.activateWindow()
QtGui.QApplication.setAttribute(Qt.AA_DontUseNativeDialogs)


def pause(seconds=0.25):
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(int(1000 * seconds), loop.quit)
    loop.exec_()


def wait_until(condition, seconds):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        pause(0.15)


def report():
    return WINDOW.findChild(QtGui.QTextEdit, "Report view")


def screenshot(path, wait=True):
    if wait:
        pause()
    WINDOW.screen().grabWindow(0, 0, 0, WINDOW.width(), WINDOW.height()).save(str(path))


def evidence(folder):
    screenshot(folder / "screen.png", wait=False)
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
    pause(0.4)
    return next(action for action in menu_actions() if action.text() == text)


def menu_actions():
    menus = WINDOW.findChildren(QtGui.QMenu)
    ours = next(menu for menu in menus if menu.title() == "&LiftBench")
    titles = {action.text() for action in ours.actions()}
    within = [menu for menu in menus if menu.title() in titles and menu.title()]
    return [a for menu in (ours, *within) for a in menu.actions() if a.objectName().startswith("LiftBench_")]


def choose(text):
    action = menu_action(text)
    assert action.isEnabled(), text
    action.trigger()
    pause()


def from_menu(title, text):
    """With the mouse, so the menu must be on show."""

    def entry(menu, wanted):
        return next(a for a in menu.actions() if a.text().replace("&", "").rstrip("….") == wanted.rstrip("…"))

    pause(0.4)
    click(WINDOW.menuBar(), WINDOW.menuBar().actionGeometry(entry(WINDOW.menuBar(), title)).center())
    menu = QtGui.QApplication.activePopupWidget()
    assert entry(menu, text).isEnabled(), text
    click(menu, menu.actionGeometry(entry(menu, text)).center())


def choose_theme(name):
    """On the Start page, or else from the style sheets of a FreeCAD that has no such buttons."""
    if buttons := [each for each in WINDOW.findChildren(QtGui.QToolButton) if each.text() == f"FreeCAD {name}"]:
        click(buttons[0])
    else:
        sheet = Path(FreeCAD.getResourceDir(), "Gui", "Stylesheets", f"{name}-blue.qss")
        QtGui.QApplication.instance().setStyleSheet(sheet.read_text())
    pause()


def tidy():
    """Leaves the window fit for the next scenario."""
    for dialog in WINDOW.findChildren(QtGui.QDialog):
        if dialog.isVisible():
            dialog.reject()
    for document in FreeCAD.listDocuments():
        FreeCAD.closeDocument(document)
    pause(0.6)
    FreeCADGui.Control.closeDialog()
    report().clear()


def task_panel():
    return next(each for each in WINDOW.findChildren(QtGui.QWidget, "LiftBenchPanel") if each.isVisible())


def field(name):
    """A widget of the task panel, which must be on show."""
    return next(each for each in task_panel().findChildren(QtGui.QWidget, name) if each.isVisible())


def clipped_fields():
    """The texts in the task panel whose start is lost when their end is in sight, or whose field is cut off."""
    pause()
    clipped = []
    for line in filter(QtGui.QWidget.isVisible, task_panel().findChildren(QtGui.QLineEdit)):
        line.end(False)
        line.grab()
        seen = line.parentWidget().visibleRegion().boundingRect().width()
        if line.cursorPositionAt(QtCore.QPoint(0, line.height() // 2)) or 0 < seen < line.parentWidget().width():
            clipped.append(line.text())
    return clipped


def labels_under_the_panel():
    viewport = WINDOW.findChild(QtGui.QMdiArea).currentSubWindow().findChild(QtGui.QGraphicsView).viewport()
    left = viewport.mapFromGlobal(task_panel().mapToGlobal(QtCore.QPoint())).x()
    right = left + task_panel().width()
    return [label for label, box in overlay().drawn if box.left < right and box.left + box.width > left]


def press(name):
    """OK, Cancel or Close, above the task panel."""
    boxes = (box for box in WINDOW.findChildren(QtGui.QDialogButtonBox) if box.isVisible())
    click(next(filter(None, (box.button(getattr(QtGui.QDialogButtonBox, name)) for box in boxes))))


def key(widget, code, letters=""):
    QtGui.QApplication.sendEvent(widget, QtGui.QKeyEvent(QtCore.QEvent.KeyPress, code, Qt.NoModifier, letters))


def type_into(widget, text):
    """Replaces the text, and leaves the field."""
    line = widget.findChild(QtGui.QLineEdit) or widget
    widget.setFocus()
    line.selectAll()
    key(widget, 0 if text else Qt.Key_Delete, text)
    QtGui.QApplication.sendEvent(widget, QtGui.QFocusEvent(QtCore.QEvent.FocusOut, Qt.TabFocusReason))
    widget.clearFocus()
    pause()


def pick(box, text):
    """Chooses the first entry that begins so, from the list as it drops down."""
    row = box.findText(text, Qt.MatchStartsWith)
    assert row >= 0 and box.isEnabled(), text
    box.showPopup()
    box.view().setCurrentIndex(box.model().index(row, 0))
    key(box.view(), Qt.Key_Return)
    QtGui.QApplication.sendEvent(
        box.view(), QtGui.QKeyEvent(QtCore.QEvent.ShortcutOverride, Qt.Key_Return, Qt.NoModifier)
    )
    box.hidePopup()
    pause()
    assert box.currentText().startswith(text)


def find_parameter(name):
    type_into(field("Search"), name)
    return field(name)


def answer_file_dialog(path):
    dialog = next(each for each in WINDOW.findChildren(QtGui.QFileDialog) if each.isVisible())
    dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(str(path))
    dialog.accept()
    pause()


def message():
    """The text of the message box on show, which is then closed; empty if there is none."""
    for box in WINDOW.findChildren(QtGui.QMessageBox):
        if box.isVisible():
            text = box.text()
            box.close()
            return text
    return ""


def progress():
    return next((each for each in WINDOW.findChildren(QtGui.QWidget, "LiftBenchProgress") if each.isVisible()), None)


def wait_for_task():
    wait_until(lambda: not progress(), 900)
    pause()


def scene():
    from liftbench.commands.watching import _watcher

    pause()
    return _watcher().scenes.get(FreeCAD.ActiveDocument.Name)


def overlay():
    return scene().overlay


def notices():
    return " / ".join(text for notice in overlay().notices for text in (notice.heading, *notice.lines))


def status():
    return WINDOW.findChild(QtGui.QToolButton, "LiftBenchVerdict").text()


def results(kind, name=""):
    return WINDOW.findChild(QtGui.QDockWidget, "LiftBenchResults").findChild(kind, name)


def column(number, by_part=False):
    results(QtGui.QCheckBox, "ByPart").setChecked(by_part)
    model = results(QtGui.QTableView).model()
    return [model.index(row, number).data() for row in range(model.rowCount())]


def click_row(row):
    table = results(QtGui.QTableView)
    table.scrollTo(table.model().index(row, 1))
    click(table.viewport(), table.visualRect(table.model().index(row, 1)).center())


def preferences():
    return FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/LiftBench")


def select(obj):
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.Selection.addSelection(obj)
    pause()


def click(widget, point=None):
    point = widget.rect().center() if point is None else point
    on_screen = widget.mapToGlobal(point)
    for kind, held in (
        (QtCore.QEvent.MouseButtonPress, Qt.LeftButton),
        (QtCore.QEvent.MouseButtonRelease, Qt.NoButton),
    ):
        event = QtGui.QMouseEvent(kind, point, on_screen, Qt.LeftButton, held, Qt.NoModifier)
        QtGui.QApplication.sendEvent(widget, event)
    pause()


def click_in_view(place):
    """On the model, where that point of the document is seen."""
    pause(0.6)
    view = FreeCADGui.ActiveDocument.ActiveView
    viewport = WINDOW.findChild(QtGui.QMdiArea).currentSubWindow().findChild(QtGui.QGraphicsView).viewport()
    (x, y), (width, height) = view.getPointOnScreen(place), view.getSize()
    click(viewport, QtCore.QPoint(round(x / width * viewport.width()), round((1 - y / height) * viewport.height())))
    assert FreeCADGui.Selection.getSelectionEx()[0].SubObjects


def in_tree(obj):
    """Selects the object, and gives the tree and the middle of its row."""
    select(obj)
    tree = next(each for each in WINDOW.findChildren(QtGui.QTreeWidget) if each.inherits("Gui::TreeWidget"))
    item = tree.findItems(obj.Label, Qt.MatchExactly | Qt.MatchRecursive)[0]
    tree.scrollToItem(item)
    return tree, tree.visualItemRect(item).center()


def double_click_in_tree(obj):
    tree, point = in_tree(obj)
    for kind in (QtCore.QEvent.MouseButtonDblClick, QtCore.QEvent.MouseButtonRelease):
        event = QtGui.QMouseEvent(kind, point, Qt.LeftButton, Qt.LeftButton, Qt.NoModifier)
        QtGui.QApplication.sendEvent(tree.viewport(), event)
    pause()


def right_click_in_tree(obj, text):
    """Chooses an entry of the object's menu."""
    tree, point = in_tree(obj)
    chosen = []

    def take():
        menu = QtGui.QApplication.activePopupWidget()
        chosen.extend(action.isEnabled() for action in menu.actions() if action.text() == text)
        for action in menu.actions():
            if action.text() == text:
                action.trigger()
        menu.close()

    QtCore.QTimer.singleShot(300, take)
    event = QtGui.QContextMenuEvent(QtGui.QContextMenuEvent.Mouse, point, tree.viewport().mapToGlobal(point))
    QtGui.QApplication.sendEvent(tree.viewport(), event)
    assert chosen == [True]
    pause()


def type_into_property(obj, name, text):
    # FreeCAD 0.20 starts with it closed, under the tests' settings
    for dock in WINDOW.findChildren(QtGui.QDockWidget, "Combo View"):
        dock.show()
    select(obj)
    editors = [
        each for each in WINDOW.findChildren(QtGui.QTreeView) if each.inherits("Gui::PropertyEditor::PropertyEditor")
    ]
    for editor in filter(QtGui.QWidget.isVisible, editors):
        model = editor.model()
        for index in model.match(model.index(0, 0), Qt.DisplayRole, name, 1, Qt.MatchExactly | Qt.MatchRecursive):
            editor.scrollTo(index)
            click(editor.viewport(), editor.visualRect(index.sibling(index.row(), 1)).center())
            box = next(each for each in editor.findChildren(QtGui.QAbstractSpinBox) if not each.isHidden())
            box.selectAll()
            key(box, 0, text)
            key(box, Qt.Key_Return)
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
    points = [view.getPointOnScreen(vertex.Point) for each in solids for vertex in each.Shape.Vertexes[::25]]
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


def when_modal(act):
    """For a dialog that does not return until it is closed."""
    if (dialog := QtGui.QApplication.activeModalWidget()) is None:
        QtCore.QTimer.singleShot(200, lambda: when_modal(act))
        return
    try:
        act()
    finally:
        if dialog.isVisible():
            dialog.reject()
