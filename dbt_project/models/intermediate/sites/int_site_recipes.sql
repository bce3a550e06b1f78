-- Finds which groups of the files to add and subtract to get the ICD-10 codes of each site, or else an accepted near set.
-- One row per catalogue (the groups on offer in a year), scheme and site that can be made.
-- Example: colorectal cases are C18-20, and the file has "Bowel" (C18-21) and "Anus" (C21) -> terms +Bowel -Anus, is_exact.
{% set target_key %}catalogue_id, scheme, site, priority{% endset %}

with recursive groups as (
    select * from {{ ref('int_catalogue_groups') }}
),

targets as (
    select
        {{ target_key }},
        wanted.site_role,
        wanted.icd10,
        wanted.codes as wanted_codes,
        catalogues.empty_codes,
        catalogues.full_list_precedence,
        catalogues.is_disjoint
    from (select distinct
        catalogue_id,
        measure,
        empty_codes,
        full_list_precedence,
        is_disjoint
    from groups) as catalogues
    inner join {{ ref('int_wanted_codes') }} as wanted using (measure)
    where wanted.codes is not null and (wanted.site_role = 'site' or wanted.site = 'all_cancers')
),

-- Among disjoint groups there is no choice to make: take all that lie inside the wanted codes.
forced as (
    select
        {{ target_key }},
        bit_or(groups.codes) as added,
        list_sort(list({ 'source_site_id': groups.source_site_id, 'sign': 1 })) as terms,
        max(groups.precedence) as precedence
    from targets
    inner join groups using (catalogue_id)
    where targets.is_disjoint and not groups.is_total and {{ icd_within('groups.codes', 'targets.wanted_codes') }}
    group by all
),

held_codes as (
    select
        source_site_id,
        codes,
        unnest(list_filter(range(2000), lambda code: get_bit(codes, code::integer) = 1)) as open_code
    from (select distinct
        source_site_id,
        codes
    from groups
    where not is_disjoint and not is_total)
),

holders as (
    select
        groups.catalogue_id,
        groups.precedence as group_precedence,
        held_codes.*
    from groups
    inner join held_codes using (source_site_id)
),

-- Otherwise search. Each step settles the lowest open code: it adds a group that holds a missing code and
-- overlaps nothing added so far, or, once none is missing, subtracts a group that lies within the excess.
steps as (
    select
        {{ target_key }},
        targets.wanted_codes,
        not targets.is_disjoint and targets.site_role = 'site' as is_searched,
        coalesce(forced.added, {{ icd_none() }}) as added,
        {{ icd_less('targets.wanted_codes', '(targets.empty_codes | coalesce(forced.added, targets.empty_codes))') }} as missing,
        {{ icd_none() }} as excess,
        coalesce(forced.terms, []) as terms,
        forced.precedence
    from targets
    left join forced using ({{ target_key }})
    union all
    select
        {{ target_key }},
        wanted_codes,
        is_searched,
        if(is_adding, added | codes, added) as next_added,
        {{ icd_less('missing', 'codes') }} as next_missing,
        if(is_adding, excess | {{ icd_less('codes', 'wanted_codes') }}, {{ icd_less('excess', 'codes') }}) as next_excess,
        list_append(terms, { 'source_site_id': source_site_id, 'sign': if(is_adding, 1, -1) }) as next_terms,
        greatest(precedence, group_precedence) as next_precedence
    from (
        select
            *,
            bit_count(missing) > 0 as is_adding,
            {{ icd_first('if(is_adding, missing, excess)') }} as open_code
        from steps
        where is_searched
    )
    inner join holders using (catalogue_id, open_code)
    where if(is_adding, not {{ icd_overlap('codes', 'added') }}, {{ icd_within('codes', 'excess') }})
    qualify row_number() over (
        partition by {{ target_key }}, next_missing, next_excess order by next_precedence, next_terms
    ) = 1
),

solved as (
    select
        {{ target_key }},
        targets.icd10,
        {{ icd_less('targets.wanted_codes', 'targets.empty_codes') }} as codes,
        steps.terms,
        coalesce(steps.precedence, targets.full_list_precedence) as precedence,
        0 as distance
    from steps
    inner join targets using ({{ target_key }})
    where bit_count(steps.missing | steps.excess) = 0 and (len(steps.terms) > 0 or targets.full_list_precedence is not null)
),

-- All cancers is the source's own total, or the nearest of several.
totals as (
    select
        catalogue_id,
        targets.scheme,
        targets.site,
        if(groups.codes = targets.wanted_codes, 1, 2) as priority,
        labels.icd10,
        groups.codes,
        [{ 'source_site_id': source_site_id, 'sign': 1 }] as terms,
        groups.precedence,
        bit_count(xor(groups.codes, targets.wanted_codes)) as distance,
        true as is_stated_total
    from targets
    inner join groups using (catalogue_id)
    inner join {{ ref('int_source_labels') }} as labels using (measure, source_site_id)
    where targets.site_role = 'total' and targets.priority = 1 and groups.is_total
)

select
    catalogue_id,
    scheme,
    site,
    icd10,
    priority = 1 as is_exact,
    codes,
    terms
from (
    select * from solved
    union all by name
    select * from totals
)
qualify row_number() over (
    partition by catalogue_id, scheme, site
    order by precedence, is_stated_total nulls last, priority, distance, len(terms), terms
) = 1
