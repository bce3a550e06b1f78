with texts as (
    select icd10 from {{ ref('int_site_labels') }}
    union
    select icd10 from {{ ref('site_codes') }}
    union
    select icd10 from {{ ref('stg_raw__user_site_codes') }}
)

select * from ({{ parsed_icd_sets('texts') }})
