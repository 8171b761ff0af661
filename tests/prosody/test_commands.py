import json
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
import soundfile
import soxr

from prosody.corpus.file_layout import find_entries
from prosody.corpus.textgrid import parse_textgrid, textgrid_lines
from prosody.corpus.utterances import Loader
from prosody.evaluation import folds
from prosody.styles.style import load_style
from tts_app.cli import main


@pytest.fixture
def corpus(spoken, tmp_path):
    return shutil.copytree(spoken[0], tmp_path / "语料 1")


def syllables_in(path):
    return [found for found in parse_textgrid(path.read_text("utf-8"), "")["syllables"] if found[2]]


def test_align_takes_any_audio_and_finds_the_planned_times(spoken, corpus, tmp_path):
    (corpus / "more").mkdir()
    for name, suffix, rate_hz in (
        ("0001", "flac", 48_000),
        ("0002", "mp3", 44_100),
        ("0003", "ogg", 16_000),
    ):
        samples = soxr.resample(soundfile.read(corpus / f"{name}.wav")[0], 24_000, rate_hz)
        soundfile.write(
            corpus / "more" / f"{name}.{suffix}", np.column_stack([samples] * 2), rate_hz
        )
        (corpus / f"{name}.wav").unlink()
    assert main(["align", str(corpus), "-o", str(tmp_path / "grids")]) == 0
    misses_s = []
    for name, plan in spoken[1].items():
        found = syllables_in(tmp_path / "grids" / f"{name}.TextGrid")
        assert [label for _, _, label in found] == [s.pinyin for s in plan.syllables]
        misses_s += [abs(a[0] - b.start_s) for a, b in zip(found, plan.syllables, strict=True)]
    assert np.mean(np.array(misses_s) <= 0.05) > 0.85


def test_a_corrected_textgrid_is_used_and_kept(spoken, tmp_path, capsys):
    shutil.copy(spoken[0] / "0001.wav", tmp_path)
    (tmp_path / "0001.txt").write_text(spoken[1]["0001"].text, encoding="utf-8")
    command, path = ["align", str(tmp_path), "-o", str(tmp_path)], tmp_path / "0001.TextGrid"
    assert main(command) == 0
    found = syllables_in(path)
    found[:2] = (found[0][0], found[0][0] + 0.023, "jin4"), (found[0][0] + 0.023, *found[1][1:])
    path.write_text("".join(textgrid_lines({"syllables": found}, found[-1][1])), encoding="utf-16")
    before = path.read_bytes()
    assert main(command) == 0
    assert "--overwrite" in capsys.readouterr().err
    assert path.read_bytes() == before
    (utterance,) = Loader(pytest.fail).load(find_entries(tmp_path, pytest.fail))
    assert utterance.measures.edges_s[:, [0, -1]] == pytest.approx(np.array([f[:2] for f in found]))
    assert utterance.syllables[0].pinyin == "jin4"


def test_train_lists_what_it_leaves_out_and_its_model_speaks(spoken, corpus, tmp_path, capsys):
    soundfile.write(corpus / "0001.wav", np.zeros(48_000), 24_000)
    (corpus / "0002.wav").write_bytes(b"not audio")
    shutil.copy(corpus / "0004.wav", corpus / "0003.wav")
    shutil.copy(corpus / "0004.wav", corpus / "extra.wav")
    model = tmp_path / "mine.npz"
    assert main(["train", str(corpus), "-o", str(model)]) == 0
    reasons = dict(re.findall(r"warning: (\w+) is left out: (.*)", capsys.readouterr().err))
    expected = {"0001": "silent", "0002": "not audio", "0003": "text", "extra": "no text"}
    assert reasons.keys() == expected.keys()
    assert all(expected[name] in reason for name, reason in reasons.items())
    planned = [syllable for plan in spoken[1].values() for syllable in plan.syllables]
    speaker = load_style(str(model)).speaker
    assert speaker.level_hz == pytest.approx(
        np.exp(np.log([s.f0_hz for s in planned]).mean()), 0.04
    )
    assert speaker.mean_duration_s == pytest.approx(
        np.mean([s.end_s - s.start_s for s in planned]), 0.1
    )
    assert main(["plan", "你好", "--model", str(model), "--prosody", "best"]) == 0
    assert len(json.loads(capsys.readouterr().out)["syllables"]) == 2


def test_a_failed_run_leaves_the_old_model_and_the_corpus_whole(spoken, tmp_path, capsys):
    shutil.copy(spoken[0] / "0001.wav", tmp_path)
    (tmp_path / "0001.txt").write_text(spoken[1]["0001"].text, encoding="utf-8")
    (tmp_path / "old.npz").write_bytes(b"old")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for output, cause in (("old.npz", "too little"), ("0001.wav", "lost"), ("a/b", "cannot write")):
        assert main(["train", str(tmp_path), "-o", str(tmp_path / output)]) == 2
        assert cause in capsys.readouterr().err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_evaluate_prints_json_and_writes_a_report(corpus, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(folds, "FOLDS", 2)  # test_evaluation.py checks all seven
    report = tmp_path / "report.html"
    assert main(["evaluate", str(corpus), "--json", "-o", str(report)]) == 0
    results = json.loads(capsys.readouterr().out)
    names = ["tone-mean", *(f"spc-hmm/a/{states}" for states in range(3, 8))]
    names += ["spc-hmm/b/3", "spc-hmm/thirds/3", "rnn", "markov", "additive", "layered", "best"]
    assert list(results["inside"]) == list(results["outside"]) == names
    assert results["inside"]["spc-hmm/a/6"] < results["outside"]["spc-hmm/a/6"]
    page = report.read_text("utf-8")
    assert page.count("<svg") == 3 + 5
    assert "语料 1" in page
    assert not re.search("src=|href=|<script", page)


@pytest.mark.parametrize("arguments", [["all/a", "all/b"], ["all", "--speakers"]])
def test_several_speakers_are_heard_apart_and_trained_together(yiyang, spoken, arguments):
    folder, plans = spoken
    for number, (name, plan) in enumerate(plans.items()):
        own = Path("all", "ab"[number % 2])
        own.mkdir(parents=True, exist_ok=True)
        samples, rate_hz = soundfile.read(folder / f"{name}.wav")
        soundfile.write(own / f"{name}.wav", samples, round(rate_hz * (1 + 0.2 * (number % 2))))
        (own / f"{name}.txt").write_text(plan.text, "utf-8")
    done = yiyang("train", *arguments, "-o", "m.npz", "--prosody", "markov")
    assert done.code == 0 and done.err.count("using 12 of 12") == 2
    assert list(load_style("m.npz").models) == ["markov"]
