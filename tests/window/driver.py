"""Works the window with mouse and key events, as a person would."""

import numpy as np
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QInputMethodEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QApplication,
    QFileDialog,
    QLineEdit,
    QMenu,
    QMessageBox,
    QToolButton,
)

from tts_app import Settings
from tts_app.window.studio.plot.curves import semitones

LEFT = Qt.MouseButton.LeftButton
NO_MODIFIER = Qt.KeyboardModifier.NoModifier


def as_new_user(**changes):
    """The settings that the window starts with. The API's default voice is another."""
    return Settings(voice="tan", **changes)


class User:
    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window

    @property
    def frame(self):
        return self.window.frame

    @property
    def shared(self):
        return self.window.shared

    @property
    def studio(self):
        return self.frame.studio

    @property
    def canvas(self):
        return self.studio.panel.canvas

    @property
    def project(self):
        return self.window.session.project

    @property
    def syllables(self):
        return self.shared.focus.view.plan.syllables

    @property
    def level_hz(self):
        view = self.shared.focus.view
        return view.engine.level_of(view.plan.sentence)

    def wait(self, condition, seconds=60):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=seconds * 1000)

    def settle(self):
        QApplication.processEvents()
        self.wait(lambda: self.shared.focus.is_settled() and self.studio.panel.is_settled())

    def activate(self, widget):
        widget.activateWindow()
        self.wait(widget.isActiveWindow)

    def press(self, *keys):
        for key in keys:
            self.activate(QApplication.activeModalWidget() or self.window)
            target = QApplication.focusWidget() or QApplication.activeWindow()
            QTest.keySequence(target, QKeySequence(key))
            self.settle()

    def type(self, text, widget=None):
        """Through an input method, which first shows the Latin letters and then commits."""
        widget = widget or self.shared.editor
        widget.setFocus()
        QApplication.sendEvent(widget, QInputMethodEvent("pin'yin", []))
        commit = QInputMethodEvent()
        commit.setCommitString(text)
        QApplication.sendEvent(widget, commit)
        self.settle()

    def write(self, text):
        """Replace the whole text, and put the caret at its start."""
        self.shared.editor.setFocus()
        self.press("Ctrl+A", "Del")
        self.type(text)
        self.press("Ctrl+Home")

    def click(self, widget):
        QTest.mouseClick(widget, LEFT, pos=QPoint(10, widget.height() // 2))
        self.settle()

    def click_tool(self, text):
        shown = (each for each in self.window.findChildren(QToolButton) if each.isVisible())
        [button] = [each for each in shown if text in (each.text(), each.accessibleName())]
        self.click(button)

    def choose(self, box, value):
        """Pick from a combo box's open list."""
        self.click(box)
        QTest.keyClick(box.view(), Qt.Key.Key_Home)
        assert box.findData(value) >= 0
        for _ in range(box.findData(value)):
            QTest.keyClick(box.view(), Qt.Key.Key_Down)
        QTest.keyClick(box.view(), Qt.Key.Key_Return)
        self.settle()

    def menu(self, *texts):
        holder = self.window.menuBar()
        for text in texts:
            [action] = [a for a in holder.actions() if a.text().replace("&", "") == text]
            QTest.mouseClick(holder, LEFT, pos=holder.actionGeometry(action).center())
            if text != texts[-1]:
                self.wait(lambda last=holder: QApplication.activePopupWidget() not in (None, last))
                holder = QApplication.activePopupWidget()
                assert isinstance(holder, QMenu)
        self.settle()

    def right_click(self, surface, point):
        QTest.mouseClick(surface, Qt.MouseButton.RightButton, pos=point)
        if not QApplication.activePopupWidget():  # on some systems Qt sends this by itself
            mouse = QContextMenuEvent.Reason.Mouse
            QApplication.sendEvent(
                surface, QContextMenuEvent(mouse, point, surface.mapToGlobal(point))
            )
        self.settle()

    def pick(self, *texts):
        """From the open menu and its submenus, with the arrow keys."""
        for text in texts:
            menu = QApplication.activePopupWidget()
            for _ in menu.actions():
                if menu.activeAction() and menu.activeAction().text() == text:
                    break
                QTest.keyClick(menu, Qt.Key.Key_Down)
            assert menu.activeAction().text() == text
            QTest.keyClick(menu, Qt.Key.Key_Return)
            self.settle()

    def dialog(self, kind):
        self.wait(lambda: isinstance(QApplication.activeModalWidget(), kind))
        return QApplication.activeModalWidget()

    def answer(self, name):
        self.click(self.dialog(QMessageBox).button(getattr(QMessageBox.StandardButton, name)))

    def name_file(self, path):
        dialog = self.dialog(QFileDialog)
        field = dialog.findChild(QLineEdit, "fileNameEdit")
        field.setText(str(path))
        QTest.keyClick(field, Qt.Key.Key_Return)
        self.settle()

    def finish_jobs(self):
        self.wait(lambda: not self.window.jobs.running, 240)
        self.settle()
        return self.window.messages.text()

    def point(self, time_s, semitone):
        return self.canvas.mapFromScene(
            self.canvas.pitch_lane.mapViewToScene(QPointF(time_s, semitone))
        )

    def on_contour(self, index, above=0.0):
        planned = self.syllables[index]
        return self.point(np.mean(planned.voiced_s), semitones(planned.f0_hz[7:9]).mean() + above)

    def click_syllable(self, index):
        QTest.mouseClick(self.canvas.viewport(), LEFT, pos=self.on_contour(index))
        self.settle()

    def double_click(self, point):
        QTest.mouseDClick(self.canvas.viewport(), LEFT, pos=point)
        self.settle()

    def drag(self, *points, modifier=NO_MODIFIER):
        surface = self.canvas.viewport()
        QTest.mousePress(surface, LEFT, modifier, points[0])
        for point in points[1:]:
            QTest.mouseMove(surface, point)
        QTest.mouseRelease(surface, LEFT, modifier, points[-1])
        self.settle()

    def drawn(self, name):
        """(syllables, 16) semitones of one of the plot's curves."""
        return self.canvas.curves[name].getData()[1].reshape(-1, 17)[:, :16]
