-- Makes `other`: the total less the named sites that the files give. Those that they lack are `absorbed`, and stay inside it.
-- The same sites are taken away in every year, so a year that lacks one of them has no row.
-- One row per scheme, dataset, region, measure, sex and year.
-- Example: a total and every site but gallbladder -> terms +Total -Bladder -Brain and so on, and absorbed [gallbladder].
{% set block_key %}scheme, dataset, region, measure, sex{% endset %}
{# The sites are those of the fullest of the last few years, so that one thin release does not decide. #}
{% set recent_years = 5 %}

with named as (
    select
        scheme,
        site,
        sexes.sex
    from {{ ref('int_scheme_sites') }}
    inner join (values ('male'), ('female'), ('persons')) as sexes (sex)
        on sexes.sex in (coalesce(site_sex, sexes.sex), 'persons')
    where site_role = 'site' and part_of = 'all_cancers'
),

totals as (
    select * from {{ ref('int_site_recipes') }}
    inner join (select
        scheme,
        sex,
        list(site order by site) as scheme_sites
    from named
    group by all) using (scheme)
    where site = 'all_cancers'
),

-- A site can be taken away if it lies inside the total, and apart from the larger sites.
parts as (
    select
        recipes.*,
        sex
    from {{ ref('int_site_recipes') }} as recipes
    inner join named using (scheme, site)
    inner join (select
        catalogue_id,
        scheme,
        sex,
        codes as total_codes
    from totals) using (catalogue_id, scheme, sex)
    where {{ icd_within('recipes.codes', 'total_codes') }}
    window
        larger as (
            partition by catalogue_id, scheme, sex order by bit_count(recipes.codes) desc, site
            rows between unbounded preceding and 1 preceding
        )
    qualify coalesce(not {{ icd_overlap('recipes.codes', 'bit_or(recipes.codes) over larger') }}, true)
),

years as (
    select
        {{ block_key }},
        years.year,
        catalogue_id,
        coalesce(offered.sites, []) as offered,
        max(years.year) over (partition by {{ block_key }}) - years.year < {{ recent_years }} as is_recent
    from {{ ref('int_catalogue_years') }} as years
    inner join totals using (catalogue_id, sex)
    left join (
        select
            catalogue_id,
            scheme,
            sex,
            list(site order by site) as sites
        from parts
        group by all
    ) as offered using (catalogue_id, scheme, sex)
),

chosen as (
    select
        * exclude (offered, is_recent),
        first(offered) over (partition by {{ block_key }} order by is_recent desc, len(offered) desc, year desc) as taken
    from years
    qualify list_has_all(offered, taken)
),

recipes as (
    select
        catalogue_id,
        scheme,
        sex,
        taken,
        list_filter(totals.scheme_sites, lambda one: not list_contains(taken, one)) as absorbed,
        concat_ws(' less ', totals.icd10, sums.icd10) as icd10,
        totals.is_exact and sums.is_exact and len(absorbed) = 0 as is_exact,
        list_concat(
            totals.terms,
            list_transform(sums.terms, lambda term: { 'source_site_id': term.source_site_id, 'sign': -term.sign })
        ) as terms
    from (select distinct
        catalogue_id,
        scheme,
        sex,
        taken
    from chosen) as used
    inner join totals using (catalogue_id, scheme, sex)
    cross join lateral (
        select
            string_agg(parts.icd10, ', ' order by parts.icd10) as icd10,
            bool_and(parts.is_exact) as is_exact,
            flatten(list(parts.terms order by parts.site)) as terms
        from parts
        where
            (parts.catalogue_id, parts.scheme, parts.sex) = (used.catalogue_id, used.scheme, used.sex)
            and list_contains(used.taken, parts.site)
    ) as sums
)

select
    * exclude (catalogue_id, taken),
    'other' as site
from chosen
inner join recipes using (catalogue_id, scheme, sex, taken)
