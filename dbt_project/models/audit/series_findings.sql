-- Warnings about the series that the analyses use: missing years, sexes or ages, steps, and inexact site definitions.
-- One row per analysis, rule and message; series with the same trouble share a message.
-- Example: male lung deaths for 2000-2002 and 2005-2019 -> missing_years,
-- "mortality for 2003-2004 is missing, not zero, in lung (male)".
{{ config(materialized='view') }}

{% set series_name %}site || ' (' || sex || if(regions > 1, ', ' || region, '') || ')'{% endset %}

with years as (
    select
        *,
        (select count(distinct series.region) from {{ ref('series') }} as series) as regions
    from {{ ref('series_years') }}
    where has_population
),

gaps as (
    select
        {{ series_key() }},
        regions,
        {{ year_runs('absent') }} as absent_years
    from (
        select
            *,
            unnest(range(year + 1, coalesce(next_year, year))) as absent
        from (select
            *,
            lead(year) over (partition by {{ series_key() }} order by year) as next_year
        from years)
    )
    group by all
),

spans as (
    select
        series.*,
        count(distinct region) over () as regions,
        min(series.first_year) over block as block_first_year,
        max(series.last_year) over block as block_last_year,
        bool_or(sex = 'male') over one_site != bool_or(sex = 'female') over one_site as has_one_sex
    from {{ ref('series') }} as series
    window
        block as (partition by analysis, region, measure),
        one_site as (partition by analysis, region, measure, site)
),

-- A jump between neighbouring years that come from different files.
jumps as (
    select
        *,
        lag(total) over series as total_before,
        lag(year) over series = year - 1 and lag(file_ids) over series != file_ids as changes_file
    from years
    window series as (partition by {{ series_key() }} order by year)
    qualify
        changes_file
        and abs(total - total_before) > greatest(0.15 * total_before, 4 * sqrt(abs(total + total_before)))
),

-- Without codes, nothing tells a site of one sex from a site with a sex missing.
uncoded as (
    select distinct
        'source' as scheme,
        site_label as site
    from {{ ref('int_source_labels') }}
    where codes is null
),

left_out as (
    select distinct
        schemes.analysis,
        labels.site_label
    from {{ ref('int_source_sites') }} as labels
    anti join (
        select * from {{ ref('int_source_labels') }}
        where is_total
    ) using (measure, source_site_id)
    cross join {{ ref('int_analysis_schemes') }} as schemes
    where labels.codes is null and labels.layout in {{ layouts_with('has_our_site_names') }} and schemes.scheme != 'source'
)

select
    analysis,
    'missing_years' as rule,
    format('{} for {} is missing, not zero, in {}', measure, absent_years, {{ some_names(series_name, 3) }}) as message
from gaps
group by analysis, measure, absent_years

union all
select
    analysis,
    'measure_not_available' as rule,
    format('{} is asked for, but the files have none that can be projected', measure) as message
from {{ ref('stg_raw__analysis_measures') }}
anti join {{ ref('horizons') }} using (analysis, measure)
where is_asked or analysis not in (select horizons.analysis from {{ ref('horizons') }} as horizons)

union all
select
    analysis,
    'late_start' as rule,
    format('{} starts only in {} for {}', measure, first_year, {{ some_names(series_name, 3) }}) as message
from spans
where first_year > block_first_year
group by analysis, measure, first_year

union all
select
    analysis,
    'early_end' as rule,
    format('{} ends in {}, and is projected from there, for {}', measure, last_year, {{ some_names(series_name, 3) }}) as message
from spans
where last_year < block_last_year and is_modelled
group by analysis, measure, last_year

union all
select
    analysis,
    'nothing_to_fit' as rule,
    format(
        '{} has no year between observed_from and observed_to, so is not projected, for {}',
        measure, {{ some_names(series_name, 3) }}
    ) as message
from spans
where site_role != 'total' and not is_modelled
group by analysis, measure

union all
select
    analysis,
    'missing_sex' as rule,
    format(
        if(
            uncoded.site is null,
            '{} has one sex only for {}; the other is missing, not zero, so there are no rows for persons',
            '{} has no rows for persons for {}. If a site occurs in one sex only, give its ICD-10 codes to get them'
        ),
        measure, {{ some_names(series_name, 3) }}
    ) as message
