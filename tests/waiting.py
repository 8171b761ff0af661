"""Waiting for another thread or process, with a deadline so that a fault fails the test."""

import time


def wait_for(condition, timeout_s=30):
    deadline_s = time.monotonic() + timeout_s
    while not condition():
        assert time.monotonic() < deadline_s
        time.sleep(0.01)
