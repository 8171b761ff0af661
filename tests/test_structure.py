"""The shape that docs/contributing.md describes. import-linter holds the arrows."""

import re
from collections import Counter
from pathlib import Path

import tts_app

ROOT = Path(__file__).parents[1]
PACKAGES = ("resources", "textproc", "prosody", "synthesis", "tts_app")


def test_no_two_classes_share_a_name():
    sources = (
        path.read_text("utf-8") for name in PACKAGES for path in ROOT.glob(f"{name}/**/*.py")
    )
    names = Counter(name for text in sources for name in re.findall(r"(?m)^class ([A-Z]\w+)", text))
    assert len(names) > 100
    assert [name for name, count in names.items() if count > 1] == []


def test_no_folder_has_more_than_twelve_loose_modules():
    modules = Counter(path.parent for name in PACKAGES for path in ROOT.glob(f"{name}/**/*.py"))
    assert len(modules) > 30
    assert {folder: count for folder, count in modules.items() if count > 12} == {}
    assert max(modules[ROOT / "tts_app"], modules[ROOT / "tts_app" / "window"]) <= 8


def test_no_module_hides_a_public_name():
    assert {path.stem for path in (ROOT / "tts_app").iterdir()}.isdisjoint(tts_app.__all__)
