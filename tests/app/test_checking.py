import json

import numpy as np
import parselmouth
import pytest
import soundfile
from scipy.signal import lfilter

import tts_app
from prosody.recognition.network import SHIPPED_SYLLABLES
from prosody.tone_check.heard_tones import hear, judge
from prosody.tone_check.measured_sentence import recording_of
from prosody.tone_check.network import SHIPPED_TONES
from prosody.tone_check.sandhi import right_tones
from resources.errors import YiyangError
from textproc.reader import read
from tts_app import Settings, check
from tts_app.cli.dispatch import main
from tts_app.practice.attempts import attempt_at, exercise_in
from tts_app.project.content import Project

RATE_HZ = 24_000
# Semitones above the bottom of the voice.
HALF_THIRD = [3, 1, 0.2, 0]
CONTOURS = [
    (1, [9, 9]),
    (2, [4, 3.8, 6.5, 10]),
    (3, [4, 1, 0, 1, 5]),
    (3, HALF_THIRD),
    (4, [11, 9.5, 5, 1]),
]


def vowel(semitones, bottom_hz, creak=(0, 0)):
    """Half a second of "a". Over the shares in `creak`, every second pulse is weak and late."""
    places = np.linspace(0, 1, RATE_HZ // 2)
    f0_hz = bottom_hz * 2 ** (np.interp(places, np.linspace(0, 1, len(semitones)), semitones) / 12)
    pulses, random = np.zeros(len(places)), np.random.default_rng(0)
    for number, at in enumerate(np.flatnonzero(np.diff(np.cumsum(f0_hz / RATE_HZ) // 1))):
        if creak[0] < places[at] < creak[1]:
            pulses[at + random.integers(30)] = 0.1 if number % 2 else 0.6
        else:
            pulses[at] = 1
    sound = lfilter([1], [1, -0.9], pulses)
    for hz in (800, 1250, 2700):
        sound = lfilter([1], [1, -1.97 * np.cos(2 * np.pi * hz / RATE_HZ), 0.97], sound)
    sound = (sound - sound.mean()) * np.minimum(1, 12 * np.minimum(places, 1 - places))
    return np.pad(0.5 * sound / np.abs(sound).max(), RATE_HZ // 4)


@pytest.fixture
def saved(tmp_path):
    def save(samples):
        soundfile.write(tmp_path / "recording.wav", samples, RATE_HZ)
        return tmp_path / "recording.wav"

    return save


def attempt(text, samples):
    return attempt_at(exercise_in(Project(text, Settings()), (0, len(text))), samples, RATE_HZ)


def spoken(text, voice="tan"):
    return tts_app.synthesize(text, Settings(voice=voice))


def in_a_voice(tone, contour, bottom_hz):
    fails = pytest.mark.xfail(
        contour is HALF_THIRD and bottom_hz > 200,
        reason="a child's half third, said alone, is heard as a woman's sagging first tone",
        raises=AssertionError,
        strict=True,
    )
    return pytest.param(tone, contour, bottom_hz, marks=fails)


@pytest.mark.parametrize(
    ("tone", "contour", "bottom_hz"),
    [in_a_voice(*said, bottom_hz) for said in CONTOURS for bottom_hz in (75, 110, 170, 230)],
)
def test_each_tone_is_heard_in_any_voice_whatever_the_text_says(saved, tone, contour, bottom_hz):
    path = saved(vowel(contour, bottom_hz))
    for written in (tone, tone % 4 + 1):
        [verdict] = check(path, f"a{written}")
        assert (verdict.heard, verdict.right) == (tone, written == tone)


@pytest.mark.parametrize(
    ("text", "tone", "least_share"), [("妈", 1, 0.25), ("大妈", 1, 0.25), ("妈妈", 5, 0.08)]
)
def test_a_close_call_passes_down_to_its_share_of_the_likeliest_tone(text, tone, least_share):
    syllables = next(read(text)).syllables
    samples = tts_app.synthesize(text, Settings(voice="tan"))
    hearing = hear(samples, RATE_HZ, syllables)
    for share, expected in ((1.05 * least_share, (tone, True)), (0.95 * least_share, (2, False))):
        odds = np.zeros((len(syllables), 5))
        odds[:, [1, tone - 1]] = 1, share
        judged = judge(hearing._replace(probabilities=odds / (1 + share)), syllables)
        assert judged[-1][:2] == expected


def test_a_third_tone_is_heard_and_drawn_through_creak():
    tried = attempt("ǎ", vowel([5, 2, 0, 0, 2, 5], 170, creak=(0.35, 0.7)))
    assert tried.verdicts[0].right
    [syllable] = recording_of(tried.hearing.located).syllables
    drawn = 12 * np.log2(np.divide(syllable.f0_hz, 170))
    assert drawn[0] > 3 and abs(drawn[8]) < 2 and drawn[-1] > 3


def test_the_wrong_tone_of_a_sentence_is_found(saved):
    path = saved(tts_app.synthesize("他明天要去商店卖东西。", Settings(voice="tan")))
    verdicts = check(path, "他明天要去商店买东西。")
    assert [(v.hanzi, v.heard) for v in verdicts if not v.right] == [("买", 4)]
    assert verdicts[7].advice.startswith("It started too high")


@pytest.mark.parametrize(
    ("text", "pauses", "tones"),
    [
        ("你好", "00", [{2}, {3}]),
        ("你好", "10", [{2, 3}, {3}]),
        ("wo3 hen3 hao3", "000", [{2, 3}, {2}, {3}]),
        ("不是", "00", [{2}, {4}]),
        ("bu4 shi4", "00", [{2, 4}, {4}]),
        ("妈妈", "00", [{1}, {5}]),
    ],
)
def test_sandhi_is_required_only_where_speakers_have_no_choice(text, pauses, tones):
    assert right_tones(next(read(text)).syllables, [mark == "1" for mark in pauses]) == tones


@pytest.mark.parametrize("voice", ["tan", "gcin", "ming"])
@pytest.mark.parametrize(
    ("said", "text", "rights"),
    [
        ("天", "天空", [True, None]),
        ("书", "看书", [None, True]),
        ("图馆", "图书馆", [True, None, True]),
        ("八", "书", [False]),
        ("老家", "老师", [True, False]),
        ("si1", "诗", [True]),  # as many natives say it
        ("xin1", "星", [True]),
    ],
)
def test_a_syllable_is_verified_before_its_tone_is_judged(saved, voice, said, text, rights):
    assert [verdict.right for verdict in check(saved(spoken(said, voice)), text)] == rights


def test_another_syllable_and_a_missing_one_are_named(saved, capsys):
    [other] = check(saved(spoken("八")), "书")
    assert (other.heard, other.sounded_like) == (1, "ba") and "sounded like bā" in other.advice
    assert "was not heard" in check(saved(spoken("天")), "天空")[1].advice
    assert main(["check", str(saved(spoken("八"))), "书", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["syllables"][0]["sounded_like"] == "ba"


@pytest.mark.parametrize("noise", [0, 0.001])
@pytest.mark.parametrize("text", ["马", "苹果", "我想买两本书"])
def test_quiet_around_a_take_changes_nothing(saved, text, noise):
    padded = np.pad(spoken(text), 10 * RATE_HZ)
    padded += np.random.default_rng(0).normal(0, noise, len(padded))
    verdicts = check(saved(padded), text)
    assert all(verdict.right for verdict in verdicts) and 9.9 < verdicts[0].start_s < 10.4


@pytest.mark.parametrize(
    ("said", "text", "is_right"),
    [
        *((text, text, True) for text in ("桌子", "房子", "椅子", "凳子", "好吗", "我的书")),
        ("ma1 ma1", "妈妈", False),
        ("fang2 zi3", "房子", False),
        ("xie4 xie4", "谢谢", False),
    ],
)
def test_a_neutral_tone_passes_after_any_tone_and_a_full_one_does_not(saved, said, text, is_right):
    assert check(saved(spoken(said)), text)[1].right is is_right


def test_a_first_tone_may_end_in_a_flick(saved):
    assert check(saved(vowel([*[8] * 12, 13], 95)), "a1")[0].right


def test_the_command_writes_json_or_lines(saved, capsys):
    path = str(saved(vowel(CONTOURS[-1][1], 170)))
    for text, row in (
        ("ǎ", {"pinyin": "a3", "heard": 4, "right": False}),
        ("a5", {"pinyin": "a5", "heard": None, "right": None}),
    ):
        assert main(["check", path, text, "--json"]) == 0
        assert json.loads(capsys.readouterr().out) == {"syllables": [row]}
    assert main(["check", path, "a4"]) == 0
    assert capsys.readouterr().out == "a4\ta4\theard 4\tright\n1 of 1 right\n"


def test_bad_input_is_refused_with_its_cause(saved):
    said = vowel([9, 9], 170)
    for cause, samples, text in (
        ("silent", 0 * said, "啊"),
        ("no voiced speech", np.random.default_rng(0).normal(0, 0.1, RATE_HZ), "啊"),
        ("speech that its text lacks", np.tile(said, 2), "啊"),
        ("does not match", spoken("我们去商店买菜"), "今天星期四是吗"),
        ("no syllable", 0.3 * np.sin(2 * np.pi * 440 * np.arange(RATE_HZ) / RATE_HZ), "今天"),
        ("holds 6 syllables", spoken("今天天气很好"), "天"),
        ("too short", said, "今天天气很好" * 5),
        ("limit of 120 s", np.tile(said, 121), "啊"),
        ("limit of 700 syllables", said, "你好。" * 1000),
        ("nothing to say", said, "。"),
        ("no tones", said, "ni hao"),
    ):
        with pytest.raises(YiyangError, match=cause):
            check(saved(samples), text)


@pytest.mark.parametrize("bottom_hz", [90, 190])
def test_the_corrected_recording_has_the_right_tone_in_the_learners_range(bottom_hz):
    [corrected] = attempt("a2", vowel(CONTOURS[-1][1], bottom_hz)).corrected_audio()
    f0_hz = parselmouth.Sound(corrected, RATE_HZ).to_pitch().selected_array["frequency"]
    semitones = 12 * np.log2(f0_hz[f0_hz > 0] / bottom_hz)
    assert semitones[-3] > semitones[len(semitones) // 3] + 2 and 2 < semitones.mean() < 9
    assert attempt("a2", corrected).verdicts[0].right


def test_the_models_are_small():
    assert SHIPPED_SYLLABLES.stat().st_size < 1_100_000
    assert SHIPPED_TONES.stat().st_size < 300_000
