"""What a reader leaves out is told by the command line, the API and the window."""

import io

import pytest

import tts_app

PAGE = "<html><p>你好<span hidden>答案</span>"
WARNING = "left out hidden text (1 in all): '答案'"


@pytest.mark.parametrize("name", ["a.html", "-"])
def test_the_command_line_warns(yiyang, tmp_path, monkeypatch, name):
    (tmp_path / "a.html").write_text(PAGE, "utf-8")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(PAGE.encode())))
    outcome = yiyang("plan", "-f", name)
    assert outcome.plan()["text"] == "你好" and WARNING in outcome.err


def test_the_api_warns(tmp_path):
    (tmp_path / "a.html").write_text(PAGE, "utf-8")
    with pytest.warns(tts_app.SpeechWarning, match="hidden text"):
        assert tts_app.open_document(tmp_path / "a.html").text == "你好"
