-- Says, year by year, which groups of the files add up to each site (`terms`), and gives the count over all ages.
-- It adds the sites made of other sites, such as `other`. One row per scheme, dataset, region, measure, site, sex and year.
-- Example: "Colon" (C18) has 300 male cases in 2019 and "Rectum" (C19-20) has 100
-- -> colorectal, male, 2019, with terms +Colon +Rectum and total 400.
with recipes as (
    select
        recipes.*,
        sexes.sex,
        sites.site_role
    from {{ ref('int_site_recipes') }} as recipes
    inner join {{ ref('int_scheme_sites') }} as sites using (scheme, site)
    inner join (values ('male'), ('female'), ('persons')) as sexes (sex)
        on sexes.sex in (coalesce(sites.site_sex, sexes.sex), 'persons')
),

-- A group is its sites, each by its own recipe, and a total of groups is all their sites.
grouped_sites as (
    select
        sites.scheme,
        sites.site,
        sexes.sex,
        unnest([groups.site, groups.part_of]) as whole
    from {{ ref('int_scheme_sites') }} as sites
    inner join {{ ref('int_scheme_sites') }} as groups on sites.scheme = groups.scheme and sites.part_of = groups.site
    inner join (values ('male'), ('female'), ('persons')) as sexes (sex)
        on sexes.sex in (coalesce(sites.site_sex, sexes.sex), 'persons')
    where groups.site_role = 'group'
),

groups as (
    select
        recipes.catalogue_id,
        scheme,
        sex,
        parts.whole as site,
        string_agg(recipes.icd10, ', ' order by recipes.icd10) as icd10,
        bool_and(recipes.is_exact) as is_exact,
        flatten(list(recipes.terms order by recipes.site)) as terms
    from (select
        *,
        count(*) over (partition by scheme, whole, sex) as sites
    from grouped_sites) as parts
    inner join recipes using (scheme, site, sex)
    group by recipes.catalogue_id, scheme, sex, parts.whole
    having count(*) = min(parts.sites) and sum(bit_count(recipes.codes)) = bit_count(bit_or(recipes.codes))
),

by_codes as (
    select
        years.* exclude (entries, catalogue_id),
        sites.scheme,
        sites.site,
        sites.icd10,
        sites.is_exact,
        sites.terms
    from {{ ref('int_catalogue_years') }} as years
    inner join (
        select * from recipes
        union all by name
        select * from groups
    ) as sites
        using (catalogue_id, sex)
),

by_label as (
    select
        'source' as scheme,
        slices.dataset,
        slices.region,
        measure,
        labels.site_label as site,
        slices.sex,
        slices.year,
        if(labels.is_assumed, null, labels.icd10) as icd10,
        true as is_exact,
        [{ 'source_site_id': source_site_id, 'sign': 1 }] as terms
    from {{ ref('int_source_slices') }} as slices
    inner join {{ ref('int_source_labels') }} as labels using (measure, source_site_id)
    where slices.unusable_because is null and 'source' in (select used.scheme from {{ ref('int_analysis_schemes') }} as used)
    qualify row_number() over (
        partition by slices.dataset, slices.region, measure, site, slices.sex, slices.year
        order by slices.precedence, source_site_id
    ) = 1
),

site_years as (
    select
        *,
        row_number() over (order by scheme, dataset, region, measure, site, sex, year) as site_year_id
    from (
        select * from by_codes
        union all by name
        select * from by_label
        union all by name
        select * exclude (absorbed) from {{ ref('int_remainders') }}
    )
),

totalled as (
    select
        site_year_id,
        sum(terms.sign * slices.total) as total,
        sum(slices.total) filter (where terms.sign > 0) as gross_total,
        max(slices.age_from) as age_from,
        min(slices.age_to) as age_to,
        bool_and(slices.has_ages) as has_ages,
        list_sort(list(distinct slices.file_id)) as file_ids
    from (select
        *,
        unnest(terms, recursive := true)
    from site_years) as terms
    inner join {{ ref('int_source_slices') }} as slices using ({{ slice_key() }})
    group by site_year_id
)

select
    site_years.*,
    coalesce(totalled.total, 0) as total,
    coalesce(totalled.gross_total, 0) as gross_total,
    coalesce(totalled.age_from, 0) as age_from,
    coalesce(totalled.age_to, {{ open_age() }}) as age_to,
    coalesce(totalled.has_ages, true) as has_ages,
    coalesce(totalled.file_ids, []) as file_ids
from site_years
left join totalled using (site_year_id)
