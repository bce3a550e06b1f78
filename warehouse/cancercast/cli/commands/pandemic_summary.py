"""The line of a build's summary on the cases that went missing in the pandemic."""

from duckdb import DuckDBPyConnection

from cancercast.display.printing import say

# Of the largest site or total, if its dip is clear.
_LARGEST = """
    from marts.pandemic_gap where analysis = ? and measure = ?
    qualify (region, site, sex) = first((region, site, sex)) over (order by expected_count desc, region, site, sex)
    order by year"""


def summarise_pandemic(connection: DuckDBPyConnection, analysis: str, measure: str) -> None:
    years = connection.execute(_LARGEST, [analysis, measure]).pl().to_dicts()
    if not years or years[0]["missing_lower"] <= 0:
        return
    dip, came_back = years[0], sum(year["came_back"] for year in years)
    later = f", and {came_back:,.0f} had come back by {years[-1]['year']}" if years[1:] else ""
    say(
        f"{dip['region']}, {dip['site']} ({dip['sex']}): {dip['year']} had {dip['missing']:,.0f} fewer than expected "
        f"({dip['missing_lower']:,.0f} to {dip['missing_upper']:,.0f}){later}. See marts.pandemic_gap"
    )
