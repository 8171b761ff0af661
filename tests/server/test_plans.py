"""Fetch a plan, change it, and render it."""

import numpy as np
import pytest
import schemathesis
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

import tts_app
from resources.paths import SHIPPED
from tts_app import Project, Settings
from tts_app.server.shapes import NamedSettings

TEXT = "你好，世界。他有25本书。"
TAN = Settings(voice="tan")


@pytest.fixture
def plan(served):
    return served.http.post("/v1/plan", json={"text": TEXT}).json()


def render(served, plan):
    return served.http.post("/v1/render?response_format=pcm", json=plan)


def sound(served, plan):
    reply = render(served, plan)
    assert reply.status_code == 200, reply.text
    return np.frombuffer(reply.content, "<i2") / 32767


def test_the_plan_is_the_commands_and_unchanged_it_is_the_usual_speech(served, yiyang):
    order = {"text": TEXT + "한", "settings": {"voice": "gcin", "rate": 1.5, "model": "female"}}
    plan = served.http.post("/v1/plan", json=order).json()
    flags = ("--voice", "gcin", "--rate", "1.5", "--model", "female")
    assert yiyang("plan", order["text"], *flags).plan().items() <= plan.items()
    assert "한" in plan["warnings"][0]
    wanted = tts_app.synthesize(TEXT, Settings(**order["settings"]))
    assert sound(served, plan)[:24000] == pytest.approx(wanted[:24000], abs=1e-4)


def test_every_setting_is_offered():
    assert set(Settings.__dataclass_fields__) == set(NamedSettings.model_fields)


def test_a_change_in_one_repeat_of_a_role_is_heard_in_all(served):
    text, chosen = "甲：你好\n再见", {"roles": {"甲": "gcin"}, "repeat": 2, "gap_s": 0.5}
    plan = served.http.post("/v1/plan", json={"text": text, "settings": chosen}).json()
    assert "".join(syllable["hanzi"] for syllable in plan["syllables"]) == "你好你好再见再见"
    plan["syllables"][3]["f0"] = [200] * 16
    project = Project(text, Settings(voice="tan", **chosen))
    wanted = tts_app.edit(project, tts_app.plan(project).syllables[1], f0_hz=[200])
    np.testing.assert_allclose(sound(served, plan), tts_app.synthesize(wanted), atol=1e-4)


@pytest.mark.parametrize("text", ["再见，朋友。她有36支笔。", "你好，世界？他有25本书。"])
def test_a_plan_whose_text_was_changed_is_refused(served, plan, text):
    reply = render(served, plan | {"text": text})
    assert (reply.status_code, reply.json()["error"]["code"]) == (400, "plan_mismatch")


def test_a_roles_voice_is_a_name_and_never_a_file(served):
    order = {"text": "甲：好", "settings": {"roles": {"甲": str(SHIPPED / "voices" / "tan.npz")}}}
    assert served.http.post("/v1/plan", json=order).json()["error"]["code"] == "unknown_voice"


@pytest.mark.parametrize(
    ("change", "edit"),
    [
        (lambda s: {"lexical": "shi2"}, {"lexical": "shi2"}),
        (lambda s: {"break": 3}, {"break_level": 3}),
        (lambda s: {"f0": [293] * 16}, {"f0_hz": [293]}),
        (lambda s: {"loudness": s["loudness"] - 12}, {"loudness_db": -12}),
        (lambda s: {"end": 2 * s["end"] - s["start"]}, {"length_scale": 2}),
    ],
    ids=["lexical", "break", "f0", "loudness", "end"],
)
def test_a_change_sounds_like_the_same_edit_in_the_api(served, plan, change, edit):
    plan["syllables"][2] |= change(plan["syllables"][2])
    project = Project(TEXT, TAN)
    wanted = tts_app.synthesize(tts_app.edit(project, tts_app.plan(project).syllables[2], **edit))
    np.testing.assert_allclose(sound(served, plan), wanted, atol=0.01)


@pytest.mark.parametrize(("first", "delay_s"), [(0, 1), (1, 0.5), (2, -0.1), (4, 1), (4, -0.2)])
def test_moving_the_later_syllables_changes_the_pause(served, plan, first, delay_s):
    before = sound(served, plan)
    for syllable in plan["syllables"][first:]:
        syllable["start"] += delay_s
        syllable["end"] += delay_s
    after = sound(served, plan)
    assert (len(after) - len(before)) / 24000 == pytest.approx(delay_s, abs=0.011)
    assert np.std(after[-24000:]) == pytest.approx(np.std(before[-24000:]), rel=0.05)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"lexical": "xyz"}, "syllables.2.lexical"),
        ({"pinyin": "shi2"}, "follows from lexical"),
        ({"break": 4}, "change the text"),
        ({"span": [0, 9]}, "fetch a new plan"),
        ({"f0": [5] * 16}, "syllables.2.f0.0"),
        ({"end": 0}, "0.25 to 4"),
        ({"loudness": 50}, "-30 to 12"),
        ({"start": 0.3, "end": 0.6}, "before the end"),
    ],
)
def test_an_impossible_change_is_named(served, plan, change, words):
    plan["syllables"][2] |= change
    reply = render(served, plan)
    assert reply.status_code == 400 and words in reply.json()["error"]["message"]


