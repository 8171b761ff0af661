"""What OpenAI's client, Open WebUI and Legado ask for."""

import base64
import io
import json
import wave
from urllib.parse import quote_plus

import numpy as np
import openai
import pytest
import soundfile

from tts_app import Settings, synthesize
from tts_app.server.voices import OPENAI_VOICES

TEXT = "今天天气很好。我们去公园吧！"


def samples_of(pcm):
    return np.frombuffer(pcm, "<i2") / 32767


def said(text, **settings):
    return synthesize(text, Settings(**{"voice": "tan"} | settings))


def assert_same_sound(heard, wanted):
    np.testing.assert_allclose(heard, wanted, atol=2 / 32767)


@pytest.mark.parametrize("text", [TEXT, "1234567890" * 3, "把院子里的落叶扫得干干净净"])
def test_the_default_is_tan_and_hurrying_the_first_sound_does_not_change_it(served, text):
    assert_same_sound(samples_of(served.speak(text).content), said(text))


@pytest.mark.parametrize(
    ("form", "media_type"),
    [("mp3", "audio/mpeg"), ("opus", "audio/ogg"), ("flac", "audio/flac"), ("wav", "audio/wav")],
)
def test_each_format_decodes_to_the_whole_speech(served, form, media_type):
    reply = served.openai().audio.speech.create(
        model="tts-1", voice="alloy", input=TEXT, response_format=form, instructions="Cheerful"
    )
    assert reply.response.headers["content-type"] == media_type
    heard, rate_hz = soundfile.read(io.BytesIO(reply.content))
    wanted = said(TEXT)
    spare = len(heard) - len(wanted)
    assert rate_hz == 24000 and 0 <= spare <= (3000 if form == "mp3" else 0)
    assert np.correlate(heard, wanted).max() / np.dot(wanted, wanted) > 0.85


def test_a_short_wav_states_its_length_and_a_long_one_still_opens(served):
    with wave.open(io.BytesIO(served.speak(response_format="wav").content)) as short:
        assert short.getnframes() == len(said("你好"))
    long = served.speak("你好。" + " " * 200, response_format="wav").content
    assert long[40:44] == b"\xff" * 4
    assert len(soundfile.read(io.BytesIO(long))[0]) == (len(long) - 44) / 2


@pytest.mark.parametrize("speed", [0.25, 0.5, 2, 3.5, 4])
def test_every_speed_is_real(served, speed):
    usual, changed = (len(served.speak(TEXT, speed=each).content) for each in (1, speed))
    assert usual / changed == pytest.approx(speed, rel=0.04)


def test_openais_voices_are_ours_under_other_names(served):
    ours = {name: served.speak("好", voice=name).content for name in ("tan", "tan-man", "gcin")}
    assert len(set(ours.values())) == 3
    for name, voice in OPENAI_VOICES.items():
        assert served.speak("好", voice=name).content == ours[voice]
    assert served.speak("好", voice={"id": "gcin"}).content == ours["gcin"]


def test_events_carry_the_same_audio(served):
    lines = served.speak(stream_format="sse").text.split("\n\n")[:-1]
    *deltas, done = (json.loads(line.removeprefix("data: ")) for line in lines)
    assert b"".join(base64.b64decode(each["audio"]) for each in deltas) == served.speak().content
    assert done["type"] == "speech.audio.done"


@pytest.mark.parametrize(
    ("fields", "param", "words"),
    [
        ({"response_format": "aac"}, "response_format", "'aac' is not offered"),
        ({"speed": 4.1}, "speed", "4"),
        ({"input": ""}, "input", "at least 1"),
        ({"input": " \n"}, "input", "blank"),
        ({"input": "好" * 4097}, "input", "4096"),
        ({"input": "한국어"}, "input", "nothing to say"),
        ({"input": "<speak>好"}, None, "SSML"),
        ({"input": "好。" * 100 + "{999s}"}, None, "limit of 600"),
        ({"input": "好{600s}。" * 13}, None, "limit of 7200"),
        ({"input": "<speak>" + '好<break time="600s"/>。' * 13 + "</speak>"}, None, "7200"),
        ({"voice": "resources/voices/tan.npz"}, "voice", "tan-man"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_requests_raise_openais_own_error(served, fields, param, words):
    with pytest.raises(openai.BadRequestError) as caught:
        served.openai().audio.speech.create(
            **{"model": "tts-1", "voice": "alloy", "input": "好"} | fields
        )
    assert (caught.value.param, caught.value.type) == (param, "invalid_request_error")
    assert words in caught.value.body["message"]


def test_a_rule_or_an_emoji_in_a_chat_is_a_short_silence(served):
    for text in ("---", "😀", "……"):
        assert served.speak(text).content == bytes(14400)


def test_the_lists_of_models_and_voices(served):
    assert [model.id for model in served.openai().models.list()] == ["tts-1", "yiyang"]
    assert {"id": "tts-1", "name": "tts-1"} in served.http.get("/v1/audio/models").json()["models"]
    assert served.http.get("/v1/audio/voices").json()["voices"][0] == {"id": "tan", "name": "tan"}
    assert "female" in [each["id"] for each in served.http.get("/v1/audio/styles").json()["styles"]]


def test_the_users_dictionary_is_followed(served, user_folder):
    (user_folder / "dictionary.txt").write_text("单老师 dan1 lao3 shi1\n", "utf-8")
    plan = served.http.post("/v1/plan", json={"text": "单老师"}).json()
    assert plan["syllables"][0]["lexical"] == "dan1"


def test_legado_on_a_phone_imports_its_settings_and_reads_with_them(guarded):
    phone = {"Host": "192.168.1.5:8421", "User-Agent": "Mozilla/5.0 (Linux; Android 14)"}
    engines = guarded.http.get("/legado/settings?token=open-sesame", headers=phone).json()
    assert len({engine["id"] for engine in engines}) == len(engines) == 5

    def length_s(text, speed=10):
        url = engines[0]["url"].removeprefix("http://192.168.1.5:8421")
        url = url.replace("{{java.encodeURI(speakText)}}", quote_plus(text))
        url = url.replace("{{speakSpeed}}", str(speed))
        assert url.startswith("/legado/")
        reply = guarded.http.get(url, headers=phone | json.loads(engines[0]["header"]))
        assert reply.headers["content-type"] == engines[0]["contentType"], reply.text
        return len(soundfile.read(io.BytesIO(reply.content))[0]) / 24000

    text = "甲&乙，1+1=2 #号"
    usual_s = len(said(text)) / 24000
    for speed, factor in ((5, 0.5), (10, 1), (50, 4)):
        assert length_s(text, speed) == pytest.approx(usual_s / factor, abs=0.2)
    for unspeakable in ("", "　", "＊＊＊", "한국어", "\u200b"):
        assert 0.3 <= length_s(unspeakable) < 0.5
