-- Each site of an analysis with the groups of the survival and treatment tables that could stand for it.
-- One row per analysis, region, site and such group, the best with match_rank 1; a site with none has one row with no group.
-- Example: lung (C33-34) matches a group "Lung (C33-34)" as exact, and a group "Lung" that has no codes by name.
with projected as (
    select
        analysis,
        region,
        site,
        list(sex order by sex) as sexes
    from {{ ref('outputs') }}
    semi join {{ ref('stg_raw__survivor_analyses') }} using (analysis)
    where purpose = 'projected' and measure = 'incidence' and list_bool_and(list_transform(members, lambda member: member.member_sex = sex))
    group by all
),

obtained as (
    select
        analysis,
        region,
        site,
        arg_max(icd10, year) as icd10
    from {{ ref('series_years') }}
    semi join projected using (analysis, region)
    where measure = 'incidence' and is_fitted
    group by all
),

accepted as (
    select
        analysis,
        site,
        arg_min(icd10, priority) as icd10,
        list(codes::varchar) as definitions
    from {{ ref('int_wanted_codes') }}
    inner join {{ ref('int_analysis_schemes') }} using (scheme)
    where measure = 'incidence'
    group by all
),

targets as (
    select
        projected.*,
        -- What is left over is near no published group, however many codes they share.
        if(sites.site_role = 'remainder', '', coalesce(obtained.icd10, accepted.icd10, '')) as site_icd10
    from projected
    inner join {{ ref('sites') }} as sites using (analysis, site)
    left join obtained using (analysis, region, site)
    left join accepted using (analysis, site)
),

offered as (
    select distinct
        site_label,
        icd10
    from {{ ref('int_survivor_rows') }}
),

texts as (
    select icd10 from offered
    union
    select site_icd10 from targets
),

sets as ({{ parsed_icd_sets('texts') }}
),

aliases as (
    select
        {{ site_name('synonym') }} as words,
        site
    from {{ ref('site_synonyms') }}
    union
    select
        unnest([{{ site_name('site') }}, {{ site_name('site_label') }}]) as words,
        site
    from {{ ref('site_catalogue') }}
),

names as (
    select
        label,
        coalesce(min(aliases.site), words) as name
    from (
        select
            label,
            {{ site_name("regexp_replace(label, '[(\\[][CD]\\d\\d.*', '')") }} as words
        from (
            select site_label as label from offered
            union
            select site from targets
        )
    )
    left join aliases using (words)
    group by label, words
),

pairs as (
    select
        wanted.*,
        offered.*,
        lower(chosen.survival_site) = lower(offered.site_label) as is_chosen,
        ours.name = theirs.name as is_namesake,
        bit_count(our_set.codes & their_set.codes) / bit_count(our_set.codes | their_set.codes) as overlap,
        list_contains(accepted.definitions, their_set.codes::varchar) as is_accepted,
        their_set.codes::varchar as identity
    from (select distinct
        analysis,
        site,
        site_icd10
    from targets) as wanted
    cross join offered
    inner join names as ours on wanted.site = ours.label
    inner join names as theirs on offered.site_label = theirs.label
    left join sets as our_set on wanted.site_icd10 = our_set.icd10
    left join sets as their_set on offered.icd10 = their_set.icd10
    left join accepted on wanted.analysis = accepted.analysis and wanted.site = accepted.site
    left join
        {{ source('raw', 'survival_sites') }} as chosen
        on wanted.analysis = chosen.analysis and lower(wanted.site) = lower(chosen.site)
),

matches as (
    select
        analysis,
        site,
        site_icd10,
        site_label,
        icd10,
        case when is_chosen then 'chosen' when overlap = 1 then 'exact' when overlap is null then 'by name' else 'near' end as match,
        -- Groups of one rank are the same cancer, whatever each file calls it.
        dense_rank() over (
            partition by analysis, site, site_icd10
            order by case match when 'chosen' then -1 when 'near' then 1 - overlap else 0 end, if(match = 'near', identity, '')
        ) as match_rank
    from pairs
    where is_chosen or is_accepted or overlap >= 0.8 or (is_namesake and coalesce(overlap > 0, true))
)

select
    targets.*,
    matches.* exclude (analysis, site, site_icd10)
from targets
left join matches using (analysis, site, site_icd10)
