"""Sentences to record for `yiyang train`. Together they hold every trigram of tones."""

from resources.paths import SHIPPED

SCRIPT = tuple((SHIPPED / "models" / "reading_script.txt").read_text(encoding="utf-8").split())
