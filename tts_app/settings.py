"""Everything that a user can set about the speech, checked once."""

import os
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any, cast

from prosody.models import MODEL_NAMES
from prosody.settings import (
    DEFAULT_CLARITY,
    DEFAULT_WARPING,
    MODES,
    RANGES,
    STATE_COUNTS,
    WARPINGS,
    ProsodySettings,
)
from prosody.styles.style import DEFAULT_STYLE
from resources.errors import FileError, InputError, require_range
from synthesis.presets import PRESETS, TIMBRE_RANGE
from synthesis.renderers import RENDERER_NAMES
from textproc.reader import ACCENTS, ENGLISH_CHOICES
from textproc.roles import QUOTES
from tts_app.library import STYLES, VOICES, style_of

_Name = str | os.PathLike[str]
MAX_REPEAT, MAX_GAP_S, MAX_ROLES = 20, 600.0, 100
NUMBER_RANGES = {**RANGES, "timbre": TIMBRE_RANGE}
CHOICES: dict[str, Collection[str]] = {
    "mode": MODES,
    "prosody": MODEL_NAMES,
    "renderer": RENDERER_NAMES,
    "preset": tuple(PRESETS),
    "warping": WARPINGS,
    "accent": ACCENTS,
    "english": ENGLISH_CHOICES,
}


class _OwnStyle(str):
    """A style's name, as `Settings.model` gives it when that style is the voice's own."""


class _Model:
    """The field `Settings.model`: a style's name or file, or the voice's own if None was given.

    The voice's own style follows a change of voice, however it came to be chosen. Programs rely on
    that in `dataclasses.replace`, which reads the field and hands it back, so the name is marked.
    """

    def __set__(self, settings: "Settings", model: _Name | None) -> None:
        vars(settings)["model"] = None if isinstance(model, _OwnStyle) else model

    def __get__(self, settings: "Settings | None", owner: type) -> _Name:
        if settings is None:
            return _OwnStyle(DEFAULT_STYLE)  # the field's default
        given, own = vars(settings)["model"], style_of(settings.voice)
        return _OwnStyle(own) if given in (None, own) else cast(_Name, given)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """How to speak. A value out of range raises `InputError`; docs/sound.md has the ranges."""

    mode: str = "a"
    states: int | None = None  # None is 6 in Mode-A, and 3 in the other modes
    prosody: str = "spc-hmm"
    model: _Model = _Model()
    voice: _Name = "gcin"  # a voice's name, or a voice file
    renderer: str = "world"
    preset: str = "man"
    rate: float = 1.0
    pitch_semitones: float = 0.0
    pitch_range: float = 1.0
    volume_db: float = 0.0
    timbre: float = 1.0
    clarity: float = DEFAULT_CLARITY
    warping: str = DEFAULT_WARPING
    predict_breaks: bool = True
    careful: bool = False  # word by word, each as if said alone
    accent: str = "mainland"
    english: str = "native"  # "mandarin" says English in Mandarin syllables
    # Each role's name and voice. A mapping is turned into pairs, so that settings stay immutable.
    roles: Mapping[str, str] | tuple[tuple[str, str], ...] = ()
    repeat: int = 1
    gap_s: float | None = None  # None is the style's own pause, or 1 s between repeats
    words: bool | None = None  # whether the text is a word list; with None, only a table is
    say_meanings: bool = False  # after each word of a list

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            require_choice(name, getattr(self, name), choices)
        for name, (low, high) in NUMBER_RANGES.items():
            require_range(name, getattr(self, name), low, high)
        for name, kinds in (("model", str | os.PathLike | None), ("voice", str | os.PathLike)):
            if not isinstance(value := vars(self)[name], kinds) or value == "":
                raise InputError("not_a_name_or_file", name=name, value=value)
        for name in ("predict_breaks", "careful", "say_meanings", "words"):
            kinds = bool | None if name == "words" else bool
            if not isinstance(value := getattr(self, name), kinds):
                raise InputError("not_true_or_false", name=name, value=value)
        object.__setattr__(self, "roles", _role_pairs(self.roles))
        require_whole("repeat", self.repeat, 1, MAX_REPEAT)
        if self.gap_s is not None:
            require_range("gap_s", self.gap_s, 0, MAX_GAP_S)
        if self.states is not None:
            require_whole("states (NS)", self.states, STATE_COUNTS[0], STATE_COUNTS[-1])
            if self.mode != "a" and self.states != 3:
                raise InputError("mode_has_three_states", mode=self.mode, states=self.states)


def require_choice(name: str, value: object, choices: Collection[str]) -> None:
    if value not in choices:
        raise InputError("not_a_choice", name=name, choices=", ".join(choices), value=value)


def require_whole(name: str, value: object, low: int, high: int) -> int:
    """`value`, if it is a whole number from `low` to `high`."""
    if isinstance(value, bool) or not isinstance(value, int) or not low <= value <= high:
        raise InputError("not_a_whole_number", name=name, low=low, high=high, value=value)
    return value


def _role_pairs(roles: Any) -> tuple[tuple[str, str], ...]:
    try:
        pairs = [(name.strip(), os.fspath(voice)) for name, voice in dict(roles).items()]
    except (AttributeError, TypeError, ValueError) as error:
        raise InputError("roles_not_a_mapping", value=roles) from error
    if len(pairs) > MAX_ROLES or not all(name and voice for name, voice in pairs):
        raise InputError("role_incomplete", limit=MAX_ROLES)
    return tuple(
        sorted({QUOTES if n in ("quotes", "引号", "引號") else n: v for n, v in pairs}.items())
    )


def changed(settings: Settings, **changes: Any) -> Settings:
    """Like `replace`, but a new mode brings its own number of states unless one is given."""
    if changes.get("mode", settings.mode) != settings.mode:
        changes = {"states": None, **changes}
    return replace(settings, **changes)


def is_dictation(settings: Settings) -> bool:
    return settings.repeat > 1 or settings.gap_s is not None


def state_count(settings: Settings) -> int:
    return settings.states or (6 if settings.mode == "a" else 3)


def prosody_settings(settings: Settings) -> ProsodySettings:
    pitch_semitones = settings.pitch_semitones + PRESETS[settings.preset].pitch_semitones
    return ProsodySettings(
        prosody=settings.prosody,
        mode=settings.mode,
        states=state_count(settings),
        rate=settings.rate,
        pitch_semitones=_within("pitch_semitones", pitch_semitones),
        pitch_range=settings.pitch_range,
        volume_db=settings.volume_db,
        clarity=settings.clarity,
        warping=settings.warping,
    )


def timbre(settings: Settings) -> float:
    return _within("timbre", settings.timbre * PRESETS[settings.preset].timbre)


def _within(name: str, value: float) -> float:
    low, high = NUMBER_RANGES[name]
    return min(max(value, low), high)


def usable(settings: Settings, defaults: Settings) -> tuple[Settings, list[str]]:
    """The settings with a default for each style or voice that does not open; and their names."""
    lost = {}
    for name, library in (("model", STYLES), ("voice", VOICES)):
        try:
            if (chosen := getattr(settings, name)) not in library.shipped or library.is_own(chosen):
                library.load(chosen)
        except FileError:
            lost[name] = str(chosen)
    fallbacks: dict[str, Any] = {"voice": defaults.voice, "model": None}
    roles = dict(settings.roles)
    gone = [voice for voice in roles.values() if voice not in VOICES.names()]
    kept = {name: voice for name, voice in roles.items() if voice not in gone}
    changes = {name: fallbacks[name] for name in lost}
    return replace(settings, roles=kept, **changes), [*lost.values(), *gone]
