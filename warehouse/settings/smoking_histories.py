"""The keys of an analysis that concern smoking histories and lung cancer."""

from cancercast.warehouse.settings.values import Table


class SmokingHistoriesSettings(Table):
    pass
