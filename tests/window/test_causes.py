import re
from string import Formatter

import pytest

from tests.window.cause_sites import ROOT, messages_in, source_files, template_of
from tts_app.window.actions.export import Order
from tts_app.window.common import preferences
from tts_app.window.common.causes import templates, translated_cause
from tts_app.window.common.language import install_language


@pytest.fixture
def in_chinese(qapp):
    preferences.remember("language", "zh_CN")
    install_language(qapp, "zh_CN")
    yield
    install_language(qapp, "en")


def test_every_error_and_warning_has_a_template():
    known = {template.replace("{*}", "{}") for template in templates()}
    found = {
        template_of(message): str(path.relative_to(ROOT))
        for path in source_files()
        for message in messages_in(path)
    }
    assert len(found) > 100
    lacking = {text: path for text, path in found.items() if text not in known}
    assert {text: path for text, path in lacking.items() if re.search("[a-z]", text)} == {}


def test_every_template_is_matched_and_keeps_its_values(in_chinese):
    for template, translations in templates().items():
        values = [f"甲{number}" for number in range(template.count("{"))]
        for translation in translations.values():
            holes = [name for _, name, _, _ in Formatter().parse(translation) if name is not None]
            assert len(holes) == len(values), template
        english = template.replace("{*}", "{}").format(*values)
        assert translated_cause(english) == translations["zh_CN"].format(*values)


@pytest.mark.parametrize(
    ("english", "chinese"),
    [
        (
            "cannot read voice: permission denied; check the path",
            "无法读取 voice：没有权限；请检查路径",
        ),
        (
            "{a}.txt, line 3: 行 has no pinyin; write it like 银行 yin2 hang2",
            "{a}.txt 第 3 行：行 没有拼音；请写成“银行 yin2 hang2”这样",
        ),
        ("something new", "something new"),
    ],
)
def test_causes_inside_causes_are_translated_and_names_are_not(in_chinese, english, chinese):
    assert translated_cause(english) == chinese


def test_errors_and_warnings_of_a_child_job_are_in_chinese(in_chinese, user, tmp_path):
    user.write("好한")
    user.window.exporter.export(tmp_path / "a.srt", Order(".srt"))
    assert user.finish_jobs().endswith("无法朗读 '한'（U+D55C）；已略过")
    user.window.exporter.export(tmp_path / "gone" / "a.srt", Order(".srt"))
    assert "文件或文件夹不存在；请换个位置" in user.finish_jobs()
