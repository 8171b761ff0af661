"""The shape that docs/contributing.md describes. import-linter holds the arrows."""

import re
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[1]
PACKAGES = ("resources", "textproc", "prosody", "synthesis", "tts_app")


def test_no_two_classes_share_a_name():
    sources = (
        path.read_text("utf-8") for name in PACKAGES for path in ROOT.glob(f"{name}/**/*.py")
    )
    names = Counter(name for text in sources for name in re.findall(r"(?m)^class ([A-Z]\w+)", text))
    assert len(names) > 100
    assert [name for name, count in names.items() if count > 1] == []


def test_the_application_has_few_loose_modules():
    for folder in ("tts_app", "tts_app/window"):
        assert 0 < len(list((ROOT / folder).glob("*.py"))) <= 8
