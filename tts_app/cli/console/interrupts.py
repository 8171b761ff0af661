"""Treating a request to end like Ctrl+C, so that a half-written file is removed."""

import _thread
import os
import signal
import sys
import threading
import time
from contextlib import suppress

from resources.system.process import CHILD_VARIABLE

_POLL_S = 0.05


def stop_cleanly_when_asked() -> None:
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        # Under nohup a hang-up is ignored, and stays so.
        if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) == signal.SIG_DFL:
            signal.signal(signal.SIGHUP, signal.default_int_handler)
    if CHILD_VARIABLE in os.environ:
        _let_the_window_go_first()
        threading.Thread(target=_stop_when_input_closes, daemon=True).start()


def _let_the_window_go_first() -> None:
    if sys.platform == "win32":
        import psutil

        psutil.Process().nice(psutil.BELOW_NORMAL_PRIORITY_CLASS)
    else:
        os.nice(10)


def _stop_when_input_closes() -> None:
    """The window cancels so, which works on every system and also if the window is killed."""
    if sys.platform == "win32":
        import _winapi
        import msvcrt

        # A waiting read locks the pipe. A library that looks at standard input as it loads, as
        # scipy's do, would then wait with it for ever.
        with suppress(BrokenPipeError):
            while not _winapi.PeekNamedPipe(msvcrt.get_osfhandle(0))[0]:
                time.sleep(_POLL_S)
    else:
        os.read(0, 1)
    _thread.interrupt_main(signal.SIGTERM)
