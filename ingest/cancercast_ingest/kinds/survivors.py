"""Tables on survival, prevalence and treatment delay."""

import polars as pl

from cancercast_ingest.kinds.cells import cells_by

_WHO = ("region", "site", "icd10", "sex", "age_group")

SCHEMAS: dict[str, pl.Schema] = {
    # `statistic` is estimate, lower or upper, and every value is a proportion.
    "survival": cells_by(*_WHO, "period", "years_since_diagnosis", "survival_type", "statistic"),
    # `quantity` is stage_share, stage_survival, treated_share or recurrence_risk.
    "pathways": cells_by(*_WHO, "quantity", "stage", "treatment", "years_since_diagnosis"),
}
