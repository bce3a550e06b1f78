"""The general reader: counts, rates and populations in any shape, understood from headings and values.

`grid` finds the header, `roles` says which columns are labels, and `numbers` what the others hold. `rows` and
`cells` then give one row for each number. Whatever is uncertain on the way goes to `doubts`, for one refusal.
"""

from cancercast_ingest.layouts.layout import Layout
from cancercast_ingest.layouts.tidy.reading import explain, read

__all__ = ["LAYOUT", "explain", "read"]

LAYOUT = Layout("tidy", "sex, year, age_group, and either population or site, measure and count", read)
