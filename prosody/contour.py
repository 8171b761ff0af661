"""A syllable's pitch contour: 16 points spread evenly over its voiced part."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from prosody.arrays import Floats
from prosody.plan import CONTOUR_POINTS

PLACES = np.linspace(0.0, 1.0, CONTOUR_POINTS)


def lagrange(values: ArrayLike, positions: ArrayLike) -> NDArray[np.float64]:
    """Four-point Lagrange interpolation (Gu and Yang, equation 1 and section 3.3).

    `values` (..., n) lie at the positions 0 to n - 1, and the result is (..., m) for m
    `positions`, which are held to that range. Near an end the four nearest points are used;
    with fewer than four, all.
    """
    known = np.asarray(values, dtype=np.float64)
    count = known.shape[-1]
    order = min(4, count)
    at = np.clip(np.asarray(positions, dtype=np.float64), 0, count - 1)
    first = np.clip(at.astype(np.intp) - 1, 0, count - order)
    result = np.zeros(known.shape[:-1] + at.shape)
    for i in range(order):
        weight = np.ones_like(at)
        for j in range(order):
            if j != i:
                weight *= (at - first - j) / (i - j)
        result += weight * known[..., first + i]
    return result


def from_frames(frames: ArrayLike) -> NDArray[np.float64]:
    """(16,) from the evenly spaced frames of a voiced part."""
    return lagrange(frames, PLACES * (np.shape(frames)[-1] - 1))


def at_places(contour: ArrayLike, places: ArrayLike) -> NDArray[np.float64]:
    """A contour (..., 16) at `places`, from 0 at the voiced part's start to 1 at its end."""
    return lagrange(contour, np.asarray(places) * (CONTOUR_POINTS - 1))


@cache
def polynomial_basis(count: int) -> Floats:
    """(count, 16) polynomials of rising degree, each with a mean square of 1.

    The first four are equations 3a to 3d of Chen, Chang and Lee. Being orthonormal, they keep
    distances: the RMS difference of two curves is the Euclidean one of their coefficients.
    """
    columns, triangle = np.linalg.qr(np.vander(PLACES - 0.5, count, increasing=True))
    basis: Floats = (columns * np.sign(np.diag(triangle))).T * np.sqrt(CONTOUR_POINTS)
    basis.flags.writeable = False
    return basis


def to_coefficients(contours: Floats, count: int = 4) -> Floats:
    """(n, count) from (n, 16). The first coefficient is the mean."""
    return contours @ polynomial_basis(count).T / CONTOUR_POINTS


def from_coefficients(coefficients: Floats) -> Floats:
    return coefficients @ polynomial_basis(coefficients.shape[-1])


def rms_distance(first: Floats, second: Floats) -> Floats:
    """Gu and Yang's equation 10, along the last axis."""
    distance: Floats = np.sqrt(np.mean((first - second) ** 2, axis=-1))
    return distance
