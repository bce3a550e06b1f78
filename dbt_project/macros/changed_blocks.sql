{#
    The largest models are incremental by block: one analysis, region and measure. A build starts them as copies from the
    current warehouse, deletes the blocks that have changed or gone, and appends the changed ones.
#}
{% macro changed_blocks(relation) -%}
    (
        select * from {{ relation }}
        anti join (select * from {{ ref('int_unchanged_blocks') }} where {{ 'true' if is_incremental() else 'false' }})
            using (analysis, region, measure)
    )
{%- endmacro %}

{% macro delete_changed_blocks() -%}
    {% if is_incremental() %}
        delete from {{ this }}
        where (analysis, region, measure) not in (select (analysis, region, measure) from {{ ref('int_unchanged_blocks') }})
    {% endif %}
{%- endmacro %}
