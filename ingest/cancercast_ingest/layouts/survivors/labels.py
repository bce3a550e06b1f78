"""The label columns that tidy tables of survival and of treatment share."""

from collections.abc import Iterable

from cancercast_ingest.errors import listing
from cancercast_ingest.shaping.context import Context
from cancercast_ingest.shaping.headings import Header

LABELS = {
    "region": "country, state, state or territory, province, area, registry",
    "site": "cancer, cancer site, cancer type, cancer group, cancer group/site",
    "icd10": "icd, icd code, icd codes, icd10 code, icd10 codes",
    "sex": "gender",
    "age_group": "age, ages, age band, age at diagnosis",
    "years_since_diagnosis": "years after diagnosis, years from diagnosis, time since diagnosis, "
    "follow up, follow up years, years",
}


def require(context: Context, header: Header, names: Iterable[str]) -> None:
    """Refuse a table that lacks one of these columns, or that does not say which cancer it is about."""
    place, hints = context.place, context.hints
    if missing := [name for name in names if name not in header.columns]:
        fix = place.settings(f'columns = {{ "a heading of the file" = "{missing[0]}" }}')
        raise place.error(f"has no column {listing(missing)}. Add or rename one, or {fix}", header.row.line)
    if not ({"site", "icd10"} & header.columns.keys() or hints.site or hints.icd10):
        fix = place.settings('site = "lung"  # the file\'s cancer')
        raise place.error(f"has no site column. Add or rename one, or {fix}", header.row.line)
