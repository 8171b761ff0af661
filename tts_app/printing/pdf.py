"""A handout on A4 pages."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import QBuffer, QMarginsF
from PySide6.QtGui import QColor, QFont, QPageLayout, QPageSize, QPainter, QPdfWriter

from tts_app.printing.application import require_painting
from tts_app.printing.ruby import RubySetter
from tts_app.speech.annotation import Ruby

_DOTS_AN_INCH = 300
_SIZE_POINTS = 18


def pdf_handout(lines: Iterable[Sequence[Ruby]]) -> bytes:
    require_painting()
    buffer = QBuffer()
    buffer.open(QBuffer.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setCreator("Yiyang")
    writer.setResolution(_DOTS_AN_INCH)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    writer.setPageMargins(QMarginsF(20, 20, 12, 20), QPageLayout.Unit.Millimeter)
    setter, top = RubySetter(QFont(), _SIZE_POINTS * _DOTS_AN_INCH // 72), 0.0
    with QPainter(writer) as painter:
        for pieces in lines:
            for row in setter.rows(pieces, writer.width() - 1.5 * setter.em):
                if top + setter.row_height > writer.height():
                    writer.newPage()
                    top = 0.0
                setter.paint(painter, row, top, QColor("black"))
                top += setter.row_height
            top += 0.4 * setter.em
    return bytes(buffer.data().data())
