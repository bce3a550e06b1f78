"""Hands smoking histories to the series of lung cancer deaths."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from duckdb import DuckDBPyConnection

from cancercast.config.values import OPEN_AGE
from cancercast.topics.hooks import Supplied
from cancercast.topics.smoking_histories.reading import (
    by_scenario,
    populations_with_histories,
    read_rates,
)
from cancercast.topics.smoking_histories.settings import SmokingHistoriesSettings
from cancercast_models.smoking_histories.generator import DRIVER

_FILLER = "(trachea|bronchus|and|cancers?|of|the|[^a-z])*"
# A scheme of the user's or the file's may call the site anything, so its codes decide where it has some.
_LUNG_SITES = rf"""
    select region, list(distinct site), any_value(open_age)
    from (
        select *, regexp_extract_all(upper(icd10_obtained), '[A-Z]\d\d') as codes
        from core.definitions where analysis = $analysis and measure = 'mortality')
    left join (
        select region, age_from as open_age from core.age_groups
        where analysis = $analysis and measure = 'mortality' and age_to = $open) using (region)
    where site = 'lung' or if(
        len(codes) > 0,
        list_contains(codes, 'C34') and list_has_all(['C33', 'C34'], codes),
        regexp_full_match(lower(site), '{_FILLER}lungs?{_FILLER}'))
    group by region"""


def smoking_drivers(
    connection: DuckDBPyConnection, name: str, analysis: SmokingHistoriesSettings, regions: Sequence[str]
) -> Iterator[Supplied]:
    if not (populations := list(populations_with_histories(connection))):
        return
    found = connection.execute(_LUNG_SITES, {"analysis": name, "open": OPEN_AGE}).fetchall()
    lung = {region: (tuple(sites), open_age) for region, sites, open_age in found if region in regions}
    for region, sex in populations:
        if region in lung:
            sites, open_age = lung[region]
            for scenario, smoking in by_scenario(analysis, sex, read_rates(connection, region, sex)):
                yield Supplied(
                    region, sex, DRIVER, replace(smoking, open_age=open_age), scenario, sites, "mortality"
                )
