select * from {{ source('model', 'cohort_exposures') }}
order by all
