select
    file_id,
    files.file_name,
    -- Files that match no pattern share the last place.
    coalesce(preferences.position, 1000) as precedence
from {{ source('raw', 'files') }} as files
inner join {{ source('raw', 'preferences') }} as preferences using (file_id)
