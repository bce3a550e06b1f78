-- Lists what is reported, and the series (`members`) that add up to each: single series, persons, and projected totals.
-- One row per purpose (observed or projected), analysis, region, measure, site and sex.
-- Example: series for male and female lung -> rows for male, for female, and for persons with both as its members.
{% set block_key %}purpose, analysis, region, measure{% endset %}

with series as (
    select
        *,
        unnest(if(is_modelled, ['observed', 'projected'], ['observed'])) as purpose
    from {{ ref('series') }}
),

sites as (
    select
        analysis,
        site,
        site_sex,
        site_role,
        part_of
    from {{ ref('sites') }}
),

-- Persons is both sexes, or the one sex that has the site. One sex of any other site is not persons.
persons as (
    select
        {{ block_key }},
        site,
        'persons' as sex,
        list({ 'member_site': site, 'member_sex': series.sex } order by series.sex) as members,
        min(series.age_from) as age_from,
        min(series.age_to) as age_to
    from series
    inner join sites using (analysis, site)
    where series.sex != 'persons'
    group by {{ block_key }}, site
    having
        (count(*) = 2 or bool_and(series.sex = sites.site_sex))
        and count(distinct [series.age_from, series.age_to]) = 1
),

own as (
    select
        {{ block_key }},
        site,
        sex,
        [{ 'member_site': site, 'member_sex': sex }] as members,
        age_from,
        age_to
    from series
),

by_site as (
    select * from own
    anti join persons using ({{ block_key }}, site, sex)
    union all
    select * from persons
),

-- A total needs all of its parts but those that `other` holds.
needed as (
    select
        blocks.*,
        sites.site,
        totals.site as total
    from (select distinct
        analysis,
        region,
        measure,
        sex
    from series) as blocks
    inner join sites using (analysis)
    inner join sites as totals on sites.analysis = totals.analysis and sites.part_of = totals.site
    where totals.site_role = 'total' and blocks.sex in (coalesce(sites.site_sex, blocks.sex), 'persons')
),

totals_by_sex as (
    select
        'projected' as purpose,
        analysis,
        region,
        measure,
        needed.total as site,
        sex,
        flatten(list(parts.members order by parts.site)) as members,
        min(parts.age_from) as age_from,
        min(parts.age_to) as age_to
    from needed
    anti join {{ absorbed_sites() }} using ({{ series_key() }})
    left join (
        select * from by_site
        where purpose = 'projected'
    ) as parts
        using ({{ series_key() }})
    group by analysis, region, measure, needed.total, sex
    having count(parts.members) = count(*) and count(distinct [parts.age_from, parts.age_to]) = 1
),

totals as (
    select * from totals_by_sex
    union all
    select
        {{ block_key }},
        site,
        'persons' as sex,
        list_sort(flatten(list(members))) as members,
        age_from,
        age_to
    from totals_by_sex
    group by all
    having list_sort(list(totals_by_sex.sex)) = ['female', 'male']
)

select *
from (
    select * from by_site
    union all
    select * from totals
)
semi join {{ ref('person_years') }} using (analysis, region, measure, sex)