@pytest.mark.parametrize("name", ["voice", "model"])
def test_a_real_file_is_no_name(served, name):
    path = SHIPPED / f"{name}s" / "tan.npz"
    assert path.exists()
    reply = served.http.post("/v1/plan", json={"text": "好", "settings": {name: str(path)}})
    assert (reply.status_code, reply.json()["error"]["param"]) == (400, name)


@settings(max_examples=25, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(data=st.data())
def test_any_lengths_pauses_and_pitches_give_audio_of_that_length(served, data):
    chosen = {"rate": st.sampled_from([1, 3]), "voice": st.sampled_from(["tan", "gcin"])}
    order = {"text": "去。是的", "settings": data.draw(st.fixed_dictionaries(chosen))}
    plan = served.http.post("/v1/plan", json=order).json()
    tail_s, end_s = plan["duration"] - plan["syllables"][-1]["end"], 0
    for syllable in plan["syllables"]:
        length_s = (syllable["end"] - syllable["start"]) * data.draw(st.floats(0.26, 3.9))
        syllable["start"] = end_s + data.draw(st.sampled_from([0, 0.02, 0.05, 0.3])) + 0.0007
        syllable["end"] = end_s = syllable["start"] + length_s
        syllable["f0"] = [data.draw(st.floats(40, 1000))] * 16
    assert len(sound(served, plan)) / 24000 == pytest.approx(end_s + tail_s, abs=0.06)


def test_schemathesis_finds_no_server_error_and_no_reply_that_is_not_described(served):
    description = served.http.get("/openapi.json")
    assert "://" not in description.text
    schema = schemathesis.openapi.from_dict(description.json())
    operations = [each.ok() for each in schema.get_all_operations()]
    assert len(operations) == 9
    wanted = [not_a_server_error, checks.status_code_conformance, checks.content_type_conformance]
    wanted += [checks.response_schema_conformance]
    statuses = set()
    for operation in (each for each in operations if each.query or each.body):
        strategies = [operation.as_strategy(mode) for mode in schemathesis.GenerationMode]

        @settings(max_examples=20, suppress_health_check=list(HealthCheck))
        @given(st.one_of(strategies))
        def check(case):
            statuses.add(case.call_and_validate(base_url=served.url, checks=wanted).status_code)

        check()
    assert statuses == {200, 400}


def test_an_english_syllable_is_edited_with_or_without_its_phones(served):
    plan = served.http.post("/v1/plan", json={"text": "这个string很长"}).json()
    word = plan["syllables"][2]
    assert (word["language"], word["phones"]) == ("en", ["S", "T", "R", "IH1", "NG"])
    project = Project(plan["text"], TAN)
    own = tts_app.plan(project).syllables[2]
    length_s = word["end"] - word["start"]
    word |= {"f0": [300] * 16, "end": word["end"] + length_s, "loudness": word["loudness"] - 6}
    edited = tts_app.edit(project, own, f0_hz=[300], length_scale=2, loudness_db=-6)
    heard = sound(served, plan)
    assert len(heard) / 24000 == pytest.approx(plan["duration"] + length_s, abs=0.011)
    assert heard == pytest.approx(tts_app.synthesize(edited), abs=1e-4)
    word["phones"] = ["S", "IH1", "NG"]
    assert render(served, plan).json()["error"]["param"] == "syllables.2.phones"
    for syllable in plan["syllables"]:
        del syllable["language"], syllable["phones"]
    assert np.array_equal(sound(served, plan), heard)


def test_legado_can_ask_for_the_mandarin_accent(served):
    engines = served.http.get("/legado/settings?english=mandarin").json()
    assert all("&english=mandarin" in engine["url"] for engine in engines)
    query = {"text": "YouTube", "english": "mandarin", "response_format": "pcm"}
    heard = np.frombuffer(served.http.get("/legado/speech", params=query).content, "<i2") / 32767
    wanted = tts_app.synthesize("YouTube", Settings(voice="tan", english="mandarin"))
    assert heard == pytest.approx(wanted, abs=1e-4)
    assert served.speak(english="french").json()["error"]["param"] == "english"
