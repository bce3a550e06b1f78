version: 2

models:
  - name: fact_observed
    description: >-
      Observed counts by year and age group, for BI tools. No row adds up others or overlaps them, so any rows of
      one analysis and measure can be summed. It is a view of marts.observed_by_age.
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, year, age_group)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || year || age_group
    columns:
      - {name: site_key, data_type: varchar, description: '{{ doc("site_key") }}'}
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: year, data_type: integer, description: '{{ doc("year") }}'}
      - {name: age_group, data_type: varchar, description: '{{ doc("age_group") }}'}
      - {name: count, data_type: double, description: '{{ doc("count") }}'}
