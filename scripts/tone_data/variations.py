"""Other speakers and learners, made by changing the measured shapes."""

import numpy as np

from prosody.arrays import Floats, Ints
from prosody.tone_check.shapes import MIDDLE_HZ, PLACES, POINTS, TAIL_COLUMNS, Shapes

_REDRAWN_ALONE, _REDRAWN_IN_SPEECH = 0.4, 0.08
_LENT, _SINKING, _FLICKED, _CREAKING, _DRAWN_OUT = 0.6, 0.12, 0.15, 0.12, 0.3


def varied(
    shapes: Shapes, tones: Ints, recordings: Ints, random: np.random.Generator
) -> tuple[Shapes, Ints]:
    """Each recording gets another range and pace. `recordings` (n,) says whose each row is."""
    count, is_alone = len(tones), np.bincount(recordings)[recordings] == 1

    def by_recording(deviation: float) -> Floats:
        return random.normal(0, deviation, recordings[-1] + 1)[recordings]

    # A flat reader is mostly widened, and a lively one narrowed.
    usual = (np.bincount(recordings, shapes.spread_semitones) / np.bincount(recordings))[recordings]
    widening = np.exp(by_recording(0.25)) * np.where(is_alone, 1, (3.3 / (usual + 0.3)) ** 0.5)
    semitones, spread = shapes.semitones * widening[:, None], shapes.spread_semitones * widening
    semitones += random.normal(0, 0.4, (count, 1)) * (PLACES - 0.5)
    semitones += random.normal(0, 0.3, (count, 1))

    # Few speakers say syllables alone, so the others lend them their loudness and roughness.
    is_lent = is_alone & (random.random(count) < _LENT)
    lenders = np.where(is_lent, random.integers(count, size=count), np.arange(count))
    roughness = np.exp(-np.abs(by_recording(0.15)) - is_alone * np.abs(by_recording(0.15)))[:, None]
    voice = [curve[lenders] * roughness for curve in (shapes.support, shapes.periodicity)]
    others = shapes.others.copy()
    others[:, TAIL_COLUMNS] = others[lenders, TAIL_COLUMNS]

    # A learner's wrong tone has the pitch of one tone, and may have the length of another.
    share = np.where(is_alone, _REDRAWN_ALONE, _REDRAWN_IN_SPEECH)
    is_redrawn = (random.random(count) < share) & (shapes.support.mean(axis=1) > 0.75)
    tones = np.where(is_redrawn, random.integers(1, 5, count), tones)
    range_semitones = np.where(is_alone, random.uniform(5, 15, count), np.clip(3 * spread, 5, 14))
    is_third = is_alone & (tones == 3)
    range_semitones[is_third] = random.uniform(9, 15, is_third.sum())
    drawn = (_textbook(tones, random) - 0.55) * range_semitones[:, None]
    semitones[is_redrawn] = (drawn + 0.3 * _ripple(semitones))[is_redrawn]

    # A half third may sink on into creak. Then only its height tells it from a fourth tone.
    is_sinking = is_alone & (tones == 4) & (random.random(count) < _SINKING)
    tones[is_sinking] = 3

    # A consonant lifts the start of the pitch, and a voice that dies away lets its end stray.
    for edge, mean in ((PLACES, 0.7), (1 - PLACES, -0.2)):
        semitones += is_alone[:, None] * random.normal(mean, 1.2, (count, 1)) * np.exp(-edge / 0.09)

    # A glottis that closes on a high tone flicks its pitch up.
    is_last = np.append(np.diff(recordings) > 0, True)
    is_flicked = is_last & (tones <= 2) & (random.random(count) < _FLICKED)
    semitones += (is_flicked * random.uniform(2, 10, count))[:, None] * np.exp((PLACES - 1) / 0.06)

    bend = np.exp(random.normal(0, 0.13, (count, 1)))
    first, last = random.uniform(-0.05, 0.08, (2, count, 1))
    places = (first + (1 - first - last) * PLACES**bend) * POINTS - 0.5
    semitones, support, periodicity, level_db = (
        _at(curve, places) for curve in (semitones, *voice, shapes.level_db[lenders])
    )
    is_creaking = is_last & (tones == 3) & (random.random(count) < _CREAKING)
    is_creaking &= semitones[:, -2] > semitones[:, POINTS // 2]
    for row in np.flatnonzero(is_creaking):
        _creak(semitones[row], support[row], periodicity[row], level_db[row], random)
    weights = (support + 0.01) / (support + 0.01).sum(axis=1, keepdims=True)
    centred = semitones - (semitones * weights).sum(axis=1, keepdims=True)
    semitones[is_alone] = centred[is_alone]
    spread[is_alone] = np.sqrt((centred**2 * weights).sum(axis=1))[is_alone]
    tilt_db = by_recording(2) + is_alone * by_recording(7)
    level_db = level_db * np.exp(by_recording(0.3))[:, None] + tilt_db[:, None] * (PLACES - 0.5)
    level_db -= level_db.max(axis=1, keepdims=True)
    log_voiced_s = shapes.log_voiced_s + by_recording(0.2) + is_alone * by_recording(0.2)
    # A careful speaker gives a neutral tone some length.
    longer = (tones == 5) * (random.random(count) < _DRAWN_OUT) * random.uniform(0, 0.4, count)
    log_voiced_s += longer
    others[:, 0] += 2 * longer
    curves, octaves = (
        (semitones, support, periodicity, level_db),
        (_octaves(tones, random) - is_sinking / 4) * is_alone,
    )
    return Shapes(*curves, log_voiced_s, spread, octaves, others), tones


def _creak(
    semitones: Floats,
    support: Floats,
    periodicity: Floats,
    level_db: Floats,
    random: np.random.Generator,
) -> None:
    """Changes the curves (16,) of a third tone so that its low part has no pitch."""
    is_creak = (random.choice([0, random.uniform(0.1, 0.3)]) < PLACES) & (
        random.uniform(0.55, 0.75) > PLACES
    )
    semitones[:] = np.interp(PLACES, PLACES[~is_creak], semitones[~is_creak])
    support[is_creak] = 0
    periodicity[is_creak] = random.uniform(0.25, 0.6, is_creak.sum())
    level_db -= random.uniform(0, 15) * np.exp(-(((PLACES - 0.45) / 0.2) ** 2))


def _octaves(tones: Ints, random: np.random.Generator) -> Floats:
    """(n,) each tone's height in the voice of some man, woman or child."""
    count = len(tones)
    voices = np.log2(random.choice([130, 245], count) / MIDDLE_HZ) + random.normal(0, 0.27, count)
    in_voice = np.array([3.0, -0.5, -5.0, 1.0, -1.0])[tones - 1] / 12
    return voices + in_voice - (random.random(count) < 0.03)  # some are tracked an octave low


def _textbook(tones: Ints, random: np.random.Generator) -> Floats:
    """(n, 16) from 0 at the bottom of the voice to 1 at its top: 55, 35, 214 or 21, and 51."""

    def between(low: float, high: float) -> Floats:
        return random.uniform(low, high, (len(tones), 1))

    def ramp(start: Floats | float, end: Floats | float) -> Floats:
        share = np.clip((PLACES - start) / (end - start), 0, 1)
        return (1 - np.cos(np.pi * share)) / 2

    turn, bottom = between(0.05, 0.52), between(0.42, 0.65)
    dip, is_full = between(0.22, 0.65), between(0, 1) < 0.45
    contours = [
        between(0.8, 1) + between(-0.08, 0.08) * PLACES,
        between(0.3, 0.5)
        + between(0, 0.55) * turn * (1 - ramp(-0.15, turn))
        + between(0.35, 0.65) * ramp(turn - 0.1, between(0.9, 1.3)),
        dip * (1 - ramp(between(-0.4, 0), np.where(is_full, bottom, between(0.7, 1.4))))
        + is_full * (dip + between(-0.2, 0.25)) * ramp(bottom, between(0.95, 1.3)),
        between(0.9, 1.1) - between(0.6, 1) * ramp(between(-0.2, 0.3), between(0.85, 1.25)),
    ]
    return np.array(contours)[np.minimum(tones, 4) - 1, np.arange(len(tones))]


def _ripple(curves: Floats) -> Floats:
    """What a cubic leaves over: the small movements of a real voice."""
    basis, _ = np.linalg.qr(np.vander(PLACES, 4))
    return curves - curves @ basis @ basis.T


def _at(curves: Floats, places: Floats) -> Floats:
    places = np.clip(places, 0, POINTS - 1.001)
    rows, before = np.arange(len(curves))[:, None], places.astype(int)
    share = places - before
    return curves[rows, before] * (1 - share) + curves[rows, before + 1] * share
