"""Settings that the data cannot honour."""

from cancercast_checks.check import Check
from cancercast_checks.rules import Between, Present

CHECKS = [
    Check(
        name="scheme_codes",
        expects="the codes of each scheme in cancercast.toml can be read",
        query="""select scheme, site, icd10, bit_count(codes) as codes
            from raw.user_site_codes left join staging.int_icd_sets using (icd10)""",
        names_row="schemes.{scheme}.sites.{site}: {icd10!r}",
        fix='Write ICD-10 codes from C00 to D99, like "C18-20, C26.0".',
        rule=Present("codes"),
        may_be_empty=True,
    ),
    Check(
        name="age_bands_fit",
        expects="`ages` and `age_bands` in cancercast.toml start and end where the data's age groups do",
        query="""select analysis, bands.age_from as band_from, nullif(bands.age_to, 199) as band_to, region,
                min(ages) filter (where is_cut) as cut, count(*) filter (where is_cut) as value
            from core.age_bands as bands
            cross join lateral (
                select region, if(g.age_to = 199, g.age_from || '+', g.age_from || '-' || g.age_to) as ages,
                    bands.age_from between g.age_from + 1 and g.age_to
                    or bands.age_to between g.age_from and g.age_to - 1 as is_cut
                from (
                    select distinct analysis, region, measure, group_from as age_from, group_to as age_to
                    from staging.int_analysis_ages) as g
                where g.analysis = bands.analysis
                    and g.measure in (select measure from raw.analysis_measures m where m.analysis = bands.analysis))
            group by all""",
        names_row="analyses.{analysis}: the band from age {band_from} cuts through ages {cut} in {region}",
        fix="Move the edge of the band to the edge of that group.",
        may_be_empty=True,
        follows=True,
    ),
    Check(
        name="standard_is_available",
        expects="the year that `standard` names in cancercast.toml has a population",
        query="""select analysis, region, standard, count(*) - count(standard_people) as value
            from core.age_groups inner join raw.analyses using (analysis) group by all""",
        names_row="analyses.{analysis}: {region} has no population for {standard}",
        fix="Choose another year, or a published standard such as segi.",
        may_be_empty=True,
        follows=True,
    ),
    Check(
        name="population_reaches_the_future",
        expects="there is a population for the years to project",
        query="""select analysis, region, supplied_to, (project_to < wanted_to)::int as value from core.horizons""",
        names_row="analyses.{analysis}: {region}'s population ends in {supplied_to}, with too few years to extend",
        fix="Add a population projection to data/, or at least six consecutive years of estimates.",
        may_be_empty=True,
        follows=True,
    ),
    Check(
        name="horizon_is_in_the_future",
        expects="`project_to` in cancercast.toml is after the last year fitted",
        query="""select analysis, region, measure, project_to, last_fitted_year,
            project_to - last_fitted_year as value from core.horizons""",
        names_row="analyses.{analysis}: project_to is {project_to}, and {measure} in {region} "
        "is fitted to {last_fitted_year}",
        fix="Raise project_to, or set observed_to to fit fewer years.",
        rule=Between(1),
        may_be_empty=True,
        follows=True,
    ),
    Check(
        name="something_to_project",
        expects="there is something to project",
        query="""select (select count(*) from core.horizons) as value,
            (select string_agg(distinct measure, ' and ') from staging.int_source_labels) as measures,
            (select coalesce(string_agg(chr(10) || '    ' || message, ''), '') from audit.input_findings
                where rule in ('site_not_available', 'site_without_codes', 'nothing_to_fit', 'no_age_detail',
                    'unusable_years', 'publishers_projections', 'years_without_population')) as reasons""",
        names_row="the files, which hold {measures}, have no series that the settings ask for{reasons}",
        fix="Check measures, scheme, sites, observed_from and observed_to in cancercast.toml.",
        rule=Between(1),
        follows=True,
    ),
]
