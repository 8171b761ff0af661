"""What the window calls each setting and each of its values."""

from dataclasses import fields

from textproc.english.phones import ipa
from textproc.pinyin import tone_marked, zhuyin
from textproc.sentence import Break, TextSyllable
from tts_app.library import STYLES, VOICES
from tts_app.settings import Settings, state_count
from tts_app.window.common.language import tr
from tts_app.window.common.preferences import FIRST_SETTINGS


def setting_names() -> dict[str, str]:
    return {
        "prosody": tr("Prosody model"),
        "model": tr("Speaking style"),
        "voice": tr("Speaker"),
        "preset": tr("Preset"),
        "renderer": tr("Renderer"),
        "warping": tr("Warping"),
        "rate": tr("Rate"),
        "pitch_semitones": tr("Pitch"),
        "pitch_range": tr("Pitch range"),
        "volume_db": tr("Volume"),
        "timbre": tr("Timbre"),
        "clarity": tr("Tone clarity"),
        "predict_breaks": tr("Predict breaks"),
        "accent": tr("Standard"),
        "english": tr("English words"),
        "roles": tr("Roles"),
        "repeat": tr("Say each line"),
        "gap_s": tr("Gap after each line"),
        "careful": tr("Word by word"),
    }


def value_name(setting: str, value: object) -> str:
    if isinstance(value, tuple):
        return " ".join(name for name, _ in value)
    if isinstance(value, bool):
        return tr("on") if value else tr("off")
    if isinstance(value, int | float):
        return f"{value:g}"
    if setting == "voice":
        speakers = {
            "tan": tr("Yue Tan (woman)"),
            "gcin": tr("gcin (man)"),
            "ming": tr("Ming (man)"),
            "tan-man": tr("Man, made from Yue Tan"),
            "tan-child": tr("Child, made from Yue Tan"),
        }
        is_own = VOICES.is_own(str(value))
        return str(value) if is_own else speakers.get(str(value), str(value))
    if setting == "model" and STYLES.is_own(str(value)):
        return str(value)
    if setting == "prosody":
        return _prosody_names().get(str(value), str(value))
    known = {
        "world": tr("WORLD vocoder"),
        "hnm": tr("Harmonic plus noise"),
        "psola": tr("Overlap and add (PSOLA)"),
        "tipw": tr("Pitch waveforms (TIPW)"),
        "lpc": tr("Linear prediction (LPC)"),
        "mainland": tr("Mainland"),
        "taiwan": tr("Taiwan"),
        "native": tr("As English"),
        "mandarin": tr("Mandarin accent"),
        "tan": tr("Teacher"),
        "male": tr("Male reader"),
        "female": tr("Female reader"),
        "man": tr("As recorded"),
        "woman": tr("Woman"),
        "child": tr("Child"),
        "linear": tr("Linear"),
        "segments": tr("By segments"),
    }
    return known.get(str(value), str(value))


def _prosody_names() -> dict[str, str]:
    return {
        "spc-hmm": tr("Pitch-contour HMM"),
        "rnn": tr("Recurrent network"),
        "markov": tr("Markov chain"),
        "additive": tr("Additive patterns"),
        "layered": tr("Layered contours"),
        "best": tr("Most accurate"),
    }


def mode_meaning(mode: str) -> str:
    return {
        "a": tr("Mode-A searches for the likeliest states."),
        "b": tr("Mode-B sets three states by rule, from the breath groups (*) and the words."),
        "thirds": tr("Thirds gives each third of a clause one of three states."),
    }[mode]


def states_meaning() -> str:
    return tr("NS is how many states, or stages of pitch, a clause has.")


def mode_names() -> dict[str, str]:
    return {"a": "Mode-A", "b": "Mode-B", "thirds": tr("Thirds")}


def break_names() -> dict[Break, str]:
    return {
        Break.NONE: tr("None"),
        Break.WORD: tr("Prosodic word"),
        Break.PHRASE: tr("Phrase"),
        Break.BREATH: tr("Breath group"),
        Break.SENTENCE: tr("Sentence"),
    }


def describe(settings: Settings) -> str:
    """A label for settings: the prosody model, and whatever differs from a new user's."""
    words = [value_name("prosody", settings.prosody)]
    if settings.prosody == "spc-hmm":
        count = f" NS {state_count(settings)}" if settings.mode == "a" else ""
        words = [mode_names()[settings.mode] + count]
    for field in fields(Settings):
        value = getattr(settings, field.name)
        if field.name not in ("prosody", "mode", "states") and value != getattr(
            FIRST_SETTINGS, field.name
        ):
            name = "" if isinstance(value, str) else setting_names()[field.name] + " "
            words.append(name + value_name(field.name, value))
    return ", ".join(words)


def spelled(reading: str, script: str) -> str:
    return zhuyin(reading) if script == "zhuyin" else tone_marked(reading)


def as_said(syllable: TextSyllable, script: str) -> str:
    return ipa(syllable.phones) if syllable.phones else spelled(syllable.pinyin, script)
