"""Tables on smoking, screening and testing."""

import polars as pl

from cancercast_ingest.kinds.cells import cells_by

SCHEMAS: dict[str, pl.Schema] = {
    "risk_factors": cells_by("region", "covariate", "unit", "sex", "year", "age_group"),
    "mbs_services": cells_by("region", "state", "item", "sex", "year", "month", "age_group"),
    "relative_risks": cells_by("site", "smoking_status", "sex", "age_group"),
}
