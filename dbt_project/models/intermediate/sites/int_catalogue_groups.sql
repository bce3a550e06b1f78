with entries as (
    select
        catalogue_id,
        measure,
        unnest(first(entries), recursive := true)
    from {{ ref('int_catalogue_years') }}
    group by catalogue_id, measure
),

groups as (
    select
        entries.*,
        labels.codes,
        labels.is_total,
        lists.scope,
        lists.is_full_list
    from entries
    inner join {{ ref('int_source_labels') }} as labels using (measure, source_site_id)
    left join {{ ref('int_code_lists') }} as lists using (file_id, measure)
),

catalogues as (
    select
        catalogue_id,
        coalesce(bit_or(scope), {{ icd_none() }}) as scope,
        coalesce(bit_or(codes) filter (where scope is not null and not is_total), {{ icd_none() }}) as listed,
        min(precedence) filter (where is_full_list) as full_list_precedence,
        coalesce(
            sum(bit_count(codes)) filter (where not is_total) = bit_count(bit_or(codes) filter (where not is_total)),
            true
        ) as is_disjoint
    from groups
    group by catalogue_id
)

select
    catalogue_id,
    groups.measure,
    groups.source_site_id,
    groups.precedence,
    groups.codes,
    groups.is_total,
    {{ icd_less('catalogues.scope', 'catalogues.listed') }} as empty_codes,
    catalogues.full_list_precedence,
    catalogues.is_disjoint
from groups
inner join catalogues using (catalogue_id)
where groups.is_usable
