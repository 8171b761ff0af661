"""Everything that a user can set about the speech, checked once."""

import os
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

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
from textproc.reader import ACCENTS
from textproc.roles import QUOTES
from tts_app.library import STYLES, VOICES, style_of

MAX_REPEAT, MAX_GAP_S, MAX_ROLES = 20, 600.0, 100
NUMBER_RANGES = {**RANGES, "timbre": TIMBRE_RANGE}
CHOICES: dict[str, Collection[str]] = {
    "mode": MODES,
    "prosody": MODEL_NAMES,
    "renderer": RENDERER_NAMES,
    "preset": tuple(PRESETS),
    "warping": WARPINGS,
    "accent": ACCENTS,
}


class _Unchosen(str):
    """A style's name that nobody gave, so that it follows the voice, through `replace` too."""


_VOICES_OWN = _Unchosen(DEFAULT_STYLE)


@dataclass(frozen=True, kw_only=True)
class Settings:
    """How to speak. A value out of range raises `InputError`; docs/api.md lists the ranges."""

    mode: str = "a"
    states: int | None = None  # None is 6 in Mode-A, and 3 in the other modes
    prosody: str = "spc-hmm"
    # A speaking style's name, or a model file. If none is given, it becomes the voice's own.
    model: str | os.PathLike[str] = _VOICES_OWN
    voice: str | os.PathLike[str] = "gcin"  # a voice's name, or a voice file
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
    # Each role's name and voice. A mapping is turned into pairs, so that settings stay immutable.
    roles: Mapping[str, str] | tuple[tuple[str, str], ...] = ()
    repeat: int = 1
    gap_s: float | None = None  # None is the style's own pause, or 1 s between repeats

    def __post_init__(self) -> None:
        for name, choices in CHOICES.items():
            if (value := getattr(self, name)) not in choices:
                raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
        for name, (low, high) in NUMBER_RANGES.items():
            require_range(name, getattr(self, name), low, high)
        for name in ("model", "voice"):
            if not isinstance(value := getattr(self, name), str | os.PathLike) or value == "":
                raise InputError(f"{name} must be a name or a file, not {value!r}")
        if isinstance(self.model, _Unchosen):
            object.__setattr__(self, "model", _Unchosen(style_of(self.voice)))
        for name in ("predict_breaks", "careful"):
            if not isinstance(value := getattr(self, name), bool):
                raise InputError(f"{name} must be true or false, not {value!r}")
        object.__setattr__(self, "roles", _role_pairs(self.roles))
        if type(self.repeat) is not int or not 1 <= self.repeat <= MAX_REPEAT:
            raise InputError(
                f"repeat must be a whole number from 1 to {MAX_REPEAT}, not {self.repeat!r}"
            )
        if self.gap_s is not None:
            require_range("gap_s", self.gap_s, 0, MAX_GAP_S)
        if self.states is None:
            return
        if not isinstance(self.states, int) or self.states not in STATE_COUNTS:
            raise InputError(f"states (NS) must be a whole number from 3 to 7, not {self.states!r}")
        if self.mode != "a" and self.states != 3:
            raise InputError(
                f"mode {self.mode} has 3 states, not {self.states}; leave states out or use mode a"
            )


def _role_pairs(roles: Any) -> tuple[tuple[str, str], ...]:
    try:
        pairs = [(name.strip(), os.fspath(voice)) for name, voice in dict(roles).items()]
    except (AttributeError, TypeError, ValueError) as error:
        raise InputError(f"roles must map names to voices, not {roles!r}") from error
    if len(pairs) > MAX_ROLES or not all(name and voice for name, voice in pairs):
        raise InputError(
            f"each of at most {MAX_ROLES} roles needs a name and a voice, like 小明=tan"
        )
    return tuple(
        sorted({QUOTES if n in ("quotes", "引号", "引號") else n: v for n, v in pairs}.items())
    )


def changed(settings: Settings, **changes: Any) -> Settings:
    """Like `replace`, but a new mode brings its own number of states unless one is given.

    A new voice likewise brings its own style, if the old one was speaking in its own.
    """
    if "voice" in changes and settings.model == style_of(settings.voice):
        changes = {"model": _VOICES_OWN, **changes}
    if changes.get("mode", settings.mode) != settings.mode:
        changes = {"states": None, **changes}
    return replace(settings, **changes)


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
    """With the default for a style or voice that does not open, and the names of those."""
    lost = {}
    for name, shelf in (("model", STYLES), ("voice", VOICES)):
        try:
            if (chosen := getattr(settings, name)) not in shelf.shipped or shelf.is_own(chosen):
                shelf.load(chosen)
        except FileError:
            lost[name] = str(chosen)
    fallbacks: dict[str, Any] = {"voice": defaults.voice, "model": _VOICES_OWN}
    roles = dict(settings.roles)
    gone = [voice for voice in roles.values() if voice not in VOICES.names()]
    kept = {name: voice for name, voice in roles.items() if voice not in gone}
    changes = {name: fallbacks[name] for name in lost}
    return replace(settings, roles=kept, **changes), [*lost.values(), *gone]
