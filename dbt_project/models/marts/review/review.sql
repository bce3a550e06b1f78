with concerns as (
    select * from {{ ref('series_concerns') }}
    union all by name
    select * from {{ ref('risk_factors_concerns') }}
),

judged as (
    select
        {{ series_key() }},
        found.method,
        found.concern,
        found.year,
        rules.severity,
        found.message,
        rules.remedy,
        found.size,
        found.headline_year,
        found.count_with_year,
        found.count_without_year,
        (
            select arg_min(given.reason, given.place) from {{ ref('stg_raw__acknowledgements') }} as given
            where
                given.rule = found.concern and given.file_name is null
                and {{ acknowledges(series_key().split(', ') + ['year']) }}
        ) as acknowledgement
    from concerns as found
    inner join {{ ref('finding_rules') }} as rules on found.concern = rules.rule
)

select
    *,
    acknowledgement is not null as is_acknowledged
from judged
order by severity, {{ series_key() }}, method, concern, year
