"""From a registry's scattered survival figures to a hazard for every age, year and time since diagnosis.

Axes: N published cells, P periods, J years of diagnosis, C age cells, K years since diagnosis.
"""

from cancercast_models.survivors.survival.published import ALL_AGES, LIFESPAN, AgeCells, Published
from cancercast_models.survivors.survival.surface import Rules, Surface, fit_surface

__all__ = ["ALL_AGES", "LIFESPAN", "AgeCells", "Published", "Rules", "Surface", "fit_surface"]
