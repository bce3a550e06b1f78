-- Ranks the sites by their yearly count, in the base period and in each projected one, with their shares of all cancers.
-- One row per analysis, region, measure, site, sex, age band, method, scenario and period. `other` has a share but no rank.
-- A site that is the sum of others is left out.
-- Example: the two leaders go from 900 cases a year to 800 (lung) and from 500 to 850 (liver) -> lung falls from rank 1 to 2.
{% set league %}analysis, region, measure, sex, age_band, method, scenario, year_start{% endset %}

with compared as (
    select
        change.*,
        sites.site_role,
        change.base_count / change.base_years_covered as base_mean,
        change.count / change.years_covered as mean
    from {{ ref('change') }} as change
    inner join {{ ref('sites') }} as sites using (analysis, site)
    where sites.site_role != 'site' or (analysis, region, measure, site) not in (
        select (nesting.analysis, nesting.region, nesting.measure, nesting.site) from {{ ref('int_site_nesting') }} as nesting
        where nesting.is_sum
    )
),

-- Observed all cancers can exist where the projected sum does not.
base_totals as (
    select
        analysis,
        observed.region,
        observed.measure,
        observed.sex,
        observed.age_band,
        observed.year_start as base_year_start,
        observed.years_covered as base_years_covered,
        observed.count as base_total
    from {{ ref('observed') }} as observed
    inner join {{ ref('sites') }} as sites using (analysis, site)
    where sites.site_role = 'total' and site = 'all_cancers' and observed.period_years = 5
),

shared as (
    select
        *,
        sum(mean) filter (where site_role = 'total' and site = 'all_cancers') over (partition by {{ league }}) as total_mean
    from compared
    left join base_totals using (analysis, region, measure, sex, age_band, base_year_start, base_years_covered)
)

select
    {{ series_key() }},
    age_band,
    method,
    scenario,
    base_year_start,
    base_year_end,
    year_start,
    year_end,
    base_count,
    count,
    100 * base_count / nullif(base_total, 0) as base_percent_of_all_cancers,
    100 * mean / nullif(total_mean, 0) as percent_of_all_cancers,
{% for prefix in ['base_', ''] %}
    case
        when site_role = 'site' then rank() over (partition by {{ league }}, site_role order by {{ prefix }}mean desc)
    end::integer as {{ prefix }}rank{{ ',' if loop.first }}
{% endfor %}
from shared
where site_role in ('site', 'remainder')
order by all
