-- Finds the age ranges that overlap within one slice (one year of a series) of a file, and would count people twice.
-- One row per file, slice and range that is a subtotal of finer ones, and one per pair of ranges that overlap in any other way.
-- Example: 0-4, 5-9 and 0-9 -> one row, for 0-9, which is_subtotal; 0-9 and 5-14 -> one row for the pair, which is not.
with ranges as (
    select distinct
        file_id,
        age_from,
        age_to
    from {{ ref('int_reported_values') }}
    where age_kind = 'range'
),

-- Each overlapping pair of a file's ranges, the one that starts first or holds the other as `wide`.
pairs as (
    select
        wide.file_id,
        wide.age_from,
        wide.age_to,
        other.age_from as other_from,
        other.age_to as other_to,
        other.age_to <= wide.age_to as is_nested
    from ranges as wide
    inner join ranges as other
        on
            wide.file_id = other.file_id
            and other.age_from between wide.age_from and wide.age_to
            and (wide.age_from < other.age_from or wide.age_to > other.age_to)
),

-- A range is a subtotal only if finer ranges of the same file fill it.
filled as (
    select
        file_id,
        age_from,
        age_to
    from pairs
    where is_nested
    group by all
    having len(list_distinct(flatten(list(range(other_from, other_to + 1))))) = age_to - age_from + 1
),

-- Materialised, or DuckDB may first pair each cell with every other of its slice.
wide as materialized (
    select * from {{ ref('int_reported_values') }}
    inner join pairs using (file_id, age_from, age_to)
),

together as (
    select
        wide.*,
        other.line as other_line,
        wide.is_nested and filled.file_id is not null as holds_parts
    from wide
    inner join (
        select * rename (age_from as other_from, age_to as other_to) from {{ ref('int_reported_values') }}
    ) as other using (file_id, slice_id, other_from, other_to)
    left join filled using (file_id, age_from, age_to)
),

subtotals as (
    select distinct
        file_id,
        slice_id,
        age_from,
        age_to
    from together
    where holds_parts
)

select
    *,
    true as is_subtotal
from subtotals
union all by name
select
    file_id,
    slice_id,
    age_from,
    age_to,
    other_from,
    other_to,
    part,
    line,
    other_line,
    false as is_subtotal
from together
anti join subtotals using (file_id, slice_id, age_from, age_to)
anti join (
    select * rename (age_from as other_from, age_to as other_to) from subtotals
) using (file_id, slice_id, other_from, other_to)
