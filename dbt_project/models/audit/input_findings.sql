select * from {{ source('raw', 'reader_warnings') }}
union all by name
select * from {{ ref('file_findings') }}
union all by name
select * from {{ ref('population_findings') }}
union all by name
select * from {{ ref('population_doubts') }}
union all by name
select * from {{ ref('total_findings') }}
union all by name
select * from {{ ref('series_findings') }}
union all by name
select * from {{ ref('risk_factors_input_findings') }}
union all by name
select * from {{ ref('survivors_input_findings') }}
union all by name
select * from {{ ref('smoking_histories_input_findings') }}
