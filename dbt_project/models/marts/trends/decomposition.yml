version: 2

models:
  - name: decomposition
    description: >-
      The change in the yearly count from the base period to each projected one, split into three parts that
      add up to it (Das Gupta).
    data_tests:
      - unique:
          arguments:
            column_name: (analysis, region, measure, site, sex, age_band, method, scenario, year_start)
      - not_null:
          arguments:
            column_name: analysis || region || measure || site || sex || age_band || method || scenario || year_start
    columns:
      - {name: analysis, data_type: varchar, description: '{{ doc("analysis") }}'}
      - {name: region, data_type: varchar, description: '{{ doc("region") }}'}
      - {name: measure, data_type: varchar, description: '{{ doc("measure") }}'}
      - {name: site, data_type: varchar, description: '{{ doc("site") }}'}
      - {name: sex, data_type: varchar, description: '{{ doc("sex") }}'}
      - {name: age_band, data_type: varchar, description: '{{ doc("age_band") }}'}
      - {name: method, data_type: varchar, description: '{{ doc("method") }}'}
      - {name: scenario, data_type: varchar, description: '{{ doc("scenario") }}'}
      - {name: base_year_start, data_type: integer, description: '{{ doc("base_year_start") }}'}
      - {name: base_year_end, data_type: integer, description: '{{ doc("base_year_end") }}'}
      - {name: year_start, data_type: integer, description: '{{ doc("year_start") }}'}
      - {name: year_end, data_type: integer, description: '{{ doc("year_end") }}'}
      - name: base_yearly_count
        data_type: double
        description: Observed cases or deaths a year in the base period.
      - name: yearly_count
        data_type: double
        description: Projected cases or deaths a year in this period.
      - name: change
        data_type: double
        description: The difference.
      - name: from_growth
        data_type: double
        description: The part due to the size of the population.
      - name: from_ageing
        data_type: double
        description: The part due to its age structure.
      - name: from_risk
        data_type: double
        description: The part due to the age-specific rates.
