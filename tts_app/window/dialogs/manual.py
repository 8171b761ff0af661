"""The manual: the project's docs, shown offline."""

import re
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, QSize, Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QTextCursor, QTextDocument, QTextTable
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QSplitter, QTextBrowser, QWidget

from resources.paths import SHIPPED
from tts_app.window.common.language import installed_language, tr
from tts_app.window.common.widgets import button, column, named, row

_FIRST_PAGES = ("tour", "window", "lessons", "tones", "glossary")


def manual_folder() -> Path:
    """The folder of the manual's pages: a wheel's own copy, or else the checkout's docs."""
    in_wheel = SHIPPED / "manual"
    return in_wheel if in_wheel.is_dir() else SHIPPED.parent / "docs"


def _pages() -> list[Path]:
    """Those for newcomers come first. A Chinese interface gets a page in Chinese if it can."""
    folder = manual_folder()
    names = dict.fromkeys(
        [*_FIRST_PAGES, *sorted(p.name.split(".")[0] for p in folder.glob("*.md"))]
    )
    chinese = set(folder.glob("*.zh.md")) if installed_language() != "en" else set()
    pairs = ((folder / f"{name}.zh.md", folder / f"{name}.md") for name in names)
    return [translated if translated in chinese else english for translated, english in pairs]


class _Page(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> object:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        image = QImage(self.source().resolved(QUrl(name)).toLocalFile())
        width = round((self.viewport().width() - 60) * self.devicePixelRatio())
        if image.width() > width > 0:  # Qt would show it whole, and make the page scroll sideways
            image = image.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        image.setDevicePixelRatio(self.devicePixelRatio())
        return image


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Manual"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._paths = _pages()
        self.contents = named(QListWidget(), tr("Pages"))
        self.contents.addItems([_title(path) for path in self._paths])
        self.page = named(_Page(openLinks=False), tr("Manual"))
        self.page.document().setDocumentMargin(16)
        self.page.anchorClicked.connect(self._follow)
        self.page.sourceChanged.connect(self._dress)
        self.contents.currentRowChanged.connect(
            lambda number: self.page.setSource(QUrl.fromLocalFile(self._paths[number]))
        )
        self.search = named(QLineEdit(placeholderText=tr("Find")), tr("Find"))
        self.search.returnPressed.connect(self._find)
        back = button(tr("Back"), self.page.backward)
        back.setEnabled(False)
        self.page.backwardAvailable.connect(back.setEnabled)
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(self.contents)
        splitter.addWidget(self.page)
        splitter.setSizes([200, 760])
        self.setLayout(column(splitter, row(back, self.search, button(tr("Close"), self.close))))
        self.resize(parent.size().boundedTo(QSize(980, 660)))
        self.show()  # first, so that pictures are fitted to the page's true width
        self.contents.setCurrentRow(0)

    def _follow(self, link: QUrl) -> None:
        target = self.page.source().resolved(link)
        if link.path().startswith("../resources/"):  # which a wheel has elsewhere
            target = QUrl.fromLocalFile(SHIPPED / link.path().removeprefix("../resources/"))
        if target.isLocalFile() and target.path().endswith(".md"):
            self.page.setSource(target)
        else:
            QDesktopServices.openUrl(target)

    def _dress(self, source: QUrl) -> None:
        """Pad the tables and put anchors at the headings, which Qt's Markdown does not do."""
        document, path = self.page.document(), Path(source.toLocalFile())
        with QSignalBlocker(self.contents):
            self.contents.setCurrentRow(self._paths.index(path) if path in self._paths else -1)
        for table in document.rootFrame().childFrames():
            if isinstance(table, QTextTable):
                form = table.format()
                form.setCellPadding(4)
                form.setBottomMargin(10)
                table.setFormat(form)
        block, wanted = document.begin(), None
        while block.isValid():
            if (spacing := block.blockFormat()).headingLevel():
                spacing.setTopMargin(16)
                spacing.setBottomMargin(6)
                QTextCursor(block).setBlockFormat(spacing)
                if (
                    re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")
                    == source.fragment()
                ):
                    wanted = block
            block = block.next()
        if wanted is not None:
            top = document.documentLayout().blockBoundingRect(wanted).top()
            self.page.verticalScrollBar().setValue(round(top))

    def _find(self) -> None:
        if not self.page.find(self.search.text()):
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self.page.find(self.search.text())


def _title(path: Path) -> str:
    return path.read_text("utf-8").partition("\n")[0].lstrip("# ").replace("`", "")
