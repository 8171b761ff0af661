"""What the window calls each setting and each of its values."""

from collections.abc import Sequence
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
        "preset": tr("Lift the voice"),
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
        "words": tr("Word list"),
        "say_meanings": tr("Say meanings"),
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
        "woman": tr("By 9 semitones"),
        "child": tr("By 13 semitones"),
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


def speaker_names(*also: object) -> dict[str, str]:
    """Every voice's name, by what it is called in settings. One of `also` may be missing here."""
    voices = dict.fromkeys([*VOICES.names(), *map(str, filter(None, also))])
    return {voice: value_name("voice", voice) for voice in voices}


def state_name(state: int, effects_semitones: Sequence[float]) -> list[str]:
    """Ever shorter ways to name a state, with what it does to the pitch if that is known."""
    name = tr("State {state}").format(state=state)
    if state >= len(effects_semitones):
        return [name, f"S{state}"]
    semitones = round(effects_semitones[state], 1)
    wording = tr("{size} st higher") if semitones > 0 else tr("{size} st lower")
    effect = wording.format(size=abs(semitones)) if semitones else tr("middle pitch")
    arrow = f"{'↑' if semitones > 0 else '↓'}{abs(semitones)}" if semitones else "→"
    return [f"{name}: {effect}", f"S{state}: {effect}", f"S{state} {arrow}", arrow]


def describe(settings: Settings, against: Settings = FIRST_SETTINGS) -> str:
    """A label for settings: the prosody model, and whatever differs from the other settings."""
    words = [value_name("prosody", settings.prosody)]
    if settings.prosody == "spc-hmm":
        count = f" NS {state_count(settings)}" if settings.mode == "a" else ""
        words = [mode_names()[settings.mode] + count]
    for field in fields(Settings):
        value = getattr(settings, field.name)
        is_told = field.name in ("prosody", "mode", "states")
        if not is_told and value != getattr(against, field.name):
            name = (
                ""
                if isinstance(value, str) and field.name != "preset"
                else setting_names()[field.name] + " "
            )
            words.append(name + value_name(field.name, value))
    return ", ".join(words)


def spelled(reading: str, script: str) -> str:
    return zhuyin(reading) if script == "zhuyin" else tone_marked(reading)


def as_said(syllable: TextSyllable, script: str) -> str:
    return ipa(syllable.phones) if syllable.phones else spelled(syllable.pinyin, script)
