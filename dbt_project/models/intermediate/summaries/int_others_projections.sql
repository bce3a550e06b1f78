-- Puts the projections of other publishers on our sites, sexes, ages and standard population, so that they can be compared.
-- One row per analysis, region, measure, site, sex, dataset (whose projection it is) and year.
-- Example: they project 600 male and 400 female lung cases in 2030, without ages -> persons has count 1,000 and no asr.
{% set row_key %}{{ series_key() }}, dataset, year{% endset %}

with ours as (
    select * exclude (purpose) from {{ ref('outputs') }}
    where purpose = 'observed'
),

theirs as (
    select
        schemes.analysis,
        site_years.*
    from {{ ref('int_site_years') }} as site_years
    inner join {{ ref('int_analysis_schemes') }} as schemes using (scheme)
    where site_years.dataset != 'observed'
),

-- Their own row for the site and sex if they have one, or else the sexes that ours adds up.
sums as (
    select
        {{ series_key() }},
        age_from,
        age_to,
        unnest(
            list_distinct([[sex], list_transform(members, lambda member: member.member_sex)])
        ) as sexes
    from ours
),

parts as (
    select
        sums.*,
        theirs.dataset,
        theirs.year,
        theirs.site_year_id,
        theirs.has_ages,
        theirs.total
    from sums
    inner join theirs using (analysis, region, measure, site)
    where
        list_contains(sums.sexes, theirs.sex)
        and if(
            theirs.has_ages,
            theirs.age_from <= sums.age_from and theirs.age_to >= sums.age_to,
            sums.age_from = 0 and sums.age_to = {{ open_age() }}
        )
    qualify count(*) over (partition by analysis, region, measure, site, sums.sex, sums.sexes, dataset, year) = len(sums.sexes)
),

by_age as (
    select
        {{ row_key }},
        sexes,
        -- The standard populations' last group is 85+.
        least(ages.group_from, 85) as age_from,
        sum(cells.count) as count
    from (select * rename (age_from as youngest, age_to as oldest) from parts)
    inner join {{ ref('int_site_cells') }} as cells using (site_year_id)
    inner join {{ ref('int_analysis_ages') }} as ages using (analysis, region, measure, age_from)
    where ages.age_from between youngest and oldest
    group by all
),

people as (
    select
        analysis,
        region,
        measure,
        sex,
        year,
        least(person_years.age_from, 85) as age_from,
        sum(person_years.population) as population,
        sum(age_groups.standard_people) as standard_people
    from {{ ref('person_years') }} as person_years
    inner join {{ ref('age_groups') }} as age_groups using (analysis, region, measure, age_from)
    where region in (select theirs.region from theirs)
    group by all
),

standardised as (
    select
        {{ row_key }},
        sexes,
        sum(by_age.count) as count,
        case
            when count(people.population) = count(*)
                then 1e5 * sum(people.standard_people * by_age.count / nullif(people.population, 0)) / sum(people.standard_people)
        end as asr
    from by_age
    left join people using (analysis, region, measure, sex, year, age_from)
    group by all
)

select
    {{ row_key }},
    if(totals.has_ages, standardised.count, totals.total) as count,
    if(totals.has_ages, standardised.asr, null) as asr
from (
    select
        {{ row_key }},
        sexes,
        bool_and(has_ages) as has_ages,
        sum(total) as total
    from parts
    group by all
) as totals
left join standardised using ({{ row_key }}, sexes)
qualify row_number() over (partition by {{ row_key }} order by sexes != [sex]) = 1
