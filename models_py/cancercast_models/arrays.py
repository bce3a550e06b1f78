"""Array types shared by the statistics. Axes: S series, T past years, H future years, A age groups."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]
