"""The keys of an analysis that concern survival, prevalence and treatment delay."""

from cancercast.warehouse.settings.values import Table


class SurvivorsSettings(Table):
    pass
