"""What either form of the generator gives."""

from dataclasses import dataclass

import numpy as np

from cancercast_models.arrays import Floats


@dataclass(frozen=True)
class Tally:
    """Sums over the living, per person born. Each is (3, C, X): never, current and former smokers."""

    alive: Floats
    risk: Floats  # of the table of risks given, or zero

    @property
    def prevalence(self) -> Floats:
        """NaN where nobody is left."""
        return self._per_person(self.alive)

    @property
    def rate(self) -> Floats:
        """Each status's part of the mean risk of the living; NaN where nobody is left."""
        return self._per_person(self.risk)

    def _per_person(self, sums: Floats) -> Floats:
        living = self.alive.sum(axis=0)
        return np.asarray(np.divide(sums, living, out=np.full(sums.shape, np.nan), where=living > 0))
