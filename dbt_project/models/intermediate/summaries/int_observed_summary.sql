with cells as (
    select
        *,
        true as is_observed
    from {{ ref('counts') }}
)

select * from ({{ summarise('cells', 'observed') }})
