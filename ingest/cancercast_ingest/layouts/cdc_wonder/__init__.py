"""Exports from CDC WONDER: causes of death, United States Cancer Statistics, and populations."""

from cancercast_ingest.layouts.cdc_wonder.export import read
from cancercast_ingest.layouts.layout import Layout

LAYOUT = Layout("cdc_wonder", "Notes, Year, Year Code, Sex, an age group and its code, Deaths or Count", read)
