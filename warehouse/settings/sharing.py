"""The keys that concern what leaves the warehouse."""

from pydantic import Field

from cancercast.warehouse.settings.values import Table


class SharingSettings(Table):
    suppress_below: int | None = Field(default=None, ge=2, le=1000)
