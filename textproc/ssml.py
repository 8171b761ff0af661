"""Speech Synthesis Markup Language."""

import re


def is_ssml(text: str) -> bool:
    return re.match(r"\s*(<\?xml[^>]*>\s*)?<speak[\s>/]", text) is not None