from spans
inner join {{ ref('sites') }} as sites using (analysis, site)
left join uncoded using (scheme, site)
anti join (
    select * exclude (sex) from {{ ref('outputs') }}
    where sex = 'persons'
) using (analysis, region, measure, site)
where has_one_sex and spans.sex is distinct from sites.site_sex
group by analysis, measure, uncoded.site is null

union all
select
    analysis,
    'missing_ages' as rule,
    format(
        '{} covers only ages {} for {}; other ages are missing, not zero, and "all" means these ages',
        measure, {{ age_label('spans.age_from', 'spans.age_to') }}, {{ some_names(series_name, 3) }}
    ) as message
from spans
inner join {{ ref('stg_raw__analyses') }} as analyses using (analysis)
where spans.age_from > analyses.age_from or spans.age_to < analyses.age_to
group by analysis, measure, spans.age_from, spans.age_to

union all
select
    analysis,
    'incomplete_last_year' as rule,
    format(
        '{} in {} looks incomplete ({:.0f}% of the years before; {}), so it is not fitted',
        measure, year, 100 * min(share_of_usual), {{ some_names('region') }}
    ) as message
from years
where share_of_usual is not null
group by analysis, measure, year

union all
select
    analysis,
    'step_between_files' as rule,
    format('{} jumps by over 15% in {}, where the file changes, for {}', measure, year, {{ some_names(series_name, 3) }}) as message
from jumps
group by analysis, measure, year

union all
select
    analysis,
    'near_definition' as rule,
    format(
        '{} uses near definitions: {}. See marts.site_definitions',
        measure, {{ some_names("site || ' ' || icd10_obtained", 6) }}
    ) as message
from {{ ref('definitions') }}
where match = 'near' and site_role = 'site'
group by analysis, measure

union all
select
    analysis,
    'definition_changes' as rule,
    format('the ICD codes behind {} change over the years for {}', measure, {{ some_names('site') }}) as message
from (
    select {{ series_key() }} from years
    group by all
    having count(distinct icd10) > 1
)
group by analysis, measure

union all
select
    analysis,
    'assumed_definition' as rule,
    format('no ICD codes are given for {}, so they are matched by name', {{ some_names('site') }}) as message
from {{ ref('definitions') }}
where match = 'assumed from the name' and site_role = 'site'
group by analysis

union all
select
    analysis,
    'site_not_available' as rule,
    format('the files cannot give {} for {}', measure, {{ some_names('site') }})
    || if(bool_or(site = 'all_cancers'), '; other and all_cancers need a total for all cancers', '') as message
from {{ ref('definitions') }}
where match = 'not available'
group by analysis, measure

union all
select
    analysis,
    'absorbed_by_other' as rule,
    format(
        '{} for {} cannot be taken out of the total, so it is part of other, and all_cancers is still whole',
        measure, {{ some_names('site', 8) }}
    ) as message
from {{ absorbed_sites() }}
semi join (
    select * exclude (site) from {{ ref('series') }}
    where site_role = 'remainder'
) using (analysis, region, measure, sex)
group by analysis, measure

union all
select
    analysis,
    'site_without_codes' as rule,
    format(
        'left out for lack of readable ICD-10 codes: {}. Set scheme = "source" to keep the files'' own groups, '
        || 'or give their codes with `labels` under [files]',
        {{ some_names('site_label') }}
    ) as message
from left_out
group by analysis

union all
select
    schemes.analysis,
    'negative_difference' as rule,
    format(
        'a total is smaller than the sites taken from it in {:,} cells of {}; they are set to zero',
        count(*), {{ some_names('site_years.site') }}
    ) as message
from {{ ref('int_site_cells') }} as cells
inner join {{ ref('int_site_years') }} as site_years using (site_year_id)
inner join {{ ref('int_analysis_schemes') }} as schemes using (scheme)
where cells.shortfall > 0.5 and site_years.dataset = 'observed'
group by schemes.analysis
