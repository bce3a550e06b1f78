with cells as (
    select
        *,
        true as is_observed
    from {{ changed_blocks(ref('counts')) }}
)

select * from ({{ summarise('cells', 'observed') }})
