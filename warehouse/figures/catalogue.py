"""Every view, under its heading in the report's menu."""

from cancercast.warehouse.figures.views import (
    ages,
    backtests,
    change,
    projections,
    risk_factors,
    smoking,
    survivors,
    trends,
)

MENU = {
    "": [projections.OVERVIEW],
    "Projections": [*projections.VIEWS, *ages.VIEWS],
    "What changes": change.VIEWS,
    "Care": survivors.VIEWS,
    "Smoking and other risks": [*smoking.VIEWS, *risk_factors.VIEWS],
    "Past trends": trends.VIEWS,
    "Validation": backtests.VIEWS,
}
VIEWS = [view for views in MENU.values() for view in views]
