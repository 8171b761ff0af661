"""Where shipped data and the user's own files are."""

import os
from pathlib import Path

SHIPPED = Path(__file__).parent


def user_folder() -> Path:
    """The folder for the dictionary, settings, styles and voices. It may not exist yet."""
    if chosen := os.environ.get("YIYANG_HOME"):
        return Path(chosen)
    import platformdirs

    return platformdirs.user_data_path("yiyang", appauthor=False, roaming=True)


def user_dictionary_path() -> Path:
    return user_folder() / "dictionary.txt"


def user_rules_path() -> Path:
    return user_folder() / "rules.txt"
