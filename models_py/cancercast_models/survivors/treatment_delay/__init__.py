"""Deaths caused by delayed treatment.

Axes: K years since diagnosis, from 0 for new patients; 100 single ages; G stages; R kinds of recurrence;
T treatments; O the two outcomes; D draws.
"""
