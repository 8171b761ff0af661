"""Two lines under the plot: what the mode is, and what the last change of prosody did."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from prosody.delivery.alone import said_alone
from tts_app.settings import Settings
from tts_app.window.common.icons import with_icon
from tts_app.window.common.language import tr
from tts_app.window.common.names import describe, mode_meaning, states_meaning, value_name
from tts_app.window.common.widgets import LineLabel, action, column, row, tool_button
from tts_app.window.state.differences import changed_syllables
from tts_app.window.state.focus import Focus, View
from tts_app.window.state.transport import Heard


class ChangeBar(QWidget):
    def __init__(self, focus: Focus, play_both: Callable[[], None]) -> None:
        super().__init__()
        self._focus = focus
        self._is_hearing_before: bool | None = None
        self.meaning, self.outcome = LineLabel(), LineLabel()
        self.play = action(self, tr("Play before and after"), play_both, "Ctrl+B")
        with_icon("compare", self.play).setIconText(tr("Before and after"))
        self.forget = action(self, tr("Hide the previous contour"), focus.session.forget_before)
        lines = column(self.meaning, self.outcome)
        lines.setSpacing(0)
        self.setLayout(row(lines, tool_button(self.play), wide=lines, margins=(8, 0, 4, 2)))
        focus.view_changed.connect(self._refresh)

    def show_heard(self, heard: Heard | None) -> None:
        """Say which of the two is playing; None when they are not being played."""
        if (is_before := heard.is_before if heard else None) != self._is_hearing_before:
            self._is_hearing_before = is_before
            self._refresh()

    def _refresh(self) -> None:
        view, session = self._focus.view, self._focus.session
        before, settings = session.before, session.project.settings
        self.play.setEnabled(view is not None and view.before is not None)
        self.forget.setEnabled(before is not None)
        self.meaning.setText(_meaning(settings))
        if before and self._is_hearing_before:
            text = tr("Before: {settings}").format(settings=describe(before, settings))
            self.outcome.setText(f"▶ {text}")
        elif before and self._is_hearing_before is not None:
            text = tr("After: {settings}").format(settings=describe(settings, before))
            self.outcome.setText(f"▶ {text}")
        else:
            self.outcome.setText(_outcome(view, before) if view else "")


def _meaning(settings: Settings) -> str:
    if settings.prosody != "spc-hmm":
        text = tr(
            "{model} has no modes and no NS. Choosing one goes back to the pitch-contour HMM."
        )
        return text.format(model=value_name("prosody", settings.prosody))
    return mode_meaning(settings.mode) + (f" {states_meaning()}" if settings.mode == "a" else "")


def _outcome(view: View, before: Settings | None) -> str:
    plan, project = view.plan, view.engine.project
    if before and (changed := changed_syllables(plan, view.before)):
        text = tr("{count} of {total} syllables changed (▼). The pale line is {settings}.")
        earlier = describe(before, project.settings)
        return text.format(count=len(changed), total=len(plan.syllables), settings=earlier)
    if project.settings.clarity >= 1 and all(said_alone(plan.sentence)):
        return tr(
            "Words said alone take the textbook's form in every mode. "
            "Type a sentence, or set Tone clarity to 0."
        )
    if not before:
        return tr("Choose another mode or NS to see and hear what changes.")
    drawn = {edit.key for edit in project.heard_edits if edit.adjustment.contour_semitones}
    if all(planned.syllable.key in drawn for planned in plan.syllables):
        return tr("Nothing changed, because your own contours replace the model's.")
    text = tr("Nothing changed: {settings} gives this sentence the same pitch, to half a semitone.")
    return text.format(settings=describe(before, project.settings))
