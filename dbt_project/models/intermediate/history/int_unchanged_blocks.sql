select
    analysis,
    region,
    measure
from {{ ref('int_block_checksums') }}
semi join {{ source('raw', 'earlier_block_checksums') }} using (analysis, region, measure, checksum)
