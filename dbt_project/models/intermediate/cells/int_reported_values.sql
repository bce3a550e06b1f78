-- A rate becomes a count here, so that all later steps see only counts. One with no population is left out.
with labelled as (
    select
        cells.* replace (if(rates.slice_id is null, value / span, value / rate_per * rates.people) as value),
        rate_per is null or rates.people is not null as is_usable
    from ({{ labelled_cells('true') }}) as cells
    left join {{ ref('int_rate_people') }} as rates using (file_id, slice_id, age_from, age_to)
)

select
    file_id,
    slice_id,
    age_kind,
    age_from,
    age_to,
    min(period_from) as period_from,
    min(span) as span,
    min(value) as value,
    max(value) as highest_value,
    min(value_max) as value_max,
    count(*)::integer as copies,
    count(value)::integer as valued_copies,
    bool_or(is_derived) as is_derived,
    min(part) as part,
    min(line) as line,
    max(line) as last_line
from labelled
where (slice_id is not null)::integer + (age_kind is not null)::integer + is_usable::integer = 3
group by all
