"""Finding the moment when each stop is released, which the aligner does not mark.

A network that is not told this moment averages over it, and its stops have no bursts.
"""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from synthesis.building.analysis import ENVELOPE_HZ
from synthesis.english.guide import STOP_PLACES, Segment, TimedPhones, stop_place
from textproc.english.phones import PHONES, STOPS

_BURST_BANDS = (ENVELOPE_HZ > 700) & (ENVELOPE_HZ < 7000)  # above the hum of a closure
_LEAST_RISE_DB = 9.0  # within 10 ms; a flap or an unreleased stop has less
_FIRST_RISE = 0.6  # of the greatest, since the vowel's onset may be steeper than the burst


def find_bursts(segments: list[Segment], edges: np.ndarray, envelope_db: np.ndarray) -> np.ndarray:
    """(segments,) the frame of each burst, or NaN where there is none."""
    level_db = envelope_db[:, _BURST_BANDS[: envelope_db.shape[1]]].mean(axis=1)
    rises_db = np.pad(level_db[2:] - level_db[:-2], 1)
    bursts = np.full(len(segments), np.nan)
    for i, segment in enumerate(segments):
        first = int(edges[i]) + 1
        inside_db = rises_db[first : int(edges[i + 1]) + 1] if segment.phone in STOPS else []
        if len(inside_db) and (most_db := max(inside_db)) >= _LEAST_RISE_DB:
            at = int(np.argmax(inside_db >= max(_FIRST_RISE * most_db, _LEAST_RISE_DB)))
            at += int(np.argmax(inside_db[at : at + 2]))
            bursts[i] = min(first + at + 0.5, edges[i + 1] - 1)
    return bursts


def release_shares(timings: Iterable[TimedPhones]) -> np.ndarray:
    """(phones, STOP_PLACES) the median share of a stop's length that follows its burst."""
    found = defaultdict(list)
    for segments, edges, bursts in timings:
        for i in np.flatnonzero(np.isfinite(bursts)):
            key = PHONES.index(segments[i].phone), stop_place(segments[i - 1], segments[i])
            found[key].append((edges[i + 1] - bursts[i]) / (edges[i + 1] - edges[i]))
    shares = np.full((len(PHONES), len(STOP_PLACES)), 0.4, np.float32)
    for key, own in found.items():
        shares[key] = np.median(own)
    return shares
