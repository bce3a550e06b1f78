"""Random numbers that depend only on what they are for."""

import hashlib
import json

import numpy as np
from numpy.typing import NDArray

Draws = NDArray[np.float32]  # the last axis is the draws


def generator(*label: str) -> np.random.Generator:
    digest = hashlib.blake2b(json.dumps(label).encode(), digest_size=16).digest()
    return np.random.Generator(np.random.SFC64(int.from_bytes(digest, "little")))


def normals(rows: int, pairs: int, *label: str) -> Draws:
    """(rows, pairs) standard normals, each used with both signs. More rows leave earlier ones as they are.

    Each row is scaled to a mean square of exactly 1, which takes much of the sampling error out of limits.
    """
    values = generator(*label).standard_normal((rows, pairs), dtype=np.float32)
    values /= np.sqrt(np.vecdot(values, values) / pairs)[:, None]
    return values
