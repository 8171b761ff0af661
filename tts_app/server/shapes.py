"""The JSON that clients send and get, as OpenAPI describes it."""

from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from prosody.plan import CONTOUR_POINTS, MAX_F0_HZ, MIN_F0_HZ
from prosody.settings import STATE_COUNTS
from textproc.sentence import Span
from tts_app.project.content import Project
from tts_app.server.audio_stream import FORMATS
from tts_app.server.limits import DEFAULT_VOICE, MAX_AUDIO_S, MAX_INPUT_CHARACTERS
from tts_app.server.voices import style_named, voice_named
from tts_app.settings import CHOICES, MAX_GAP_S, MAX_REPEAT, MAX_ROLES, NUMBER_RANGES, Settings


def _offered(name: str) -> str:
    if name not in FORMATS:
        raise ValueError(f"{name[:20]!r} is not offered; use one of {', '.join(FORMATS)}")
    return name


def _filled(text: str) -> str:
    if text.isspace():
        raise ValueError("it is blank; give some text")
    return text


def _choice(name: str) -> Any:
    return Field(getattr(Settings, name), json_schema_extra={"enum": list(CHOICES[name])})


def _number(name: str) -> Any:
    return Field(getattr(Settings, name), ge=NUMBER_RANGES[name][0], le=NUMBER_RANGES[name][1])


FormatName = Annotated[
    str, AfterValidator(_offered), Field(json_schema_extra={"enum": list(FORMATS)})
]
EnglishName = Annotated[
    Literal["native", "mandarin"], Field(description="mandarin says English in Mandarin syllables")
]
_Text = Annotated[
    str,
    Field(min_length=1, max_length=MAX_INPUT_CHARACTERS, examples=["你好，世界。"]),
    AfterValidator(_filled),
]
_RoleName = Annotated[str, Field(max_length=200)]
_Seconds = Annotated[float, Field(ge=0, le=MAX_AUDIO_S)]
_Contour = Annotated[
    list[Annotated[float, Field(ge=MIN_F0_HZ, le=MAX_F0_HZ)]],
    Field(min_length=CONTOUR_POINTS, max_length=CONTOUR_POINTS),
]


class VoiceId(BaseModel):
    id: str


class ListedName(VoiceId):
    name: str


class SpeechOrder(BaseModel):
    """OpenAI's request. Other fields, such as `instructions`, are ignored."""

    input: _Text = Field(description="Plain text or SSML")
    model: str = Field("tts-1", description="Any name: there is one model")
    voice: str | VoiceId = Field(DEFAULT_VOICE, description="Yiyang's name, or OpenAI's")
    response_format: FormatName = "mp3"
    speed: float = _number("rate")
    stream_format: Literal["audio", "sse"] = "audio"
    english: EnglishName = "native"


class NamedSettings(BaseModel):
    """The settings of Yiyang's Python API, with names in place of files."""

    model_config = ConfigDict(extra="forbid")

    voice: str = DEFAULT_VOICE
    model: str | None = Field(default=None, description="A speaking style; null is the voice's own")
    prosody: str = _choice("prosody")
    mode: str = _choice("mode")
    states: int | None = Field(default=None, ge=STATE_COUNTS[0], le=STATE_COUNTS[-1])
    renderer: str = _choice("renderer")
    preset: str = _choice("preset")
    warping: str = _choice("warping")
    accent: str = _choice("accent")
    english: EnglishName = "native"
    rate: float = _number("rate")
    pitch_semitones: float = _number("pitch_semitones")
    pitch_range: float = _number("pitch_range")
    volume_db: float = _number("volume_db")
    timbre: float = _number("timbre")
    clarity: float = _number("clarity")
    predict_breaks: bool = True
    careful: bool = False
    roles: dict[_RoleName, str] = Field(
        default={}, max_length=MAX_ROLES, description="A voice for each"
    )
    repeat: int = Field(default=1, ge=1, le=MAX_REPEAT)
    gap_s: float | None = Field(default=None, ge=0, le=MAX_GAP_S)
    words: bool | None = Field(default=None, description="A word list; with null, only a table is")
    say_meanings: bool = False

    def checked(self) -> Settings:
        fields = self.model_dump(exclude_none=True)
        fields["voice"] = voice_named(self.voice)
        fields["roles"] = {role: voice_named(voice) for role, voice in self.roles.items()}
        if self.model is not None:
            fields["model"] = style_named(self.model)
        return Settings(**fields)


class PlanOrder(BaseModel):
    model_config = ConfigDict(extra="forbid")

    text: _Text = Field(description="Plain text or SSML")
    settings: NamedSettings = NamedSettings()
    span: Span | None = Field(default=None, description="Only these code points, end excluded")

    def project(self) -> Project:
        project = Project(self.text, self.settings.checked())
        if self.span:
            project.checked_span(self.span)
        return project


class SentSyllable(BaseModel):
    """`lexical`, `break`, `start`, `end`, `f0` and `loudness` may be changed."""

    span: tuple[int, int] = Field(description="Code points of the text, end excluded")
    hanzi: str
    lexical: str = Field(description="The reading before sandhi, such as ni3")
    pinyin: str = Field(description="The reading after sandhi")
    break_level: int = Field(alias="break", ge=0, le=4, description="0 none to 4 sentence")
    start: _Seconds
    end: _Seconds
    voiced: tuple[float, float] | None = None
    f0: _Contour = Field(description="Hz, spread evenly over `voiced`")
    loudness: float = Field(ge=-200, le=60, description="dB against the voice's normal level")
    state: int | None = None
    code: int | None = None
    language: Literal["zh", "en"] | None = Field(
        default=None, description="For en, `lexical` and `pinyin` are only the nearest"
    )
    phones: list[str] | None = Field(default=None, description="ARPAbet; empty for Mandarin")


class SentPlan(PlanOrder):
    """What `yiyang plan` prints, with the settings that made it."""

    model_config = ConfigDict(extra="ignore")

    syllables: Annotated[list[SentSyllable], Field(fail_fast=True)]
    spoken: str = ""
    duration: float = 0.0
    warnings: list[str] = Field([], description="What cannot be spoken or is not followed")
