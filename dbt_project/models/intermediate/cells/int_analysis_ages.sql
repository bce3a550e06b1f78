-- Each age group with the one that an analysis reports it in: itself, or the open group that `top_age` lies in.
select
    analyses.analysis,
    age_groups.*,
    age_groups.age_to >= analyses.top_age as is_top,
    if(is_top, min(age_groups.age_from) over top_groups, age_groups.age_from) as group_from,
    if(is_top, max(age_groups.age_to) over top_groups, age_groups.age_to) as group_to
from {{ ref('int_age_groups') }} as age_groups
cross join {{ ref('stg_raw__analyses') }} as analyses
window top_groups as (
    partition by analyses.analysis, age_groups.region, age_groups.measure, age_groups.age_to >= analyses.top_age
)
