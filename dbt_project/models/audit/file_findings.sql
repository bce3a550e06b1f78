-- Tells the user what was repaired, estimated or left out when each input file was read. One row per file, rule and message.
-- Example: cases.csv has 12 cases of unknown sex -> unknown_sex, "cases.csv: 12 cases or deaths of unknown sex are left out".
{{ config(materialized='view') }}

with slices as (
    select * from {{ ref('int_file_slices') }}
),

sex_totals as (
    select
        file_id,
        sum(value) filter (where sex = 'persons') - sum(value) filter (where sex != 'persons') as surplus
    from {{ ref('int_reported_cells') }}
    where measure != 'population' and age_kind = 'range'
    group by file_id, dataset, region, measure, source_site_id, year
    having count(value) = count(*)
),

found as (
    select
        file_id,
        'dates_as_ages' as rule,
        format(
            'a spreadsheet had turned age groups into dates; restored {}',
            {{ some_names("label || ' as ' || " ~ age_label('age_from', 'age_to')) }}
        ) as message
    from {{ ref('int_age_labels') }}
    where was_date
    group by file_id

    union all
    select distinct
        file_id,
        'first_ages' as rule,
        'ages are bare multiples of five, so each is taken as the first age of a group, and the last as open' as message
    from {{ ref('int_age_labels') }}
    where was_first_age

    union all
    select
        file_id,
        'counts_from_rates' as rule,
        'it has rates, so its counts are derived: each is the rate times the population. They match the publisher''s '
        || 'counts only as far as the populations match'
        || if(
            bool_and(people is not null), '',
            '. Rates with no population are left out, in ' || ({{ year_runs('if(people is null, year, null)') }})
        ) as message
    from {{ ref('int_rate_people') }}
    group by file_id

    union all
    select
        file_id,
        'populations_from_rates' as rule,
        format(
            'no file has populations for {}, so they are derived from its counts and rates, which are taken as '
            || 'per 100,000 unless the file or rate_per says otherwise',
            {{ year_runs('year') }}
        ) as message
    from {{ ref('int_slice_labels') }}
    where is_population and is_derived
    group by file_id

    union all
    select
        file_id,
        'blank_cells' as rule,
        format(
            '{:,} blank cells in rows that have other values (first on line {}) are taken as rows left out',
            sum(blanks)::bigint, min(line)
        ) as message
    from (
        select
            file_id,
            count(*) filter (where value_kind = 'blank') as blanks,
            min(line) filter (where value_kind = 'blank') as line
        from {{ ref('stg_rows') }}
        group by file_id, region_label, measure_label, site_label, icd10_label, sex_label, year_label
        having blanks between 1 and count(*) - 1
    )
    group by file_id

    union all
    select
        file_id,
        'repeated_rows' as rule,
        format(
            '{:,} cells are given twice with the same value (lines {} and {}); each is counted once',
            count(*), min(line), arg_min(last_line, line)
        ) as message
    from {{ ref('int_reported_cells') }}
    where copies > 1 and value > 0 and measure != 'population' and year = period_from
    group by file_id

    union all
    select
        file_id,
        'periods' as rule,
        format(
            if(
                is_population,
                'its populations for periods of several years ({}) are taken as person-years, summed over each period. '
                || 'For yearly means, the file''s settings need period_population = "mean"',
                'its counts for periods of several years ({}) are divided among single years along the trend, keeping '
                || 'each period''s total. Those years are estimates, so back-tests and yearly trends will look too smooth'
            ),
            {{ some_names('year_label', 2) }}
        ) as message
    from {{ ref('int_periods') }}
    where not is_subtotal
    group by file_id, is_population

    union all
    select distinct
        file_id,
        'population_moved_to_mid_year' as rule,
        format('its populations on {} are moved to mid-year, between one year''s count and the next', population_date) as message
    from {{ ref('stg_rows') }}
    where population_date != 'mid-year'

    union all
    select
        file_id,
        'regions_without_population' as rule,
        format('left out for lack of a population in the same years: {}', {{ some_names('region') }}) as message
    from slices
    anti join {{ ref('int_age_groups') }} using (region)
    where dataset = 'observed'
    group by file_id

    union all
    select
        file_id,
        'suppressed_cells' as rule,
        format(
            '{:,} suppressed cells: {:,} recovered from totals, {:,} given their expected value from the bound and the age curve',
            round(sum(1 / span))::bigint,
            round(sum(is_from_totals::integer / span))::bigint,
            round(sum((estimate is not null and not is_from_totals)::integer / span))::bigint
        ) as message
    from {{ ref('int_suppressed_cells') }}
    group by file_id

    union all
    select
        file_id,
        'unknown_age' as rule,
        format(
            '{:,.0f} cases or deaths of unknown age (stated, or a total''s surplus over its parts) '
            || 'are spread over the known ages in proportion',
            sum(spread)
        ) as message
    from slices
    where spread > 1e-6
    group by file_id

    union all
    select
        file_id,
        'totals_differ' as rule,
        format(
            'in {:,} years of its series the ages do not add up to the total or cannot take the unknown ones '
            || '(by up to {:,.0f} cases, in {}); the parts are used',
            count(*), max(difference), arg_max(year, difference)
        ) as message
    from (select
        *,
        abs(surplus + unknown_age - spread) as difference
    from slices)
    where has_ages and difference > 0.5
    group by file_id

    union all
    select
        file_id,
        'no_age_detail' as rule,
        format('counts with no age groups are left out ({})', {{ year_runs('year') }}) as message
    from slices
    where dataset = 'observed' and not has_ages
    group by file_id

    union all
    select
        file_id,
        'ages_without_population' as rule,
        format('{:,.0f} cases at ages that the population does not cover are left out', sum(outside_ages)) as message
    from slices
    semi join {{ ref('int_age_groups') }} using (region)
    where dataset = 'observed' and outside_ages > 0
    group by file_id

    union all
    select
        file_id,
        'unknown_sex' as rule,
        format('{:,.0f} cases or deaths of unknown sex are left out', sum(value)) as message
    from {{ ref('int_reported_cells') }}
    where sex = 'unknown' and age_kind != 'total' and value > 0
    group by file_id

    union all
    select
        file_id,
        'persons_differ' as rule,
        format(
            'persons differs from the sum of the sexes by {:,.0f} cases in all; '
            || 'the sexes are used, and any surplus is left out as of unknown sex',
            sum(abs(surplus))
        ) as message
    from sex_totals
    where abs(surplus) > 0.5
    group by file_id

    union all
    select
        file_id,
        'persons_only_years' as rule,
        format(
            '{} of {} is left out: it is given only for persons, and other years are by sex',
            {{ year_runs('year') }}, {{ some_names('labels.site_label') }}
        ) as message
    from (
        select distinct
            file_id,
            dataset,
            region,
            measure,
            source_site_id,
            year
        from {{ ref('int_reported_cells') }}
        where sex = 'persons' and dataset = 'observed' and measure != 'population'
    )
    anti join slices using (dataset, region, measure, source_site_id, year)
    inner join {{ ref('int_source_labels') }} as labels using (measure, source_site_id)
    group by file_id

    union all
    select
        file_id,
        'empty_years' as rule,
        format('it lists no zeros, so {:,} absent years of rare sites are taken as having no cases', count(*)) as message
    from {{ ref('int_source_slices') }}
    where is_implied
    group by file_id

    union all
    select
        file_id,
        'unusable_years' as rule,
        format(
            '{} of {} taken as missing, not zero, because {}',
            {{ year_runs('year') }}, {{ some_names("labels.site_label || ' (' || sex || ')'") }}, unusable_because
        ) as message
    from {{ ref('int_source_slices') }}
    inner join {{ ref('int_source_labels') }} as labels using (measure, source_site_id)
    where unusable_because is not null
    group by file_id, unusable_because

    union all
    select distinct
        file_id,
        'code_list' as rule,
        'it lists single ICD codes across the chapter, so a code that it does not list is taken as having no cases' as message
    from {{ ref('int_code_lists') }}
    where is_full_list

    union all
    select
        file_id,
        'overruled' as rule,
        format('{:,} of its cells disagree with {}, which is preferred', count(*), {{ some_names('winner') }}) as message
    from (
        select
            cells.rival_file_id as file_id,
            files.file_name as winner
        from {{ ref('int_source_cells') }} as cells
        inner join {{ ref('stg_files') }} as files using (file_id)
        where cells.rival_file_id is not null and not cells.is_unsettled
    )
    group by file_id

    union all
    select
        file_id,
        'publishers_projections' as rule,
        format('its rows for {} are projections: kept for comparison, never fitted', {{ year_runs('year') }}) as message
    from slices
    where dataset != 'observed'
    group by file_id
)

select
    found.rule,
    files.file_name,
    files.file_name || ': ' || found.message as message
from found
inner join {{ ref('stg_files') }} as files using (file_id)
