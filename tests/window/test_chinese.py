"""Errors and warnings, when the interface is in Chinese."""

import pytest

from resources.errors import FileError
from resources.messages import Message
from tts_app.exporters.orders import Order
from tts_app.window.common import preferences
from tts_app.window.common.language import install_language
from tts_app.window.common.messages import sentence_for


@pytest.fixture
def in_chinese(qapp):
    preferences.remember("language", "zh_CN")
    install_language(qapp, "zh_CN")
    yield
    install_language(qapp, "en")


def test_a_cause_inside_a_cause_is_translated_and_a_name_is_not(in_chinese):
    cause = Message("folder_holds_another_corpus", folder="none was found")
    error = FileError("at_line", name="{a}.txt", line=3, cause=cause)
    assert "{a}.txt 第 3 行：none was found 里已有别的语料" in sentence_for(error)


def test_errors_and_warnings_of_a_child_job_are_in_chinese(in_chinese, user, tmp_path):
    user.write("好한")
    user.shared.exporter.export(tmp_path / "a.srt", Order(".srt"))
    assert user.finish_jobs().endswith("无法朗读 '한'（U+D55C）；已略过")
    user.shared.exporter.export(tmp_path / "gone" / "a.srt", Order(".srt"))
    assert "文件或文件夹不存在；请换个位置" in user.finish_jobs()
