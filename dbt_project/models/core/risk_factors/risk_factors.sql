-- The covariates that models can read: those in the files, and a PSA testing rate worked out from Medicare (MBS) services.
-- One row per region, covariate, sex, period and age range. A value for all ages gives way to values by age.
-- Example: 5,000 PSA tests in 2015 among 50,000 men aged 55-64 -> psa_rate 0.1.
with given as (
    select
        region,
        name as covariate,
        sex,
        first_year,
        last_year,
        age_kind = 'range' as has_ages,
        age_from,
        age_to,
        value
    from {{ ref('int_risk_cells') }}
    where kind = 'risk_factors' and is_chosen and value is not null and sex != 'unknown' and age_kind != 'unknown'
),

-- A table with no sexes is of men. Part of a year would pass for a fall in testing, so it is left out.
tests as (
    select
        *,
        year + is_financial_year::integer as last_year
    from {{ ref('mbs_services') }}
    where item = {{ psa_item() }} and sex in ('male', 'persons') and age_from is not null
    qualify month is null or count(distinct month) over (partition by region, year) = 12
),

yearly_tests as (
    select
        region,
        year as first_year,
        last_year,
        age_from,
        age_to,
        sum(services) as services
    from tests
    group by all
),

-- Men in a band are the population's groups, each by the share of its ages that lie in the band.
psa_rates as (
    select
        yearly_tests.region,
        'psa_rate' as covariate,
        'male' as sex,
        yearly_tests.first_year,
        yearly_tests.last_year,
        yearly_tests.age_from > 0 or yearly_tests.age_to < {{ open_age() }} as has_ages,
        yearly_tests.age_from,
        yearly_tests.age_to,
        min(yearly_tests.services) * count(distinct men.year) / sum(
            men.population * (least(men.age_to, yearly_tests.age_to) - greatest(men.age_from, yearly_tests.age_from) + 1)
            / (men.age_to - men.age_from + 1)
        ) as value
    from yearly_tests
    inner join {{ ref('risk_populations') }} as men
        on
            yearly_tests.region = men.region and men.sex = 'male' and men.population > 0
            and men.year between yearly_tests.first_year and yearly_tests.last_year
            and yearly_tests.age_from <= men.age_to and yearly_tests.age_to >= men.age_from
    group by all
),

both_kinds as (
    select * from given
    union all by name
    select * from psa_rates
    anti join given using (region, covariate, first_year, last_year)
)

select * from both_kinds
qualify has_ages or not bool_or(has_ages) over (partition by region, covariate, sex, first_year, last_year)
