"""Statistical offices' formats that give each number with its place in every dimension.

Each format's module finds the dimensions. `reading` does the rest, in the same way for all.
"""

from cancercast_ingest.layouts.cubes import eurostat, sdmx, statcan, un_portal

LAYOUTS = (sdmx.LAYOUT, eurostat.LAYOUT, statcan.LAYOUT, un_portal.LAYOUT)
