select * from {{ source('raw', 'reader_warnings') }}
union all by name
select * from {{ ref('file_findings') }}
union all by name
select * from {{ ref('population_findings') }}
union all by name
select * from {{ ref('series_findings') }}
