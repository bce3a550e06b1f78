"""The normal distribution's 97.5% point, for 95% limits."""

Z95 = 1.959964
