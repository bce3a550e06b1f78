-- One row for each year of age, so that cells find their group by equality: joining by ranges is far slower.
select
    slices.region_measure_id,
    unnest(range(age_groups.age_from, age_groups.age_to + 1))::integer as age_from,
    age_groups.age_from as group_from,
    age_groups.age_to as group_to
from {{ ref('int_age_groups') }} as age_groups
inner join (
    select distinct
        region_measure_id,
        region,
        measure
    from {{ ref('int_slices') }}
) as slices using (region, measure)
