"""A listing with one row per tumour, or per death, which is counted as it is read.

No cell of a person's row leaves this package, even in a message: a refusal gives only the line and the heading.
"""

from cancercast_ingest.layouts.case_listing.counting import read
from cancercast_ingest.layouts.layout import Layout

LAYOUT = Layout(
    "case_listing", "tumour_id, sex, year or date of diagnosis, age or date of birth, icd10 or site", read
)
