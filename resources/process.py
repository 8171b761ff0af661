"""What this process may use of the machine."""

import os

# Set for a command that the window runs: it reports "progress<TAB>done<TAB>total<TAB>stage".
CHILD_VARIABLE = "YIYANG_CHILD"


def usable_cores() -> int:
    """A command that the window runs leaves it one."""
    return max((os.cpu_count() or 1) - (CHILD_VARIABLE in os.environ), 1)
