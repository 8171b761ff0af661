"""The voices and styles that a request may name. None of it is ever taken as a path."""

from resources.messages import Message
from tts_app.library import STYLES, VOICES
from tts_app.server.limits import DEFAULT_VOICE
from tts_app.server.refusals import Refusal

OPENAI_VOICES = {
    **dict.fromkeys(("alloy", "coral", "marin", "nova", "sage", "shimmer"), DEFAULT_VOICE),
    **dict.fromkeys(("ash", "ballad", "cedar", "echo", "fable", "onyx", "verse"), "tan-man"),
}


def voice_named(name: str) -> str:
    names = VOICES.names()
    if voice := name if name in names else OPENAI_VOICES.get(name.lower()):
        return voice
    cause = Message("unknown_voice", name=name[:60], choices=", ".join(names))
    raise Refusal(cause, "unknown_voice", param="voice")


def style_named(name: str) -> str:
    if name not in (names := STYLES.names()):
        advice = f"there is no style {name[:60]!r}; use one of {', '.join(names)}"
        raise Refusal(advice, "unknown_style", param="model")
    return name
