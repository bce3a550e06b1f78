"""The keys that concern what leaves the warehouse."""

from cancercast.warehouse.settings.values import Table


class SharingSettings(Table):
    pass
