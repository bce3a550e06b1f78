with items as (
    select
        analysis,
        unnest(items) as item
    from {{ ref('stg_raw__service_analyses') }}
    union all
    select
        asked.analysis,
        listed.item
    from {{ ref('stg_raw__service_analyses') }} as asked
    inner join {{ ref('service_items') }} as listed using (service)
    where len(asked.items) = 0
)

select
    analysis,
    item,
    region,
    year::integer as year,
    month::integer as month,
    sum(services) as services
from items
left join (
    select * from {{ ref('mbs_services') }}
    where month is not null
) using (item)
group by all
