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

needed as (
    select
        sites.analysis,
        totals.site,
        sexes.sex,
        count(*) as parts
    from sites
    inner join sites as totals on sites.analysis = totals.analysis and sites.part_of = totals.site
    inner join (values ('male'), ('female'), ('persons')) as sexes (sex)
        on sexes.sex in (coalesce(sites.site_sex, sexes.sex), 'persons')
    where totals.site_role = 'total'
    group by all
),

totals as (
    select
        {{ block_key }},
        needed.site,
        sex,
        flatten(list(by_site.members order by by_site.site)) as members,
        min(by_site.age_from) as age_from,
        min(by_site.age_to) as age_to
    from by_site
    inner join sites using (analysis, site)
    inner join needed using (analysis, sex)
    where purpose = 'projected' and sites.part_of = needed.site
    group by {{ block_key }}, needed.site, sex, needed.parts
    having count(*) = needed.parts and count(distinct [by_site.age_from, by_site.age_to]) = 1
)

select *
from (
    select * from by_site
    union all
    select * from totals
)
semi join {{ ref('person_years') }} using (analysis, region, measure, sex)
