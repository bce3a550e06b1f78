"""`[schemes.NAME]`: the user's own groupings of ICD-10 codes into sites."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, field_validator

from cancercast.config.values import Several, TomlTable


class Site(TomlTable):
    """A site of a user's scheme. Codes after the first are near definitions, in order of preference."""

    icd10: Several[str] = Field(min_length=1)
    label: str | None = None
    sex: Literal["male", "female"] | None = None


class Scheme(TomlTable):
    sites: dict[
        str,
        Annotated[Site, BeforeValidator(lambda site: site if isinstance(site, dict) else {"icd10": site})],
    ] = Field(min_length=1)

    @field_validator("sites")
    @classmethod
    def _leaves_the_sums(cls, sites: dict[str, Site]) -> dict[str, Site]:
        for name in sites.keys() & {"other", "all_cancers"}:
            raise ValueError(f"every scheme gets {name!r} by itself. Remove it, or give it another name.")
        return sites
