-- Warnings about the tables of risk factors, relative risks and Medicare (MBS) services: rows left out, gaps and odd values.
-- One row per rule and message, with the file or analysis that it is about, if any.
-- Example: lung has a relative risk for current smokers only -> assumed_relative_risk,
-- "no relative risk of former smokers is given for lung, so it is taken as 1".
with cells as (
    select * from {{ ref('int_risk_cells') }}
),

sales as (
    select
        region,
        first_year,
        value / nullif(greatest(lag(value) over by_year, lead(value) over by_year), 0) > 1.5
        and lead(first_year) over by_year - lag(first_year) over by_year = 2 as is_spike
    from {{ ref('risk_factors') }}
    where covariate = 'cigarette_sales' and not has_ages
    window by_year as (partition by region, sex order by first_year)
),

part_years as (
    select
        region,
        year
    from {{ ref('mbs_services') }}
    where item = {{ psa_item() }} and month is not null
    group by all
    having count(distinct month) < 12
),

service_totals as (
    select
        file_name,
        region,
        try_cast(name as integer) as item,
        first_year as year,
        last_year > first_year as is_financial_year,
        coalesce(month, 0) as month,
        max(value) as largest
    from cells
    where kind = 'mbs_services' and is_chosen
    group by all
),

services_used as (
    select
        region,
        item,
        year,
        is_financial_year,
        coalesce(month, 0) as month,
        sum(services) as services
    from {{ ref('mbs_services') }}
    group by all
),

found as (
    select
        null::varchar as analysis,
        file_name,
        'covariate_region' as rule,
        format('{}: no counts or populations are of {}, so its rows are left out', file_name, {{ some_names('region_label') }}) as message
    from cells
    where region is null and region_label is not null
    group by file_name

    union all by name
    select
        file_name,
        'hidden_covariate' as rule,
        format(
            '{}: {} hidden values, the first on line {}, are {}', file_name, count(*), min(line),
            if(kind = 'mbs_services', 'taken as the middle of 1 to their bound (5 unless stated)', 'left out')
        ) as message
    from cells
    where is_chosen and value is null
    group by file_name, kind

    union all by name
    select
        file_name,
        'relative_risk_site' as rule,
        format('{}: no analysis has a site called {}. Use the ids of marts.dim_sites', file_name, {{ some_names('name') }}) as message
    from cells
    anti join {{ ref('sites') }} as sites on {{ is_site_of_risk('cells', 'sites') }}
    where kind = 'relative_risks'
    group by file_name

    union all by name
    select
        analysis,
        'assumed_relative_risk' as rule,
        format('no relative risk of {} smokers is given for {}, so it is taken as 1', lacking, {{ some_names('site') }}) as message
    from (
        select
            analysis,
            site,
            if(min(smoking_status) = 'current', 'former', 'current') as lacking
        from {{ ref('relative_risks') }}
        group by analysis, site
        having count(distinct smoking_status) = 1
    )
    group by analysis, lacking

    union all by name
    select
        'part_year_of_tests' as rule,
        format('PSA tests in {} lack some months of {}, so those months give no testing rate', region, {{ year_runs('year') }}) as message
    from part_years
    group by region

    union all by name
    select
        file_name,
        'partial_services' as rule,
        format(
            '{}: the states, sexes or ages of item {} add up to less than their total, and are used in its place. '
            || 'Add the missing rows, or keep only the totals',
            file_name, {{ some_names('item') }}
        ) as message
    from service_totals
    inner join services_used using (region, item, year, is_financial_year, month)
    -- The slack is for hidden counts, and people of unknown sex or age.
    where largest > 1.05 * services + 10
    group by file_name

    union all by name

    select
        'partial_services' as rule,
        format(
            'the MBS services of Australia are those of only {}. Add the other states, or set `region` for the file',
            {{ some_names('upper(state)', 7) }}
        ) as message
    from cells
    where kind = 'mbs_services' and is_chosen and region = 'Australia'
    having count(distinct state) between 1 and 7

    union all by name

    select
        'sales_spike' as rule,
        format(
            'cigarette sales in {} are over 1.5 times those of the years on both sides in {}. '
            || 'They are used as given: check that the file does not mix definitions',
            region, {{ year_runs('first_year') }}
        ) as message
    from sales
    where is_spike
    group by region

    union all by name
    select
        'unused_covariates' as rule,
        format(
            'no model reads a covariate, so {} changes no projection. Name it under `covariates` in a model',
            {{ some_names('covariate') }}
        ) as message
    from {{ ref('risk_factors') }}
    having
        count(*) > 0
        and (select count(*) from {{ source('raw', 'analysis_covariates') }}) + (select count(*) from {{ ref('relative_risks') }}) = 0
)

select * from found
