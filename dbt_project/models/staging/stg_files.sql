with layouts as (
    select
        file_id,
        bool_and(layout in {{ layouts_with('omits_zeros') }}) as omits_zeros,
        bool_and(layout in {{ layouts_with('is_international') }}) as is_international
    from {{ source('raw', 'file_tables') }}
    where kind = 'counts'
    group by file_id
)

select
    file_id,
    files.file_name,
    -- Files that match no pattern share the last place.
    coalesce(preferences.position, 1000) as precedence,
    coalesce(layouts.omits_zeros, false) as omits_zeros,
    coalesce(layouts.is_international, false) as is_international
from {{ source('raw', 'files') }} as files
inner join {{ source('raw', 'preferences') }} as preferences using (file_id)
left join layouts using (file_id)
