select * from {{ source('raw', 'reader_warnings') }}
where false
