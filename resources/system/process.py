"""What this process may use of the machine, and how it starts another of its kind."""

import os
import sys
from pathlib import Path

# Set to the window's language for a command that it runs. The command then words its messages in
# that language, and reports "progress<TAB>done<TAB>total<TAB>stage".
CHILD_VARIABLE = "YIYANG_CHILD"
# Starts the process that plans a long text. It is private: what its pipes carry may change.
PLANNER_FLAG = "--planner"


def usable_cores() -> int:
    """How many cores to work on. A command that the window runs leaves one for the window."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return max((allowed or 1) - (CHILD_VARIABLE in os.environ), 1)


def is_frozen() -> bool:
    """Whether this is the self-contained application, which has no `python` to run."""
    return getattr(sys, "frozen", False)


def own_command(*arguments: str) -> list[str]:
    """The command line that runs `yiyang ARGUMENTS` from this very installation."""
    if is_frozen():
        # The window's own program, beside this one, has no standard streams on Windows.
        return [str(Path(sys.executable).with_stem("yiyang")), *arguments]
    # -P keeps a folder named like one of our packages, in the working folder, from loading.
    return [sys.executable, "-P", "-m", "tts_app", *arguments]
