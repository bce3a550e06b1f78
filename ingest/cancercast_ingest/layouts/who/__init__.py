"""The raw files of the WHO Mortality Database: deaths, populations and country codes."""

from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.layouts.who.files import read

LAYOUT = Layout(
    "who_mortality", "Country, Admin1, SubDiv, Year, Sex, Frmat, and Deaths1, ... or Pop1, ...", read
)
