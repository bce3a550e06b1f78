-- Compares the services of each month with the mean of that month in the reference years.
-- One row per analysis, region, year and month.
-- A disruption is two or more low months, with no more than one other month between each and the next.
-- Example: 700 services in April 2020 and 800 in May, against 1,000 for each, and no other month is low
-- -> change_percent -30 and -20, both is_low, with disruption_start 2020-04-01.
with months as (
    select
        analysis,
        region,
        asked.service,
        asked.shortfall,
        year,
        month,
        make_date(year, month, 1) as first_day,
        list_contains(asked.reference_years, year) as is_reference,
        sum(services) as services
    from {{ ref('service_months') }}
    inner join {{ ref('stg_raw__service_analyses') }} as asked using (analysis)
    where region is not null
    group by all
),

compared as (
    select
        *,
        avg(services) filter (where is_reference) over same_month as reference_services,
        count(*) filter (where is_reference) over same_month as reference_years,
        max(first_day) over (partition by analysis, region) as last_month,
        -- Chance is two Poisson standard errors of the difference.
        reference_services - services
        > greatest(shortfall * reference_services, 2 * sqrt(reference_services * (1 + 1 / reference_years))) as is_low
    from months
    window same_month as (partition by analysis, region, month)
),

low_months as (
    select
        analysis,
        region,
        first_day,
        coalesce(datediff('month', lag(first_day) over (partition by analysis, region order by first_day), first_day) > 2, true) as is_first
    from compared
    where is_low
),

disruptions as (
    select
        analysis,
        region,
        min(first_day) as first_month,
        max(first_day) as last_month
    from (
        select
            *,
            sum(is_first::int) over (partition by analysis, region order by first_day) as spell
        from low_months
    )
    group by analysis, region, spell
    having count(*) > 1
)

select
    compared.analysis,
    compared.region,
    compared.service,
    compared.year,
    compared.month,
    compared.services,
    compared.is_reference,
    compared.reference_services,
    100 * (compared.services / nullif(compared.reference_services, 0) - 1) as change_percent,
    if(compared.reference_services is null, null, compared.is_low) as is_low,
    disruptions.first_month as disruption_start,
    if(datediff('month', disruptions.last_month, compared.last_month) >= 2, last_day(disruptions.last_month), null) as disruption_end
from compared
left join disruptions
    on
        compared.analysis = disruptions.analysis
        and compared.region = disruptions.region
        and compared.first_day between disruptions.first_month and disruptions.last_month
