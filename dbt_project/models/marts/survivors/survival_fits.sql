select
    analysis,
    region,
    site,
    sex,
    sources.survival_region,
    sources.survival_site,
    sources.survival_icd10,
    sources.survival_sex,
    sources.match,
    fits.* exclude (analysis, region, site, sex, method, scenario)
from {{ ref('stg_model__survival_fits') }} as fits
semi join ({{ first_methods() }}) using (analysis, method)
inner join {{ ref('survival_sources') }} as sources using (analysis, region, site, sex)
