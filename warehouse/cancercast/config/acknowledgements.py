"""`[[acknowledge]]`: findings that the user has looked at, and accepts."""

from typing import Annotated

from pydantic import AfterValidator, Field

from cancercast.config.dbt_files import seed_values
from cancercast.config.suggest import one_of
from cancercast.config.values import Measure, Sex, TomlTable, Year


class Acknowledgement(TomlTable):
    """Covers the findings of a rule that match all the other keys that are given."""

    rule: Annotated[
        str, AfterValidator(lambda rule: one_of("rule", rule, seed_values("finding_rules", "rule")))
    ]
    analysis: str | None = None
    region: str | None = None
    measure: Measure | None = None
    site: str | None = None
    sex: Sex | None = None
    year: Year | None = None
    file: str | None = None
    reason: str = Field(min_length=1)
